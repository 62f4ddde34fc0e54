import type { Problem } from '../../findings/problem.js';
import { listOf, shorten } from '../../findings/wording.js';
import { DocumentBuilder, type Visitor } from '../../xml/document/builder.js';
import { bracketed, tagNameSpan } from '../../xml/document/places.js';
import { isBlank, trimSpace, trimSpan } from '../../xml/reader/characters.js';
import type { StartTag, XmlHandler } from '../../xml/reader/events.js';
import { findPlacementMistake, type PlacementMistake } from './placement-mistake.js';
import { childOf, ShapedElement, type Shape } from './shape.js';
import { quoteVisibly } from './value-mistake.js';

/** What a built-in supplies for the walk over one document. */
export interface Grammar<Facts> {
  family: 'maven' | 'sitemap' | 'android-manifest';
  /** What messages call such a file. */
  noun: string;
  roots: ReadonlyMap<string, Shape<Facts>>;
  /** The help for a file with any other root. */
  rootHelp: string;
  /** A tag's name in the grammar. Without one, the element is passed over. */
  nameOf(tag: StartTag, parent: ShapedElement<Facts> | undefined): string | undefined;
  /** Whether repeating elements stay in `children`. Without them, memory does not grow with the document. */
  keepsRepeats: boolean;
  /** `strayed` names the elements that were reported as misplaced, and so are missing from their right place. */
  ended(element: ShapedElement<Facts>, strayed: Set<string>): void;
  /** Gets each tag inside an element that holds `anything`. */
  freeTag?(tag: StartTag): void;
  /** Whether the consumer puts up with this text between elements. */
  toleratesText(text: string, parent: ShapedElement<Facts>): boolean;
}

const mostRememberedMistakes = 1000;

/** Reports unknown, misplaced and repeated elements and stray text, and hands every other element to the grammar. */
class Walk<Facts> implements Visitor<ShapedElement<Facts>> {
  private readonly strayed = new Set<string>();
  /** Where the last misplaced element belongs, while no other tag has followed it. */
  private lastHome: string | undefined;
  private readonly mistakes = new Map<string, PlacementMistake>();

  constructor(
    private readonly grammar: Grammar<Facts>,
    private readonly source: string,
    private readonly report: (problem: Problem) => void,
  ) {}

  open(tag: StartTag, parent: ShapedElement<Facts> | undefined): ShapedElement<Facts> | undefined {
    if (parent?.shape.holds === 'anything') {
      this.grammar.freeTag?.(tag);
      return new ShapedElement(this.source, tag, parent, tag.name, parent.shape);
    }
    const name = this.grammar.nameOf(tag, parent);
    if (name === undefined) return undefined;
    const shape = parent ? this.admit(tag, name, parent) : this.admitRoot(tag, name);
    if (!shape) return undefined;
    this.lastHome = undefined;
    return new ShapedElement(this.source, tag, parent, name, shape);
  }

  keeps({ shape, parent }: ShapedElement<Facts>): boolean {
    return parent?.shape.holds !== 'anything' && (this.grammar.keepsRepeats || !shape.repeats);
  }

  ignoresSpace({ shape }: ShapedElement<Facts>): boolean {
    return shape.holds !== 'text';
  }

  text(element: ShapedElement<Facts>, value: string, start: number, end: number): void {
    if (element.shape.holds === 'text') element.value += value;
    else if (element.shape.holds === 'elements' && !isBlank(value)) this.strayText(element, value, start, end);
  }

  close(element: ShapedElement<Facts>): void {
    if (element.parent?.shape.holds === 'anything') return;
    if (element.value) element.value = trimSpace(element.value);
    this.lastHome = undefined;
    this.grammar.ended(element, this.strayed);
  }

  private admitRoot(tag: StartTag, name: string): Shape<Facts> | undefined {
    const { family, noun, roots, rootHelp: help } = this.grammar;
    if (roots.has(name)) return roots.get(name);
    const expected = listOf([...roots.keys()].map(bracketed));
    const message = `The root of a ${noun} must be ${expected}, but is <${shorten(tag.name)}>`;
    this.report({ rule: `${family}/unknown-element`, message, help, span: tagNameSpan(tag) });
    return undefined;
  }

  private admit(tag: StartTag, name: string, parent: ShapedElement<Facts>): Shape<Facts> | undefined {
    const shape = parent.shape.children.get(name) ?? parent.shape.others;
    const first = shape && !shape.repeats && childOf(parent, name);
    if (shape && !first) return shape;
    if (first) this.repetition(tag, first, parent);
    else if (parent.shape.holds === 'text') this.markupInText(tag, name, parent);
    else this.notAllowed(tag, name, parent);
    return undefined;
  }

  private repetition(tag: StartTag, first: ShapedElement<Facts>, parent: ShapedElement<Facts>): void {
    this.report({
      rule: `${this.grammar.family}/duplicate-element`,
      message: `<${tag.name}> appears more than once in <${parent.tag.name}>`,
      help: first.shape.holds === 'text' ? 'Remove one of them.' : 'Merge them into one.',
      span: tagNameSpan(tag),
      related: [{ message: 'The first one', span: tagNameSpan(first.tag) }],
    });
  }

  private markupInText(tag: StartTag, name: string, parent: ShapedElement<Facts>): void {
    if (parent.garbled) return;
    parent.garbled = true;
    const isSibling = parent.parent?.shape.children.has(name) === true;
    if (this.explain(parent, name).home) this.strayed.add(name);
    this.report({
      rule: `${this.grammar.family}/${isSibling ? 'misplaced' : 'unknown'}-element`,
      message: `<${shorten(tag.name)}> is not allowed in <${parent.tag.name}>, which takes only text`,
      help: isSibling
        ? `Move it after </${parent.tag.name}>.`
        : 'Remove it or, if it is part of the text, wrap that text in <![CDATA[ and ]]>.',
      span: tagNameSpan(tag),
    });
  }

  private notAllowed(tag: StartTag, name: string, parent: ShapedElement<Facts>): void {
    const { help, meant, home } = this.explain(parent, name);
    parent.meant ??= new Set();
    if (meant) parent.meant.add(meant);
    if (home) this.strayed.add(name);
    if (name === parent.name) parent.garbled = true;
    // Neighbours that belong in the same place lack one wrapper, or follow one end tag that came too early.
    const continuesRun = home !== undefined && home === this.lastHome;
    this.lastHome = home;
    if (continuesRun) return;
    this.report({
      rule: `${this.grammar.family}/${home ? 'misplaced' : 'unknown'}-element`,
      message: `<${shorten(tag.name)}> is not allowed in <${parent.tag.name}>`,
      help,
      span: tagNameSpan(tag),
    });
  }

  /** A generated file repeats its mistake in every entry, so each is explained once. */
  private explain(parent: ShapedElement<Facts>, name: string): PlacementMistake {
    let key = name;
    for (let step: ShapedElement<Facts> | undefined = parent; step; step = step.parent) key += ` ${step.name}`;
    const mistake = this.mistakes.get(key) ?? findPlacementMistake(parent, name);
    if (this.mistakes.size < mostRememberedMistakes) this.mistakes.set(key, mistake);
    return mistake;
  }

  private strayText(parent: ShapedElement<Facts>, value: string, start: number, end: number): void {
    const text = trimSpace(value);
    const [firstChild] = parent.shape.children.keys();
    const isOnlyContent = this.source.startsWith('</', end) && start === parent.tag.end;
    if (isOnlyContent) parent.garbled = true;
    this.report({
      rule: `${this.grammar.family}/unexpected-text`,
      message: `<${parent.tag.name}> takes only elements, but holds the text ${quoteVisibly(text)}`,
      help:
        isOnlyContent && firstChild
          ? `Put the value in a child element, such as <${firstChild}>.`
          : 'Remove the text, or make it a comment with <!-- and -->.',
      span: trimSpan(this.source, start, end),
      tolerated: this.grammar.toleratesText(text, parent),
    });
  }
}

/** The handler that checks one document against a grammar. */
export function walk<Facts>(source: string, report: (problem: Problem) => void, grammar: Grammar<Facts>): XmlHandler {
  return new DocumentBuilder(new Walk(grammar, source, report));
}
