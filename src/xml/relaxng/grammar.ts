import { getOrMake, once } from '../../memo.js';
import { all, choice, empty, nothing, repeat, single, type Leaf, type Pattern } from '../content/pattern.js';
import type { Part } from '../schema/parts.js';
import type { SchemaFile } from '../schema/schema-file.js';
import { expandName, sameName, valueOf, type Element, type Name } from '../document/element.js';
import { patternsIn } from './datatypes.js';

/** A `data`, a `value` or a `list`. */
export interface DataNode extends Leaf {
  role: 'data';
  source: Element;
  file: SchemaFile;
  /** The `ns` in force. */
  namespace: string;
  /** The items of a `list`, or the `except` of a `data`. */
  inner: () => Pattern<Node>;
}

export type Node = DataNode | (Leaf & ({ role: 'element' | 'attribute'; content(): Pattern<Node> } | { role: 'text' }));

export const contentOf = (node: Node): Pattern<Node> => ('content' in node ? node.content() : nothing);

/** What an element of the schema inherits from around it, also across files. */
interface Scope {
  part: Part;
  namespace: string;
  grammar?: Grammar;
}

interface Definition {
  element: Element;
  scope: Scope;
}

interface Grammar {
  /** The start has the empty name. */
  definitions: Map<string, Definition[]>;
  patterns: Map<string, Pattern<Node>>;
  outer?: Grammar;
}

const nameless: Leaf = { names: [], matches: () => false };
const anyText = repeat(single<Node>({ ...nameless, role: 'text' }), 0, Infinity);

function enter(element: Element, scope: Scope): Scope {
  const namespace = valueOf(element, 'ns');
  return namespace === undefined ? scope : { ...scope, namespace };
}

function linked(element: Element, scope: Scope): Definition | undefined {
  const part = scope.part.links.find((link) => link.element === element)?.target;
  const root = part?.file.tree().elements[0];
  return part && root && { element: root, scope: { ...scope, part } };
}

function exactly(holder: Element, qualified: string, namespace: string): Leaf {
  const name: Name = qualified.includes(':') ? expandName(holder, qualified) : { namespace, local: qualified };
  return { names: [name], matches: (other) => sameName(name, other) };
}

function nameClass(element: Element, outer: Scope): Leaf {
  const scope = enter(element, outer);
  const { local } = element.tag;
  if (local === 'name') return exactly(element, element.text.trim(), scope.namespace);
  const inner = patternsIn(element).map((child) => nameClass(child, scope));
  const isInner = (name: Name): boolean => inner.some((leaf) => leaf.matches(name));
  if (local === 'anyName') return { names: [], matches: (name) => !isInner(name) };
  if (local === 'nsName') return { names: [], matches: (name) => name.namespace === scope.namespace && !isInner(name) };
  return { names: inner.flatMap(({ names }) => names), matches: isInner };
}

function namedNode(element: Element, role: 'element' | 'attribute', scope: Scope): Node {
  const children = patternsIn(element);
  const name = valueOf(element, 'name');
  const namespace = role === 'attribute' ? (valueOf(element, 'ns') ?? '') : scope.namespace;
  const names = name === undefined ? nameClass(children.shift() ?? element, scope) : exactly(element, name, namespace);
  const content = once(() => (role === 'attribute' && children.length === 0 ? anyText : sequenceOf(children, scope)));
  return { ...names, role, content };
}

function collect(holder: Element, outer: Scope, into: Grammar['definitions']): void {
  const scope = enter(holder, outer);
  const add = (name: string, more: Definition[]): unknown => into.set(name, [...(into.get(name) ?? []), ...more]);
  for (const element of patternsIn(holder)) {
    if (element.tag.local === 'div') collect(element, scope, into);
    else if (element.tag.local !== 'include') add(valueOf(element, 'name') ?? '', [{ element, scope }]);
    else {
      const included = new Map<string, Definition[]>();
      const overrides = new Map<string, Definition[]>();
      const file = linked(element, enter(element, scope));
      if (file) collect(file.element, file.scope, included);
      collect(element, scope, overrides);
      for (const [name, definitions] of new Map([...included, ...overrides])) add(name, definitions);
    }
  }
}

function defined(grammar: Grammar | undefined, name: string): Pattern<Node> {
  if (!grammar) return nothing;
  return getOrMake(grammar.patterns, name, () => {
    const definitions = grammar.definitions.get(name) ?? [];
    const parts = definitions.map(({ element, scope }) => sequenceOf(patternsIn(element), enter(element, scope)));
    const interleaves = definitions.some(({ element }) => valueOf(element, 'combine') === 'interleave');
    return interleaves ? all('interleave', parts) : choice(parts);
  });
}

function sequenceOf(elements: readonly Element[], scope: Scope): Pattern<Node> {
  return all(
    'sequence',
    elements.map((element) => patternOf(element, scope)),
  );
}

function patternOf(element: Element, outer: Scope): Pattern<Node> {
  const scope = enter(element, outer);
  const { local } = element.tag;
  const parts = (): Pattern<Node>[] => patternsIn(element).map((child) => patternOf(child, scope));
  switch (local) {
    case 'element':
    case 'attribute':
      return single(namedNode(element, local, scope));
    case 'data':
    case 'value':
    case 'list': {
      const exceptions = patternsIn(element).filter(({ tag }) => tag.local === 'except');
      const inner = once(() =>
        local === 'list' ? all('sequence', parts()) : choice(exceptions.map((except) => patternOf(except, scope))),
      );
      return single({
        ...nameless,
        role: 'data',
        source: element,
        file: scope.part.file,
        namespace: scope.namespace,
        inner,
      });
    }
    case 'text':
      return anyText;
    case 'empty':
      return empty;
    case 'notAllowed':
      return nothing;
    case 'choice':
    case 'except':
      return choice(parts());
    case 'interleave':
      return all('interleave', parts());
    case 'mixed':
      return all('interleave', [anyText, all('sequence', parts())]);
    case 'optional':
    case 'zeroOrMore':
    case 'oneOrMore':
      return repeat(all('sequence', parts()), local === 'oneOrMore' ? 1 : 0, local === 'optional' ? 1 : Infinity);
    case 'ref':
    case 'parentRef':
      return defined(local === 'ref' ? scope.grammar : scope.grammar?.outer, valueOf(element, 'name') ?? '');
    case 'externalRef': {
      const file = linked(element, scope);
      return file ? patternOf(file.element, file.scope) : nothing;
    }
    case 'grammar': {
      const grammar: Grammar = { definitions: new Map(), patterns: new Map(), outer: scope.grammar };
      collect(element, { ...scope, grammar }, grammar.definitions);
      return defined(grammar, '');
    }
    default:
      return all('sequence', parts());
  }
}

/** What a RELAX NG schema that libxml2 has compiled allows as a document. Elements unfold on first need. */
export function startPattern(part: Part): Pattern<Node> {
  const [root] = part.file.tree().elements;
  return root ? patternOf(root, { part, namespace: '' }) : nothing;
}
