import { sameName, type Element, type LeafNode, type Name } from '../document/element.js';
import { namespaces } from '../namespaces.js';
import { matchAt } from '../reader/characters.js';

type Test = (node: Element | LeafNode) => boolean;

export interface Step {
  /** It follows `//`, so it is also taken from every element below. */
  isDeep?: boolean;
  test: Test;
  /** A number is a position, from 1. */
  filters: (Test | number | 'last')[];
}

/** Steps down from the element with an ID, or else from the document. */
export interface Path {
  id?: string;
  steps: Step[];
}

type Prefixes = ReadonlyMap<string, string>;

const name = '[\\p{L}_][-.\\p{L}\\p{M}\\p{N}_]*';
const literal = `'[^']*'|"[^"]*"`;
const idCall = new RegExp(`id\\(\\s*(${literal})\\s*\\)`, 'y');
const stepStart = new RegExp(`\\s*(//?|^)\\s*(?:child::)?(?:(node|text)\\(\\)|(?:(${name}):)?(${name}|\\*))\\s*`, 'uy');
const predicate = new RegExp(`\\[((?:${literal}|[^\\]'"])*)\\]\\s*`, 'y');
const attributeTest = new RegExp(`^@(?:(${name}):)?(${name})\\s*(?:=\\s*(${literal}))?$`, 'u');

function namespaceOf(prefix: string | undefined, prefixes: Prefixes): string | undefined {
  return prefix === undefined ? '' : prefix === 'xml' ? namespaces.xml : prefixes.get(prefix);
}

function readCondition(condition: string, prefixes: Prefixes): Test | undefined {
  const negated = /^not\((.*)\)$/s.exec(condition)?.[1];
  if (negated !== undefined) {
    const test = readCondition(negated.trim(), prefixes);
    return test && ((node) => !test(node));
  }
  const [, prefix, local, quoted] = attributeTest.exec(condition) ?? [];
  const namespace = namespaceOf(prefix, prefixes);
  if (local === undefined || namespace === undefined) return undefined;
  const wanted: Name = { namespace, local };
  return (node) =>
    node.kind === 'element' &&
    node.tag.attributes.some((each) => sameName(each, wanted) && (!quoted || each.value === quoted.slice(1, -1)));
}

function readFilter(text: string, prefixes: Prefixes): Step['filters'][number] | undefined {
  if (/^\d+$/.test(text)) return Number(text);
  return text === 'last()' ? 'last' : readCondition(text, prefixes);
}

function readTest([, , kind, prefix, local]: RegExpExecArray, prefixes: Prefixes): Test | undefined {
  if (kind === 'node') return () => true;
  if (kind === 'text') return (node) => node.kind === 'text' || node.kind === 'cdata';
  const namespace = namespaceOf(prefix, prefixes);
  if (namespace === undefined) return undefined;
  if (local !== '*') return (node) => node.kind === 'element' && sameName(node.tag, { namespace, local: local ?? '' });
  return (node) => node.kind === 'element' && (prefix === undefined || node.tag.namespace === namespace);
}

/** The XPath that includes use in practice, such as `id('a')/*` or `//b[@c='d']/node()`. Undefined for any other. */
export function parsePath(text: string, prefixes: Prefixes): Path | undefined {
  const [call = '', id] = matchAt(idCall, text, 0) ?? [];
  // With white space, it is a list of IDs.
  if (text === '' || /\s/.test(id ?? '')) return undefined;
  const steps: Step[] = [];
  for (let at = call.length; at < text.length;) {
    const start = matchAt(stepStart, text, at);
    const test = start && readTest(start, prefixes);
    if (!start || !test) return undefined;
    const filters: Step['filters'] = [];
    at += start[0].length;
    for (let next = matchAt(predicate, text, at); next; next = matchAt(predicate, text, at)) {
      const filter = readFilter(next[1]?.trim() ?? '', prefixes);
      if (filter === undefined) return undefined;
      filters.push(filter);
      at += next[0].length;
    }
    steps.push({ isDeep: start[1] === '//', test, filters });
  }
  return { id: id?.slice(1, -1), steps };
}
