import { once } from '../../memo.js';
import { valueOf, type Element } from '../document/element.js';
import { isMarker } from '../document/markup.js';
import { isXInclude } from './directive.js';
import type { Path, Step } from './path.js';
import { isElement, nodesOf, topNodesOf, type Placed, type SourceFile } from './source-file.js';

/** Puts what the includes among some nodes stand for in their place. */
export type Expand = (nodes: Placed[]) => Promise<Placed[]>;

/** A DTD that is not here, or a schema, may declare `id` to be an ID, so it counts without a declaration. */
const usualIds = ['xml:id', 'id'];

function elementsById(file: SourceFile, namesOf: (element: Element) => string[]): Map<string, Element> {
  const elements = new Map<string, Element>();
  for (const element of file.tree.elements) {
    for (const id of namesOf(element).map((name) => valueOf(element, name))) {
      if (id !== undefined && !elements.has(id)) elements.set(id, element);
    }
  }
  return elements;
}

export const usualIdsOf = once((file: SourceFile) => elementsById(file, () => usualIds));

const declaredIdsOf = once(async (file: SourceFile): Promise<Map<string, Element>> => {
  if (!file.document) return new Map();
  const { attributes } = await (await import('../dtd/declarations.js')).declarationsOf(file.document);
  return elementsById(file, ({ tag }) =>
    [...(attributes.get(tag.name) ?? [])].flatMap(([name, { type }]) => (type === 'ID' ? name : [])),
  );
});

/** Evaluates paths on a file as `expand` shows it. Includes that lie off the way are not followed. */
export class Selector {
  constructor(
    private readonly file: SourceFile,
    private readonly expand: Expand,
  ) {}

  async select({ id, steps }: Path): Promise<Placed[]> {
    let selected = id === undefined ? undefined : await this.withId(id);
    for (const step of steps) selected = await this.take(step, selected);
    return selected ?? [];
  }

  private async withId(id: string): Promise<Placed[]> {
    const { file } = this;
    const own = usualIdsOf(file).get(id) ?? (await declaredIdsOf(file)).get(id);
    if (own) return [{ node: own, file }];
    if (!file.tree.elements.some((element) => isXInclude(element, 'include'))) return [];
    const test: Step['test'] = (node) => node.kind === 'element' && usualIds.some((name) => valueOf(node, name) === id);
    return (await this.take({ isDeep: true, test, filters: [] }, undefined)).slice(0, 1);
  }

  /** In document order. `from` is undefined for the document itself. */
  private async take({ isDeep, test, filters }: Step, from: Placed[] | undefined): Promise<Placed[]> {
    const taken: Placed[] = [];
    const visited = new Set<Element>();
    const among = async (nodes: Placed[]): Promise<void> => {
      const children = (await this.expand(nodes)).filter(({ node }) => isInXPath(node));
      let matches = children.filter(({ node }) => test(node));
      for (const filter of filters) {
        if (typeof filter === 'function') matches = matches.filter(({ node }) => filter(node));
        else matches = matches.filter((_, at, all) => at + 1 === (filter === 'last' ? all.length : filter));
      }
      const matched = new Set(matches);
      for (const child of children) {
        if (matched.has(child)) taken.push(child);
        if (isDeep) await below(child);
      }
    };
    const below = async (parent: Placed): Promise<void> => {
      if (!isElement(parent) || visited.has(parent.node)) return;
      if (isDeep) visited.add(parent.node);
      await among(nodesOf(parent));
    };
    if (!from) await among(topNodesOf(this.file));
    for (const parent of from ?? []) await below(parent);
    return taken;
  }
}

function isInXPath(node: Placed['node']): boolean {
  return node.kind !== 'declaration' && node.kind !== 'doctype' && !(node.kind === 'instruction' && isMarker(node));
}
