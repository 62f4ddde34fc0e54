import { LimitExceeded } from '../../findings/limits.js';
import type { Problem } from '../../findings/problem.js';
import { count, listOf } from '../../findings/wording.js';
import { attributeOf, Element } from '../document/element.js';
import { problemAt } from '../document/places.js';
import { invalid, isXInclude, valuePart, type Refusal } from './directive.js';
import { Resolver, type Replacement } from './resolver.js';
import { isElement, type Placed, type ReadOptions, type SourceFile } from './source-file.js';
import { tie } from './ties.js';

/** Follows includes within the limits, and gathers the problems of those that cannot be followed. */
export class Includes {
  readonly resolver: Resolver;
  readonly problems = new Map<string, Problem>();
  /** The include in the checked file that is being followed, unless it has fallen back. */
  entry: Element | undefined;
  private readonly replacements = new Map<Element, Replacement>();
  /** The includes that are being followed, outermost first, with the names of their files. */
  private readonly open = new Map<Element, string>();
  private added = 0;

  constructor(
    main: SourceFile,
    private readonly options: ReadOptions,
  ) {
    this.resolver = new Resolver(main, options, async (nodes) => {
      const expanded: Placed[] = [];
      await this.forEach(nodes, (node) => void expanded.push(node));
      // A pointer may walk a large file over and over, and select little of it.
      this.charge(expanded.length);
      return expanded;
    });
  }

  get areUsed(): boolean {
    return this.replacements.size > 0;
  }

  /** Visits some nodes, with what each include stands for in its place. */
  async forEach(nodes: Placed[], visit: (placed: Placed) => void | Promise<void>): Promise<void> {
    for (const placed of nodes) {
      if (isElement(placed) && isXInclude(placed.node, 'include')) await this.follow(placed, visit);
      else await visit(placed);
    }
  }

  /** Counts characters that includes add to the document. */
  charge(characters: number): void {
    const { expansion } = this.options.context.session.limits;
    if (!this.entry || (this.added += characters) <= expansion) return;
    throw new LimitExceeded('expansion', `Includes expand to more than ${count(expansion, 'character')}`);
  }

  report({ node, file }: Placed<Element>, { at, ...wording }: Refusal): void {
    const copy = new Element(node.source, node.tag, undefined);
    tie(copy, { node, file, entry: this.entry === node ? undefined : this.entry });
    const problem = { ...problemAt(copy, at, wording), documentPath: undefined };
    this.problems.set(`${problem.span.start} ${problem.message}`, problem);
  }

  private loopFrom(include: Element): Refusal {
    const [own, ...others] = [...this.open.values()].slice([...this.open.keys()].indexOf(include));
    const through = [...new Set(others)].filter((name) => name !== own);
    const message = `The include leads back to itself${through.length > 0 ? `, through ${listOf(through, 'and')}` : ''}`;
    const at = valuePart(attributeOf(include, 'href') ? 'href' : 'xpointer');
    return invalid(at, message, 'Remove an include from the loop, or narrow it with xpointer="…".');
  }

  private async follow(include: Placed<Element>, visit: (placed: Placed) => void | Promise<void>): Promise<void> {
    const { node } = include;
    const { depth } = this.options.context.session.limits;
    if (this.open.has(node)) return this.report(include, this.loopFrom(node));
    if (this.open.size >= depth) {
      throw new LimitExceeded('depth', `Includes are nested more than ${count(depth, 'level')} deep`);
    }
    // An include that adds nothing costs time all the same.
    this.charge(node.tag.end - node.tag.start + node.tag.name.length);
    const outer = this.entry;
    this.entry ??= node;
    this.open.set(node, include.file.name);
    const replacement = this.replacements.get(node) ?? (await this.resolver.resolve(include));
    this.replacements.set(node, replacement);
    for (const refusal of replacement.refusals) this.report(include, refusal);
    if (replacement.isFallback) this.entry = outer;
    await this.forEach(replacement.nodes, visit);
    this.open.delete(node);
    this.entry = outer;
  }
}
