import type { Problem } from '../../../../findings/problem.js';
import { quote } from '../../../../findings/wording.js';
import { align, type Mistake } from '../../../content/align.js';
import { attributeProblems, contentProblem, textProblems, valueProblem } from '../../../content/wording.js';
import { prefixesAt, type Element } from '../../../document/element.js';
import { labelOf, placeOf } from '../../../document/places.js';
import { namespaces } from '../../../namespaces.js';
import type { SchemaFile } from '../../../schema/schema-file.js';
import { wordsOf } from '../../../reader/characters.js';
import type { Version } from '../../datatypes/simple-type.js';
import { misreading, verbatim } from './attribute-values.js';
import { isIncluded } from './versioning.js';
import type { MistakeLog } from './mistake-log.js';
import { SchemaNode, type SchemaDocument } from './node.js';
import { formOf, type Form } from './vocabulary.js';

const takesAnnotationsAnywhere = ['schema', 'redefine', 'override'];
const attributeKinds = /^(?:attribute|attributeGroup|anyAttribute)$/;
const modelGroups = /^(?:sequence|choice|all|group)$/;

function wordContent(parent: Element, mistake: Mistake): Problem {
  const problem = contentProblem('xsd', parent, mistake);
  if (mistake.kind === 'misplaced') {
    const [first, second] = [mistake.element.tag.local, mistake.other.tag.local].sort();
    if (first !== second && [first, second].some((local) => modelGroups.test(local ?? '')))
      if ([first, second].some((local) => attributeKinds.test(local ?? '')))
        problem.help = 'Attributes are declared last, after the sequence or the choice of child elements.';
  }
  if (mistake.kind === 'unknown' && attributeKinds.test(mistake.element.tag.local)) {
    if (modelGroups.test(parent.tag.local)) problem.help = `Declare attributes after the end of ${labelOf(parent)}.`;
    else if (/Content$|^complexType$/.test(parent.tag.local))
      problem.help = 'Declare attributes inside the extension or the restriction.';
  }
  if (mistake.kind === 'unknown' && mistake.element.tag.local === 'element' && parent.tag.local === 'complexType')
    problem.help = `Put the elements inside <${parent.tag.name.replace(/\w+$/, 'sequence')}>.`;
  return problem;
}

/** Why an attribute that such an element often has is not allowed on this one. */
function whyNotHere({ key }: Form, attribute: string): string | undefined {
  const kind = key.replace(/^global | ref$/, '');
  if (key.endsWith(' ref')) return `An ${kind} with "ref" takes that from the declaration that it refers to.`;
  if (key.startsWith('global') && /^(?:minOccurs|maxOccurs|use)$/.test(attribute))
    return `Put it where the ${kind} is referred to, not on its global definition.`;
  if (attribute === 'name' && key.endsWith('Type')) return 'Only a type at the top level of the schema has a name.';
  return undefined;
}

/** Reads the elements of one file, and holds them to the rules on how a schema is written. */
export class NodeReader {
  private readonly ids = new Set<string>();

  constructor(
    private readonly file: SchemaFile,
    private readonly document: SchemaDocument,
    private readonly version: Version,
    private readonly log: MistakeLog,
  ) {}

  read(element: Element, parent?: SchemaNode): SchemaNode {
    const node = new SchemaNode(element, this.file, this.document, parent);
    const form = formOf(element, this.version);
    this.readAttributes(node, form);
    if (node.kind === 'appinfo' || node.kind === 'documentation') return node;
    if (element.hasText) this.report(textProblems('xsd', element, 'elements'));
    for (const child of this.childrenOf(node, form)) {
      const read = this.read(child, node);
      if (read.kind !== 'annotation') node.children.push(read);
    }
    return node;
  }

  private report(problems: Problem[]): void {
    for (const problem of problems) this.log.add(this.file, problem);
  }

  private readAttributes(node: SchemaNode, form: Form): void {
    const { element } = node;
    const unknown: string[] = [];
    for (const { namespace, name, value } of element.tag.attributes) {
      if (namespace !== '' && namespace !== namespaces.xsd) continue;
      if (form.attributes.includes(name)) this.readValue(node, name, value);
      else if (formOf(element, '1.1').attributes.includes(name))
        this.log.reportNewer(node, name, `The attribute ${quote(name)} of ${node.label}`);
      else unknown.push(name);
    }
    const missing = form.required.filter((name) => !node.has(name)).map((name) => [name]);
    if (unknown.length + missing.length === 0) return;
    const problems = attributeProblems('xsd', element, { unknown, missing, allowed: form.attributes });
    for (const [at, attribute] of unknown.entries()) {
      const problem = problems[at];
      if (problem && !problem.help?.startsWith('Did you')) problem.help = whyNotHere(form, attribute) ?? problem.help;
    }
    this.report(problems);
  }

  private readValue(node: SchemaNode, attribute: string, written: string): void {
    const isVerbatim = verbatim.includes(attribute) && (attribute !== 'fixed' || !node.has('value'));
    const value = isVerbatim || !/\s/.test(written) ? written : wordsOf(written).join(' ');
    const expectation = misreading(node, attribute, value, this.version);
    if (!expectation) {
      node.values.set(attribute, value);
      if (attribute !== 'id' || this.ids.size < this.ids.add(value).size) return;
      const message = `The id ${quote(value)} is used twice in this file`;
      return this.log.report(node, attribute, { message, help: 'Change or remove one of the two.' });
    }
    const prefix = expectation.expected.includes('prefix')
      ? wordsOf(value)
          .map((word) => /^([^:]+):[^:]+$/.exec(word)?.[1])
          .find((each) => each !== undefined && prefixesAt(node.element)(each) === undefined)
      : undefined;
    if (prefix === undefined)
      return this.report([valueProblem('xsd', { element: node.element, attribute }, expectation)]);
    this.log.report(node, attribute, {
      message: `The prefix ${quote(prefix)} is not declared`,
      help: `Correct it, or add xmlns:${prefix}="…" with its namespace to the root element.`,
    });
  }

  /** The children that it may have, also if they are out of order. */
  private childrenOf(node: SchemaNode, form: Form): Element[] {
    const { file, version, log } = this;
    const { element: parent } = node;
    const present = parent.children.filter((element) => {
      if (!isIncluded({ element, file }, version, log)) return false;
      const { namespace, local } = element.tag;
      if (namespace !== namespaces.xsd) {
        const message = `${labelOf(element)} is not allowed in ${node.label}`;
        const help = form.childNames.includes(local)
          ? `Write <${node.spell(local)}>.`
          : `Markup of another namespace belongs in <${node.spell('appinfo')}>, inside an annotation.`;
        log.add(file, { message, help, span: placeOf(element, 'name') });
        return false;
      }
      if (form.childNames.includes(local) || !formOf(parent, '1.1').childNames.includes(local)) return true;
      log.reportNewer({ element, file }, undefined, `${labelOf(element)} in ${node.label}`);
      return false;
    });
    const isFree = takesAnnotationsAnywhere.includes(node.kind);
    const ordered = isFree ? present.filter(({ tag }) => tag.local !== 'annotation') : present;
    const { start } = form.children;
    let state: typeof start | undefined = start;
    for (const { tag } of ordered) state &&= form.children.move(state, tag)?.next;
    if (state?.pattern.nullable) return present;

    const children = ordered.map((element) => ({ name: element.tag, element }));
    const { mistakes } = align(start.pattern, children);
    const hasStranger = present.length < parent.children.length;
    const told = mistakes.filter(({ kind }) => kind !== 'missing' || !hasStranger);
    this.report(told.map((mistake) => wordContent(parent, mistake)));
    return present.filter(({ tag }) => form.childNames.includes(tag.local));
  }
}
