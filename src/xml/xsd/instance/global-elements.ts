import { likelyName } from '../../content/align.js';
import { isWrongNamespace, unknownElement } from '../../content/wording.js';
import type { Element, Name } from '../../document/element.js';
import { labelOf, problemAt } from '../../document/places.js';
import type { ElementDeclaration, Schema, Type } from '../model/components.js';
import type { ContentModel, ElementContent } from '../model/content-model.js';
import { derives } from '../model/derivation.js';
import type { Frame } from './frame.js';
import type { Log } from './log.js';
import type { NamespaceSlips } from './namespace-slips.js';

/** For the root, and for a child that a wildcard takes, the global declarations decide. */
export class GlobalElements {
  constructor(
    private readonly schema: Schema,
    private readonly log: Log,
    private readonly slips: NamespaceSlips,
    private readonly modelOf: (content: ElementContent) => ContentModel,
  ) {}

  /** Reports an element that needs a declaration and has none. Returns the one that was meant, if that is known. */
  missed(element: Element): ElementDeclaration | undefined {
    const { tag, parent } = element;
    const declarations = this.schema.elements.values().filter(({ isAbstract }) => !isAbstract);
    const all = declarations.map(({ name }) => name);
    const siblings = all.filter(({ namespace }) => namespace === tag.namespace);
    const candidates = parent || siblings.length > 0 ? siblings : all;
    const name: Name | undefined = likelyName(tag, parent ? siblings : all);
    const meant = name && this.schema.elements.get(name);
    if (meant && isWrongNamespace(element, name)) {
      this.slips.note(element, meant);
      return meant;
    }
    const problem = unknownElement('xsd', element, candidates, name);
    if (candidates.length === 0) {
      problem.help = parent
        ? `Only a declared element may stand here, and no schema declares the namespace ${JSON.stringify(tag.namespace)}.`
        : 'The schema declares no element at its top level.';
    }
    this.log.add(problem, tag.local);
    return meant;
  }

  /** In XSD 1.1 a name keeps the type that its parent's content model gives it, also where a wildcard takes it. */
  checkConsistent({ element, parent, name, type }: Frame): void {
    for (let holder: Type | undefined = parent?.type; holder?.kind === 'complex'; holder = holder.base) {
      const local = holder.content.kind === 'elements' ? this.modelOf(holder.content).declarationOf(name) : undefined;
      if (!local) continue;
      if (derives(type, local.type) || this.schema.lacking.has(local.type)) return;
      const message = `${labelOf(element)} stands in a wildcard here, with another type than its parent declares for that name`;
      const help = 'Remove it, or move it to the place where its parent declares it.';
      return this.log.add(problemAt(element, 'name', { rule: 'xsd/invalid', message, help }), name.local);
    }
  }
}
