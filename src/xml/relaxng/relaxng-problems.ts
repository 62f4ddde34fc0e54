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
  textProblems,
  valueProblem,
} from '../content/wording.js';
import type { Engine } from '../libxml2/contract.js';
import type { Part } from '../schema/parts.js';
import { declaresNamespace, valueOf, type Element } from '../document/element.js';
import { labelOf, problemAt } from '../document/places.js';
import { startPattern, type Node } from './grammar.js';
import { dataIn, expectationOf, Values } from './data-patterns.js';

/** What was found in an element and below it, under one of the patterns that it may be meant for. */
interface Reading {
  problems: Problem[];
  ids: TypedValue[];
  inner: Reading[];
  mistakes: number;
}

/** Deeper elements are read later, to spare the call stack. They do not affect which patterns are chosen above them. */
const deepestRecursion = 100;

const contentOf = (node: Node): Pattern<Node> => ('content' in node ? node.content() : nothing);
const without = (pattern: Pattern<Node>, role: Node['role'], standIn: Pattern<Node>): Pattern<Node> =>
  replaceLeaves(pattern, (node) => (node.role === role ? standIn : undefined));

class Explainer {
  private readonly readings = new Map<Node, Map<Element, Reading>>();
  private readonly inWrongNamespace = new Set<Element>();
  private readonly postponed: (() => void)[] = [];
  private depth = 0;

  constructor(private readonly values: Values) {}

  explain(root: Element, start: Pattern<Node>): Reading[] {
    const top: Reading = { problems: [], ids: [], inner: [], mistakes: 0 };
    this.children(root, [root], start, top);
    for (const work of this.postponed) work();
    const readings = [top];
    for (const reading of readings) for (const inner of reading.inner) readings.push(inner);
    return readings;
  }

  private element(element: Element, node: Node): Reading {
    const known = getOrMake(this.readings, node, () => new Map<Element, Reading>());
    return getOrMake(known, element, () => this.read(element, node));
  }

  private read(element: Element, node: Node): Reading {
    const reading: Reading = { problems: [], ids: [], inner: [], mistakes: 0 };
    const work = (): void => {
      this.depth++;
      this.content(element, this.attributes(element, contentOf(node), reading), reading);
      reading.mistakes += reading.problems.length;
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
    let state = pattern;
    for (const attribute of element.tag.attributes.filter((other) => !declaresNamespace(other))) {
      const value = { element, attribute: attribute.name };
      const named = allLeaves(state).filter((node) => node.role === 'attribute' && node.matches(attribute));
      const fitting = named.filter((node) => this.values.fits(contentOf(node), attribute.value));
      if (named.length > 0) state = after(state, (node) => (fitting.length > 0 ? fitting : named).includes(node), true);
      if (fitting[0]) {
        const [type = ''] = dataIn(contentOf(fitting[0])).map((source) => valueOf(source, 'type'));
        if (type.startsWith('ID')) reading.ids.push({ ...value, type });
      } else if (named.length > 0) {
        reading.problems.push(
          valueProblem('relaxng', value, expectationOf(choice(named.map(contentOf)), attribute.value)),
        );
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
      if (this.values.fits(pattern, element.text)) return;
      if (dataIn(pattern).length > 0) {
        reading.problems.push(valueProblem('relaxng', { element }, expectationOf(pattern, element.text)));
        return;
      }
    }
    const leaves = allLeaves(pattern);
    if (element.hasText && leaves.every(({ role }) => role === 'element')) {
      reading.problems = reading.problems.concat(
        textProblems('relaxng', element, leaves.length > 0 ? 'elements' : 'nothing'),
      );
    }
    const withoutText = without(pattern, 'text', empty);
    const model = without(withoutText, 'data', nothing);
    this.children(element, element.children, model === nothing ? without(withoutText, 'data', empty) : model, reading);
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
      const [best] = candidates.sort((a, b) => a.mistakes - b.mistakes);
      if (!best) continue;
      reading.inner.push(best);
      reading.mistakes += best.mistakes;
    }
  }
}

/**
 * Says what is wrong with a document that libxml2 found invalid. Its own messages rarely name the cause, such as
 * "Element book failed to validate content", so the document is matched against the patterns again here.
 */
export function explainRelaxNg(entry: Part, elements: readonly Element[], engine: Engine): Problem[] {
  const [root] = elements;
  if (!root) return [];
  const values = new Values(engine);
  const readings = new Explainer(values).explain(root, startPattern(entry));
  values.dispose();
  const problems = readings.flatMap((reading) => reading.problems);
  // An element that was left out may have the ID that a reference names.
  const allWereRead = !problems.some(({ rule }) => rule.endsWith('-element'));
  const ids = readings
    .flatMap((reading) => reading.ids)
    .filter(({ type }) => allWereRead || type === 'ID')
    .sort((a, b) => a.element.tag.start - b.element.tag.start);
  return problems.concat(idProblems('relaxng', ids));
}
