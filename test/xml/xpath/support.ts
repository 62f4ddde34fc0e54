import { defaultLimits } from '../../../src/findings/limits.js';
import { readTree } from '../../../src/xml/document/element.js';
import { namespaces } from '../../../src/xml/namespaces.js';
import { compileXPath } from '../../../src/xml/xpath/index.js';

const prefixes = { xs: namespaces.xsd, p: 'urn:p', math: 'urn:math' };

export const compile = (expression, scope = {}) =>
  compileXPath(expression, { prefixes: (prefix) => prefixes[prefix], defaultNamespace: '', ...scope });

export const elementsOf = (xml) => readTree(xml, defaultLimits).elements;

/** `types` gives the type of each element or attribute by its name. A type that ends in `*` is a list. */
export function inputOf(xml, types = {}) {
  return {
    element: elementsOf(xml)[0],
    typedValueOf(node) {
      const [type, text] = node.tag ? [types[node.tag.name], node.text] : [types[node.name], node.value];
      if (!type?.endsWith('*')) return type && [{ type, text, namespace: prefixes[text.split(':')[0]] }];
      return (text.match(/\S+/g) ?? []).map((item) => ({ type: type.slice(0, -1), text: item }));
    },
  };
}

export function evaluate(expression, input = {}, scope = {}) {
  const compiled = compile(expression, scope);
  return 'mistake' in compiled ? compiled : compiled.test(input);
}

/** The string values of the result, joined by `|`. They are read out of the message of `error()`. */
export function shown(expression, input = {}) {
  const result = evaluate(`error((), string-join(for $each in (${expression}) return string($each), '|'))`, input);
  const quoted = /^it calls error\(\) with (".*")$/.exec(result.error)?.[1];
  return quoted ? JSON.parse(quoted) : result;
}
