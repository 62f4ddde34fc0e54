import type { Span } from '../../findings/problem.js';
import type { Element } from '../document/element.js';
import { namespaces } from '../namespaces.js';
import { datatypeOf, isBuiltIntoRelaxNg, parametersOf, patternsIn } from './datatypes.js';

const anyText = 'type="string" datatypeLibrary=""';
const choiceStart = `<schemagate:choice xmlns:schemagate="${namespaces.relaxng}"><schemagate:data ${anyText}/>`;
const choiceEnd = '</schemagate:choice>';

/** An element and all below it, but not what is in annotations. */
function patternsFrom(root: Element | undefined): Element[] {
  const found = root ? [root] : [];
  for (const element of found) for (const child of patternsIn(element)) found.push(child);
  return found;
}

export const valuePatternsIn = (root: Element | undefined): Element[] =>
  patternsFrom(root).filter(({ tag: { local } }) => local === 'data' || local === 'value' || local === 'list');

const exceptOf = (element: Element): Element | undefined =>
  patternsIn(element).find(({ tag }) => tag.local === 'except');

interface Edit extends Span {
  text: string;
}

const edit = (start: number, end: number, text: string): Edit => ({ start, end, text });

/** Gives an element another name, and `typed` in place of its type. */
function renamed({ tag, source, contentEnd, end }: Element, local: string, typed = ''): Edit[] {
  const name = tag.prefix ? `${tag.prefix}:${local}` : local;
  const kept = tag.attributes
    .filter((attribute) => attribute.name !== 'type' && attribute.name !== 'datatypeLibrary')
    .map((attribute) => source.slice(attribute.start, attribute.end));
  const start = `<${name} ${typed} ${kept.join(' ')}`;
  if (tag.local === 'value' || tag.selfClosing) return [edit(tag.start, end, `${start}/>`)];
  return [edit(tag.start, tag.end, `${start}>`), edit(contentEnd, end, `</${name}>`)];
}

function withoutType(element: Element): Edit[] {
  // libxml2 compares plain strings rightly, and needs them to tell the branches of a choice apart.
  if (element.tag.local === 'value' && isBuiltIntoRelaxNg(element)) return [];
  if (element.tag.local === 'list' || !datatypeOf(element)) return [];
  // An annotation stands in for each parameter, since libxml2's messages are placed by counting elements.
  const params = parametersOf(element).map((param) => edit(param.start, param.end, '<param xmlns="urn:schemagate"/>'));
  const except = exceptOf(element);
  // libxml2 wrongly refuses any reference in an `except`. In a `choice` it still checks that the name is defined.
  if (except && patternsFrom(except).some(({ tag }) => tag.local === 'ref' || tag.local === 'parentRef')) {
    return [...renamed(element, 'choice'), ...params, ...renamed(except, 'choice')];
  }
  return [...renamed(element, 'data', anyText), ...params];
}

/** An `except` would rule out more once its types are gone, and libxml2 does not backtrack in a `list`. */
const needsBypass = (element: Element): boolean => element.tag.local === 'list' || exceptOf(element) !== undefined;

/**
 * A file of a schema in which every typed value takes any text, so that libxml2 judges only the structure.
 * Without `bypasses` it has the elements of the original, one for one, but is good only for finding mistakes.
 */
export function structureOnly(text: string, root: Element | undefined, bypasses: boolean): string {
  const edits = valuePatternsIn(root).flatMap((element) => {
    const { start, end } = element;
    const bypass = bypasses && needsBypass(element) ? [edit(start, start, choiceStart), edit(end, end, choiceEnd)] : [];
    return [...bypass, ...withoutType(element)];
  });
  const opens = (each: Edit): number => Number(each.text === choiceStart);
  edits.sort((a, b) => a.start - b.start || a.end - b.end || opens(a) - opens(b));
  let result = '';
  let done = 0;
  for (const { start, end, text: replacement } of edits) {
    result += text.slice(done, start) + replacement;
    done = end;
  }
  return result + text.slice(done);
}
