import type { Problem } from '../../findings/problem.js';
import { quote } from '../../findings/wording.js';
import { getOrMake } from '../../memo.js';
import { align, type Child } from '../content/align.js';
import { idProblems, type TypedValue } from '../content/ids.js';
import {
  after,
  allLeaves,
  choice,
  empty,
  gapToEnd,
  nextLeaves,
  nothing,
  replaceLeaves,
  type Pattern,
} from '../content/pattern.js';
import {
  attributeProblems,
  contentProblem,
  isWrongNamespace,
  spell,
  textOf,
  textProblems,
  valueProblem,
  type Value,
} from '../content/wording.js';
import { characterData, declaresNamespace, prefixesAt, type Element } from '../document/element.js';
import { labelOf, problemAt } from '../document/places.js';
import { isBlank } from '../reader/characters.js';
import { expectedValue } from './expected-value.js';
import { contentOf, type Node } from './grammar.js';
import { dataIn, Values } from './values.js';

/** A value that does not fit its pattern. */
interface BadValue extends Value {
  pattern: Pattern<Node>;
}

/** What was found in an element and below it, under one of the patterns that it may be meant for. */
interface Reading {
  problems: Problem[];
  badValues: BadValue[];
  ids: TypedValue[];
  inner: Reading[];
  /** Other readings of the children that are no worse than those in `inner`. */
  ties: Reading[];
  mistakes: number;
}

/** Deeper elements are read later, to spare the call stack. They do not affect which patterns are chosen above them. */
const deepestRecursion = 100;

const newReading = (): Reading => ({ problems: [], badValues: [], ids: [], inner: [], ties: [], mistakes: 0 });
const without = (pattern: Pattern<Node>, role: Node['role'], standIn: Pattern<Node>): Pattern<Node> =>
  replaceLeaves(pattern, (node) => (node.role === role ? standIn : undefined));

/** For children that fit, in a pattern that has text only in some places or in another branch. */
function misplacedText(element: Element, pattern: Pattern<Node>): Problem[] {
  let state = pattern;
  let stretches = 0;
  let isInText = false;
  for (const node of element.nodes) {
    if (node.kind === 'element') {
      state = after(state, (leaf) => leaf.role === 'element' && leaf.matches(node.tag));
      isInText = false;
    } else if (!isInText && !isBlank(characterData(node))) {
      state = after(state, ({ role }) => role === 'text');
      isInText = true;
      stretches++;
    }
    if (state === nothing) break;
  }
  if (state.nullable || stretches === 0) return [];
  const message = `Text is not allowed at this point in ${labelOf(element)}`;
  const help = 'Remove the text, or put it inside a child element.';
  return [problemAt(element, { text: stretches - 1 }, { rule: 'relaxng/invalid', message, help })];
}

class Explainer {
  private readonly readings = new Map<Node, Map<Element, Reading>>();
  private readonly inWrongNamespace = new Set<Element>();
  private readonly postponed: (() => void)[] = [];
  private readonly values = new Values();
  private depth = 0;

  explain(root: Element, start: Pattern<Node>): Reading {
    const top: Reading = newReading();
    this.children(root, [root], start, top);
    for (const work of this.postponed) work();
    return top;
  }

  private element(element: Element, node: Node): Reading {
    const known = getOrMake(this.readings, node, () => new Map<Element, Reading>());
    return getOrMake(known, element, () => this.read(element, node));
  }

  private read(element: Element, node: Node): Reading {
    const reading: Reading = newReading();
    const work = (): void => {
      this.depth++;
      this.content(element, this.attributes(element, contentOf(node), reading), reading);
      reading.mistakes += reading.problems.length + reading.badValues.length;
      this.depth--;
    };
    if (this.depth < deepestRecursion) work();
    else this.postponed.push(work);
    return reading;
  }

  /** Returns what is left of the pattern for the content. */
  private attributes(element: Element, pattern: Pattern<Node>, reading: Reading): Pattern<Node> {
    const declared = allLeaves(pattern).filter(({ role }) => role === 'attribute');
    const unknown: string[] = [];
    const prefixes = prefixesAt(element);
    let state = pattern;
    for (const attribute of element.tag.attributes.filter((other) => !declaresNamespace(other))) {
      const value = { element, attribute: attribute.name };
      const named = allLeaves(state).filter((node) => node.role === 'attribute' && node.matches(attribute));
      const fitting = named.filter((node) => this.values.fits(contentOf(node), attribute.value, prefixes));
      if (named.length > 0) state = after(state, (node) => (fitting.length > 0 ? fitting : named).includes(node), true);
      if (fitting[0]) {
        const type = this.values.idType(contentOf(fitting[0]), attribute.value, prefixes);
        if (type) reading.ids.push({ ...value, type });
      } else if (named.length > 0) {
        reading.badValues.push({ ...value, pattern: choice(named.map(contentOf)) });
      } else if (declared.some((node) => node.matches(attribute))) {
        const message = `The attribute ${quote(attribute.name)} does not go with the other attributes of ${labelOf(element)}`;
        const wording = {
          rule: 'relaxng/unknown-attribute',
          message,
          help: 'Remove it, or the one that rules it out.',
        } as const;
        reading.problems.push(problemAt(element, { attribute: attribute.name, part: 'name' }, wording));
      } else unknown.push(attribute.name);
    }
    const rest = without(state, 'attribute', nothing);
    if (rest !== nothing && unknown.length === 0) return rest;
    const spelled = (nodes: Node[]): string[] =>
      nodes.flatMap(({ names }) => names.map((name) => spell(name, element, 'attribute')));
    const gap = gapToEnd(replaceLeaves(state, (node) => (node.role === 'attribute' ? undefined : empty)));
    const mistakes = {
      unknown,
      missing: gap.map(spelled).filter((names) => names.length > 0),
      allowed: [...new Set(spelled(declared))],
    };
    reading.problems.push(...attributeProblems('relaxng', element, mistakes));
    return rest === nothing ? without(state, 'attribute', empty) : rest;
  }

  private content(element: Element, pattern: Pattern<Node>, reading: Reading): void {
    if (element.children.length === 0) {
      if (this.values.fits(pattern, element.text, prefixesAt(element))) return;
      if (dataIn(pattern).length > 0) {
        reading.badValues.push({ element, pattern });
        return;
      }
    }
    const leaves = allLeaves(pattern);
    if (element.hasText && leaves.every(({ role }) => role === 'element')) {
      reading.problems = reading.problems.concat(
        textProblems('relaxng', element, leaves.length > 0 ? 'elements' : 'nothing'),
      );
    }
    const problemsBefore = reading.problems.length;
    const withoutText = without(pattern, 'text', empty);
    const model = without(withoutText, 'data', nothing);
    this.children(element, element.children, model === nothing ? without(withoutText, 'data', empty) : model, reading);
    if (
      element.hasText &&
      reading.problems.length === problemsBefore &&
      leaves.some(({ role }) => role !== 'element')
    ) {
      reading.problems.push(...misplacedText(element, pattern));
    }
  }

  private children(parent: Element, children: readonly Element[], model: Pattern<Node>, reading: Reading): void {
    const leaves = allLeaves(model);
    const rivalsByName = new Map<string, Node[]>();
    // Where several patterns have a child's name, it counts for those that it satisfies, if there are any.
    const fits = (node: Node, { name, element }: Child): boolean => {
      if (!node.matches(name)) return false;
      const key = `${name.local} ${name.namespace}`;
      const rivals = getOrMake(rivalsByName, key, () => leaves.filter((leaf) => leaf.matches(name)));
      if (!element || rivals.length === 1 || this.element(element, node).mistakes === 0) return true;
      return rivals.every((rival) => this.element(element, rival).mistakes > 0);
    };
    const { mistakes, steps } = align(
      model,
      children.map((element) => ({ name: element.tag, element })),
      fits,
    );
    for (const mistake of mistakes) {
      if (mistake.kind === 'unknown' && isWrongNamespace(mistake.element, mistake.meant)) {
        this.inWrongNamespace.add(mistake.element);
        const inherits = mistake.element !== parent && parent.tag.namespace === mistake.element.tag.namespace;
        if (inherits && this.inWrongNamespace.has(parent)) continue;
      }
      reading.problems.push(contentProblem('relaxng', parent, mistake));
    }
    for (const { child, state } of steps) {
      const { element } = child;
      if (!element) continue;
      const candidates = nextLeaves(state).flatMap((node) => (fits(node, child) ? this.element(element, node) : []));
      const [best, ...others] = candidates.sort((a, b) => a.mistakes - b.mistakes);
      if (!best) continue;
      reading.inner.push(best);
      reading.mistakes += best.mistakes;
      if (best.mistakes > 0) reading.ties.push(...others.filter(({ mistakes }) => mistakes === best.mistakes));
    }
  }
}

function readingsFrom(top: Reading, below: (reading: Reading) => Reading[]): Reading[] {
  const readings = new Set([top]);
  for (const reading of readings) for (const inner of below(reading)) readings.add(inner);
  return [...readings];
}

/** Where patterns of one name are equally far from an element, a bad value may be any that one of them allows. */
function valueProblems(top: Reading, badValues: BadValue[]): Problem[] {
  const byElement = new Map<Element, BadValue[]>();
  for (const reading of readingsFrom(top, ({ inner, ties }) => [...inner, ...ties])) {
    for (const value of reading.badValues) getOrMake(byElement, value.element, () => []).push(value);
  }
  return badValues.map((value) => {
    const { element, attribute } = value;
    const rivals = byElement.get(element)?.filter((other) => other.attribute === attribute) ?? [];
    const allowed = choice(rivals.map(({ pattern }) => pattern));
    return valueProblem('relaxng', value, expectedValue(allowed, textOf(value), prefixesAt(element)));
  });
}

/**
 * Says what is wrong with an invalid document, going on after each mistake. libxml2's messages rarely name the cause,
 * such as "Element book failed to validate content".
 */
export function explainRelaxNg(start: Pattern<Node>, root: Element): { content: Problem[]; ids: Problem[] } {
  const top = new Explainer().explain(root, start);
  const readings = readingsFrom(top, ({ inner }) => inner);
  const problems = readings.flatMap((reading) => reading.problems);
  const badValues = readings.flatMap((reading) => reading.badValues);
  // An element that was left out may have the ID that a reference names.
  const allWereRead = !problems.some(({ rule }) => rule.endsWith('-element'));
  const ids = readings
    .flatMap((reading) => reading.ids)
    .filter(({ type }) => allWereRead || type === 'ID')
    .sort((a, b) => a.element.tag.start - b.element.tag.start);
  return { content: problems.concat(valueProblems(top, badValues)), ids: idProblems('relaxng', ids) };
}
