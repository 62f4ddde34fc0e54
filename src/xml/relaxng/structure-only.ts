import type { Span } from '../../findings/problem.js';
import type { Element } from '../document/element.js';
import { namespaces } from '../namespaces.js';
import { datatypeOf, isBuiltIntoRelaxNg, parametersOf, patternsIn } from './datatypes.js';

const anyText = 'type="string" datatypeLibrary=""';
const choiceStart = `<schemagate:choice xmlns:schemagate="${namespaces.relaxng}"><schemagate:data ${anyText}/>`;
const choiceEnd = '</schemagate:choice>';

/** The `data`, `value` and `list` elements of a file, but not those in annotations. */
export function valuePatternsIn(root: Element | undefined): Element[] {
  const found = root ? [root] : [];
  for (const element of found) for (const child of patternsIn(element)) found.push(child);
  return found.filter(({ tag: { local } }) => local === 'data' || local === 'value' || local === 'list');
}

interface Edit extends Span {
  text: string;
}

const edit = (start: number, end: number, text: string): Edit => ({ start, end, text });

function withoutType(element: Element): Edit[] {
  const { tag, source } = element;
  // libxml2 compares plain strings rightly, and needs them to tell the branches of a choice apart.
  if (tag.local === 'list' || isBuiltIntoRelaxNg(element) || !datatypeOf(element)) return [];
  const name = tag.prefix ? `${tag.prefix}:data` : 'data';
  const kept = tag.attributes
    .filter((attribute) => attribute.name !== 'type' && attribute.name !== 'datatypeLibrary')
    .map(({ start, end }) => source.slice(start, end));
  const start = `<${name} ${anyText} ${kept.join(' ')}`;
  if (tag.local === 'value' || tag.selfClosing) return [edit(element.start, element.end, `${start}/>`)];
  // An annotation stands in for each parameter, since libxml2's messages are placed by counting elements.
  const params = parametersOf(element).map((param) => edit(param.start, param.end, '<param xmlns="urn:schemagate"/>'));
  return [edit(tag.start, tag.end, `${start}>`), ...params];
}

/** An `except` would rule out more once its types are gone, and libxml2 does not backtrack in a `list`. */
const needsBypass = (element: Element): boolean =>
  element.tag.local === 'list' || patternsIn(element).some(({ tag }) => tag.local === 'except');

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
