import type { Problem } from '../../../findings/problem.js';
import { count } from '../../../findings/wording.js';
import { unknownElement } from '../../content/wording.js';
import { attributeOf, valueOf, type Element } from '../../document/element.js';
import { targetNamespaceOf } from '../../schema/schema-file.js';
import type { ElementDeclaration } from '../model/components.js';
import type { Log } from './log.js';

/** The schema would expect the element just where it is, if it said elementFormDefault="qualified". */
function lacksFormDefault({ tag }: Element, { name, isGlobal, source }: ElementDeclaration): boolean {
  const { element, file } = source;
  const isStated = valueOf(element, 'form') ?? file.root?.attributes.find(({ name }) => name === 'elementFormDefault');
  return !isGlobal && name.namespace === '' && !isStated && tag.namespace === targetNamespaceOf(file);
}

/** The element whose xmlns gives an element its namespace, or would have to. */
function declarerOf(element: Element): Element {
  const attribute = element.tag.prefix ? `xmlns:${element.tag.prefix}` : 'xmlns';
  let holder = element;
  while (holder.parent && !attributeOf(holder, attribute)) holder = holder.parent;
  return holder;
}

/** Reports elements in the wrong namespace, once for each declaration that would mend them all. */
export class NamespaceSlips {
  private readonly byCause = new Map<string, { problem: Problem; more: number }>();

  constructor(private readonly log: Log) {}

  note(element: Element, meant: ElementDeclaration): void {
    const { name, source } = meant;
    const isFormDefault = lacksFormDefault(element, meant);
    const cause = isFormDefault
      ? source.file.origin.url
      : `${declarerOf(element).start} ${element.tag.prefix} ${name.namespace}`;
    const known = this.byCause.get(cause);
    this.log.blamed?.push(name.local);
    if (known) return void known.more++;
    const problem = unknownElement('xsd', element, [], name);
    if (isFormDefault) {
      const otherwise = element.tag.prefix ? 'write them without a prefix' : 'give them xmlns=""';
      problem.help = `${source.file.origin.name} has no elementFormDefault="qualified", so its local elements are in no namespace. Add that to the schema, or ${otherwise}.`;
    }
    this.byCause.set(cause, { problem, more: 0 });
  }

  finish(): void {
    for (const { problem, more } of this.byCause.values()) {
      if (more > 0) problem.help += ` The same goes for ${count(more, 'more element')}.`;
      this.log.add(problem);
    }
  }
}
