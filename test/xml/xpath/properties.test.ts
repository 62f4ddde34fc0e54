import fc from 'fast-check';
import fontoxpath from 'fontoxpath';
import { parseXmlDocument } from 'slimdom';
import { expect, test } from 'vitest';
import { defaultLimits } from '../../../src/findings/limits.js';
import { readTree } from '../../../src/xml/document/element.js';
import { documentNode } from '../../../src/xml/xpath/index.js';
import { runs } from '../../robustness/documents.js';
import { compile } from './support.js';

const { constantFrom, oneof, tuple } = fc;
const joined = (...parts) =>
  tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((each) => each.join(''));

const name = constantFrom('a', 'b');
const value = constantFrom('x', 'y', 'z');
const attributes = tuple(fc.option(value), fc.option(value)).map(
  ([k, v]) => `${k ? ` k="${k}"` : ''}${v ? ` v="${v}"` : ''}`,
);
const elementOf = (content) =>
  tuple(name, attributes, content).map(([tag, rest, inside]) => `<${tag} id=""${rest}>${inside}</${tag}>`);
const listOf = (item, sizes) => fc.array(item, sizes).map((items) => items.join(''));
const leaf = elementOf(constantFrom('', 'x', 'y', '<!--z-->'));
const branch = elementOf(listOf(leaf, { maxLength: 3 }));

// Long lists are searched through an index, and short ones in turn.
const document = oneof(listOf(branch, { maxLength: 5 }), listOf(leaf, { minLength: 40, maxLength: 45 })).map((body) => {
  let count = 0;
  return `<r id="">${body}</r>`.replaceAll('id=""', () => `id="${count++}"`);
});

const axis = constantFrom(
  ...'child descendant descendant-or-self self parent ancestor ancestor-or-self'.split(' '),
  ...'following-sibling preceding-sibling following preceding'.split(' '),
);
const bareStep = joined(axis, '::', oneof(name, constantFrom('*', 'node()')));
const attribute = constantFrom('@k', '@v');
const operand = oneof(
  attribute,
  constantFrom('.', 'text()', "'x'", "('y', 'z')"),
  joined(oneof(bareStep, constantFrom('//a', '/r/b', '../a', '/r/*[3]')), '/', attribute),
);
const condition = oneof(
  bareStep,
  attribute,
  joined(operand, constantFrom(' = ', ' = ', ' != '), operand),
  joined('count(', bareStep, ')', constantFrom(' > 1', ' = 0', ' mod 2 = 1')),
  joined('some $n in ', attribute, ' satisfies //', name, '[@k = $n][@v]'),
  constantFrom('position() < 3', 'position() = last()'),
);
const predicate = oneof(
  constantFrom('', '[1]', '[2]', '[last()]'),
  joined('[', condition, ']'),
  joined('[not(', condition, ')]'),
  joined('[(', condition, constantFrom(') and (', ') or ('), condition, ')]'),
);
const step = joined(bareStep, predicate, predicate);
const path = oneof(joined('//', name, predicate), joined('/r/', step), joined('/r/*', predicate, '/', step));
const expression = oneof(
  path,
  joined('(', path, ')', predicate),
  joined(path, constantFrom(' | ', ' intersect ', ' except '), path),
);

/** Undefined where the library trips over itself. */
function inLibrary(expression, xml) {
  try {
    return fontoxpath.evaluateXPathToStrings(expression, parseXmlDocument(xml));
  } catch (error) {
    if (!error.message.startsWith('Implementation error')) throw error;
  }
}

test('paths select what fontoxpath selects', () => {
  let selecting = 0;
  const agrees = fc.property(document, expression, (xml, nodes) => {
    const ids = `(${nodes})/ancestor-or-self::*[1]/@id`;
    const expected = inLibrary(ids, xml);
    fc.pre(expected !== undefined);
    const selected = compile(ids).select(documentNode(readTree(xml, defaultLimits).nodes));
    expect(selected.error ?? selected.map(({ source }) => source.value)).toEqual(expected);
    if (expected.length > 0) selecting++;
  });
  fc.assert(agrees, runs(400));
  expect(selecting).toBeGreaterThan(100);
});
