import { expect, test } from 'vitest';
import { defaultLimits } from '../../../src/findings/limits.js';
import { readTree } from '../../../src/xml/document/element.js';
import { documentNode } from '../../../src/xml/xpath/index.js';
import { compile } from './support.js';

const xml = '<?xml version="1.0"?><!--top--><r xmlns="urn:p"><a n="1">x<![CDATA[y]]><?go on?>z</a><a/></r>';

function selected(expression) {
  const root = documentNode(readTree(xml, defaultLimits).nodes);
  const nodes = compile(expression, { defaultNamespace: 'urn:p' }).select(root);
  return nodes.error ?? nodes.map(({ source }) => xml.slice(source.start, source.end));
}

test.each([
  ['r/a[2], //@n', ['n="1"', '<a/>']],
  ['//a[. = "xyz"]/text()', ['x<![CDATA[y]]>', 'z']],
  ['/comment() | //processing-instruction("go")', ['<!--top-->', '<?go on?>']],
  ['count(//a)', 'it gives the integer 2 where nodes are expected'],
])('in a whole document: %s', (expression, expected) => expect(selected(expression)).toEqual(expected));

test('a syntax mistake has its offset', () => expect(compile('@a AND @b').offset).toBe(3));
