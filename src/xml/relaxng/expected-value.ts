import { count, quote } from '../../findings/wording.js';
import { describeType } from '../content/datatypes.js';
import { gapToEnd, nothing, type Pattern } from '../content/pattern.js';
import { oneOf, type Expectation } from '../content/wording.js';
import { localPart, prefixPart } from '../document/element.js';
import { wordsOf } from '../reader/characters.js';
import { expectationOf } from '../xsd/datatypes/describe.js';
import { isRefusal, parseValue } from '../xsd/datatypes/parse-value.js';
import type { Prefixes } from '../xsd/datatypes/simple-type.js';
import { datatypeOf, prefixesOfValue } from './datatypes.js';
import type { DataNode, Node } from './grammar.js';
import { dataIn, Values } from './values.js';

const isValue = ({ source }: DataNode): boolean => source.tag.local === 'value';

function expectedList(items: Pattern<Node>, found: string, prefixes: Prefixes): Expectation {
  const values = new Values();
  const written = wordsOf(found);
  let rest = items;
  for (const [at, word] of written.entries()) {
    const next = values.past(rest, word, prefixes);
    if (next === nothing) {
      if (dataIn(rest).length === 0) return { expected: `a list that ends after ${count(at, 'item')}` };
      const { expected, help } = expectedOf(dataIn(rest), word, prefixes);
      const separator = /[,;]/.test(word) ? 'Separate the items with spaces only.' : undefined;
      const which = written.length > 1 ? `, unlike ${quote(word)}` : '';
      return { expected: `a list in which item ${at + 1} is ${expected}${which}`, help: separator ?? help };
    }
    rest = next;
  }
  return { expected: `a list of at least ${count(written.length + gapToEnd(rest).length, 'item')}` };
}

function expectedData({ source, inner }: DataNode, found: string, prefixes: Prefixes): Expectation {
  if (source.tag.local === 'list') return expectedList(inner(), found, prefixes);
  const type = datatypeOf(source)?.type;
  const value = type && parseValue(type, found, prefixes);
  if (value && isRefusal(value)) return expectationOf(value);
  const exceptions = dataIn(inner());
  const kind = type?.hasForm ? describeType(type.builtIn) : 'a value';
  if (!exceptions.every(isValue)) return { expected: `${kind} that the schema does not rule out with <except>` };
  return { expected: `${kind} other than ${expectedValues(exceptions, found).expected}` };
}

/** A qualified name is shown with its namespace, since the schema's prefix means nothing in the document. */
function expectedValues(nodes: DataNode[], found: string): Expectation {
  const isName = ({ source }: DataNode): boolean => datatypeOf(source)?.type.primitive === 'QName';
  const names = nodes.filter(isName).map(({ source, namespace }) => {
    const name = source.text.trim();
    const uri = prefixesOfValue(source, namespace)(prefixPart(name));
    return `the name ${quote(localPart(name))} in ${uri ? `the namespace ${JSON.stringify(uri)}` : 'no namespace'}`;
  });
  const texts = [...new Set(nodes.filter((node) => !isName(node)).map(({ source }) => source.text))];
  return either([...(texts.length > 0 ? [oneOf(texts, found)] : []), ...names.map((expected) => ({ expected }))]);
}

function either(options: Expectation[]): Expectation {
  const expected = [...new Set(options.map((option) => option.expected))].join(', or ');
  return { expected, help: options.find(({ help }) => help)?.help };
}

function expectedOf(nodes: DataNode[], found: string, prefixes: Prefixes): Expectation {
  const values = nodes.filter(isValue);
  const others = nodes.filter((node) => !isValue(node)).map((node) => expectedData(node, found, prefixes));
  return either(values.length > 0 ? [expectedValues(values, found), ...others] : others);
}

/** What a text that does not fit a pattern should have been. */
export function expectedValue(pattern: Pattern<Node>, found: string, prefixes: Prefixes): Expectation {
  const nodes = dataIn(pattern);
  if (nodes.length === 0) return { expected: 'empty' };
  const expectation = expectedOf(nodes, found, prefixes);
  return pattern.nullable ? either([expectation, { expected: 'empty' }]) : expectation;
}
