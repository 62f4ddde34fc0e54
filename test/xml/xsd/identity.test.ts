import { test } from 'vitest';
import { anyOf, attribute, complex, element, occurs, sequence, holds } from './support.js';

const constraint = (kind, name, selector, fields, rest = '') =>
  `<xs:${kind} name="${name}" ${rest}><xs:selector xpath="${selector}"/>${fields.map((field) => `<xs:field xpath="${field}"/>`).join('')}</xs:${kind}>`;

test('IDs and references, in attributes and in elements', () => {
  const node = complex('n', attribute('id', 'type="xs:ID"') + attribute('to', 'type="xs:IDREFS"'));
  holds(complex('r', anyOf(node, element('i', 'type="xs:ID"'))), {
    '<r><n to="a b"/><n id="a"/><i> b </i></r>': '',
    '<r><n id="a"/><n to="a c"/></r>': 'unknown-reference a c',
    '<r><i>a</i><n id="a"/></r>': 'duplicate-key a',
    // The reference is sound once the other mistake is mended.
    '<r><n idd="a"/><n to="a"/></r>': 'unknown-attribute idd',
    '<r><zebra id="a"/><n to="a"/></r>': 'unknown-element zebra',
    '<r><zebra id="a"/><n to="b"/></r>': 'unknown-element zebra | unknown-reference b',
  });
});

test('keys are compared by value, with their defaults, and over all their fields', () => {
  const item = complex('i', attribute('n', 'type="xs:decimal"') + attribute('s', 'type="xs:string" default="x"'));
  holds(complex('r', anyOf(item), constraint('unique', 'u', 'i', ['@n', '@s'])), {
    '<r><i n="1"/><i n="1" s="y"/><i n="2"/><i/><i/></r>': '',
    '<r><i n="1"/><i n="1.0" s="x"/></r>': 'duplicate-key <i n="1.0" s="x"/>',
    '<r><i n="a"/><i n="a"/></r>': 'invalid-value a | invalid-value a',
  });
});

test('a key holds within its element, and rises to references above it', () => {
  const item = complex('i', attribute('n', 'type="xs:int"'));
  const list = complex('list', anyOf(item), constraint('key', 'k', './/i', ['@n']));
  const reference = constraint('keyref', 'to', 'use', ['.'], 'refer="k"');
  holds(complex('r', anyOf(list, element('use', 'type="xs:int"')), reference), {
    '<r><use>02</use><list><i n="1"/></list><list><i n="1"/><i n="2"/></list></r>': '',
    '<r><list><i n="1"/><i n="1"/></list></r>': 'duplicate-key 1',
    '<r><list><i n="1"/></list><list><i n="1"/></list><use>1</use></r>': 'unknown-reference 1',
    '<r><use>3</use></r>': 'unknown-reference 3',
    '<r><list><i/></list></r>': 'invalid <i/>',
    '<r><list><i N="1"/></list><use>1</use></r>': 'unknown-attribute N',
    '<r><list><i n="1" zebra="7"/></list><use>7</use></r>': 'unknown-attribute zebra | unknown-reference 7',
  });
});

test('a field selects one simple value', () => {
  const item = complex(
    'i',
    sequence(element('v', `type="xs:int" nillable="true" ${occurs(0)}`), complex('c', '', '', occurs(0, 1))),
  );
  holds(complex('r', anyOf(item), constraint('unique', 'u', 'child::i', ['v | c'])), {
    '<r><i><v xsi:nil="true"/></i><i><v xsi:nil="true"/></i></r>': '',
    '<r><i><v>1</v><v>2</v></i></r>': 'invalid v',
    '<r><i><c/></i></r>': 'invalid c',
  });
});
