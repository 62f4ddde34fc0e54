import { getOrMake } from '../../memo.js';
import { androidNamespaces } from '../../xml/reader/recovery/name-problems.js';
import { compileXPath, type XPath, type XPathScope } from '../../xml/xpath/index.js';
import { functionNamespace } from '../../xml/xpath/names.js';
import { parse } from '../../xml/xpath/parser/expressions.js';
import type { Syntax } from '../../xml/xpath/syntax.js';
import type { Check, SelectorMistake } from '../check.js';

/** An XPath whose namespaces are yet to come, from each file. */
export interface Selector {
  prefixes: string[];
  /** Takes the namespace of names without a prefix, and one for each of `prefixes`. */
  compile(defaultNamespace: string, namespaces: (string | undefined)[]): XPath | SelectorMistake;
}

const valueFunctions =
  /^(not|boolean|true|false|empty|exists|contains|(starts|ends)-with|matches|count|sum|number|string(-length)?)$/;

/** Catches the usual tests and counts without a document. Any other value shows when a file is checked. */
function givesValue(syntax: Syntax): boolean {
  switch (syntax.kind) {
    case 'binary':
      if (syntax.operator === '/' || syntax.operator === '!') return givesValue(syntax.right);
      return !['|', 'union', 'intersect', 'except'].includes(syntax.operator);
    case 'sequence':
      return syntax.members.some(givesValue);
    case 'call':
      return valueFunctions.test(syntax.name.local);
    case 'binding':
      return syntax.keyword === 'some' || syntax.keyword === 'every' || givesValue(syntax.body);
    default:
      return syntax.kind === 'literal';
  }
}

export function usualNamespace(prefix: string): string | undefined {
  if (prefix === 'fn') return functionNamespace;
  return Object.hasOwn(androidNamespaces, prefix) ? androidNamespaces[prefix] : undefined;
}

export function readSelector({ forbid, namespaces = {} }: Check): Selector | SelectorMistake {
  const expression = forbid.trim();
  const used = new Set<string>();
  const scope: XPathScope = {
    defaultNamespace: '',
    prefixes(prefix) {
      used.add(prefix);
      return namespaces[prefix] ?? usualNamespace(prefix) ?? `urn:${prefix}`;
    },
  };
  const trial = compileXPath(expression, scope);
  if ('mistake' in trial) return trial;
  if (givesValue(parse(expression, scope))) {
    const help = 'Select the nodes to report, with the test in brackets, as in /*[not(name)].';
    return { mistake: 'it gives a value where nodes are expected', help };
  }
  const prefixes = [...used];
  const compiled = new Map<string, XPath | SelectorMistake>();
  return {
    prefixes,
    compile: (defaultNamespace, bound) =>
      getOrMake(compiled, JSON.stringify([defaultNamespace, bound]), () =>
        compileXPath(expression, {
          defaultNamespace,
          isExact: true,
          prefixes: (prefix) => bound[prefixes.indexOf(prefix)],
        }),
      ),
  };
}
