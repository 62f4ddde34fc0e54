import type { CheckedFile } from '../contract/context.js';
import type { Hint, SchemaLocation } from '../contract/parsed-file.js';
import type { Referrer } from '../contract/resources.js';
import type { Problem, Span } from '../findings/problem.js';
import { quote } from '../findings/wording.js';
import { wordsOf } from './reader/characters.js';
import type { StartTag, XmlAttribute } from './reader/events.js';
import type { Instruction, Prolog } from './reader/prolog.js';
import { namespaces } from './namespaces.js';
import { schematronEnding } from './schematron/ending.js';

interface Word {
  target: string;
  span: Span;
}

export const doctypeHint: Hint = { kind: 'its DOCTYPE', locations: [], language: 'DTD' };

function locationOf({ target, span }: Word, from: Referrer): SchemaLocation {
  return { reference: { target, from }, locate: () => span };
}

function placedWords({ value, valueStart, start, end }: XmlAttribute, text: string): Word[] {
  const written = text.slice(valueStart, end);
  let from = 0;
  return wordsOf(value).map((target) => {
    const at = written.indexOf(target, from);
    if (at < 0) return { target, span: { start, end } };
    from = at + target.length;
    return { target, span: { start: valueStart + at, end: valueStart + from } };
  });
}

function unpaired({ target, span }: Word): Problem {
  return {
    rule: 'xsd/unpaired-location',
    message: `xsi:schemaLocation holds pairs of a namespace and a location, but ${quote(target)} stands alone`,
    help: 'Write the namespace, a space and the location. For a schema without a namespace, use xsi:noNamespaceSchemaLocation.',
    span,
  };
}

function inWrongNamespace({ name, namespace, start }: XmlAttribute): Problem[] {
  if (namespace === undefined || !/^xsi:(?:noNamespaceS|s)chemaLocation$/.test(name)) return [];
  return [
    {
      rule: 'schema/unavailable',
      message: `${name} is not followed, since the prefix "xsi" stands for ${quote(namespace)}`,
      help: `Write xmlns:xsi="${namespaces.xsi}".`,
      span: { start, end: start + name.length },
    },
  ];
}

function fromInstruction({ data, start, end }: Instruction, file: CheckedFile): Hint[] {
  const valueOf = (name: string): string | undefined =>
    new RegExp(`(?:^|\\s)${name}\\s*=\\s*(["'])(.*?)\\1`, 's').exec(data)?.[2];
  const href = valueOf('href');
  if (!href) return [];
  const at = file.text.indexOf(href, start);
  const span = at >= 0 && at < end ? { start: at, end: at + href.length } : { start, end };
  const location = locationOf({ target: href.replaceAll('&amp;', '&'), span }, file);
  return [
    { kind: '<?xml-model?>', locations: [{ ...location, language: valueOf('schematypens'), phase: valueOf('phase') }] },
  ];
}

export type Holder = Pick<CheckedFile, 'url' | 'trusted' | 'text'>;

/** The schemas that an element names in xsi:schemaLocation and xsi:noNamespaceSchemaLocation. */
export function locationsOn(
  { attributes }: StartTag,
  file: Holder,
): { locations: SchemaLocation[]; problems: Problem[] } {
  const locations: SchemaLocation[] = [];
  const problems: Problem[] = [];
  for (const attribute of attributes) {
    if (attribute.namespace !== namespaces.xsi) {
      problems.push(...inWrongNamespace(attribute));
      continue;
    }
    if (attribute.local === 'noNamespaceSchemaLocation' && attribute.value.trim()) {
      const span = { start: attribute.valueStart, end: attribute.end - 1 };
      locations.push({ ...locationOf({ target: attribute.value.trim(), span }, file), namespace: '' });
    }
    const words = attribute.local === 'schemaLocation' ? placedWords(attribute, file.text) : [];
    for (const [at, word] of words.entries()) {
      if (at % 2 === 1) locations.push({ ...locationOf(word, file), namespace: words[at - 1]?.target });
      else if (at === words.length - 1) problems.push(unpaired(word));
    }
  }
  return { locations, problems };
}

export const isForSchematron = ({ locations }: Hint): boolean =>
  locations.some(({ language, reference }) =>
    language === undefined ? schematronEnding.test(reference.target) : language === namespaces.schematron,
  );

/** The schemas that a document names outside its DOCTYPE: on its root element, or else in instructions. Schematron adds to either. */
export function findHints({ root, instructions }: Prolog, file: CheckedFile): { hints: Hint[]; problems: Problem[] } {
  const { locations, problems } = root ? locationsOn(root, file) : { locations: [], problems: [] };
  const kind = locations.some(({ namespace }) => namespace) ? 'xsi:schemaLocation' : 'xsi:noNamespaceSchemaLocation';
  const models = instructions.flatMap((each) => (each.target === 'xml-model' ? fromInstruction(each, file) : []));
  if (locations.length === 0) return { hints: models, problems };
  return { hints: [{ kind, locations }, ...models.filter(isForSchematron)], problems };
}
