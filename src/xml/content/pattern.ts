import type { Name } from '../document/element.js';

/** What a pattern is made of: an element, or in RELAX NG also an attribute or text. */
export interface Leaf {
  /** The names that it spells out. A wildcard has none. */
  names: readonly Name[];
  matches(name: Name): boolean;
}

/** A content model of any schema language, as a regular expression over leaves. */
export type Pattern<L> = { nullable: boolean } & (
  | { kind: 'leaf'; leaf: L }
  | { kind: 'choice' | 'sequence' | 'interleave'; parts: readonly Pattern<L>[] }
  | { kind: 'repeat'; part: Pattern<L>; min: number; max: number }
);

export const empty: Pattern<never> = { kind: 'sequence', parts: [], nullable: true };
export const nothing: Pattern<never> = { kind: 'choice', parts: [], nullable: false };

export const single = <L>(leaf: L): Pattern<L> => ({ kind: 'leaf', leaf, nullable: false });

function same<L>(a: Pattern<L>, b: Pattern<L> | undefined): boolean {
  if (a === b) return true;
  if (a.kind === 'leaf') return b?.kind === 'leaf' && a.leaf === b.leaf;
  if (a.kind === 'repeat') return b?.kind === 'repeat' && a.min === b.min && a.max === b.max && same(a.part, b.part);
  return (
    a.kind === b?.kind && a.parts.length === b.parts.length && a.parts.every((part, at) => same(part, b.parts[at]))
  );
}

export function choice<L>(options: readonly Pattern<L>[]): Pattern<L> {
  const parts: Pattern<L>[] = [];
  for (const option of options) {
    for (const part of option.kind === 'choice' ? option.parts : [option]) {
      if (!parts.some((other) => same(part, other))) parts.push(part);
    }
  }
  if (parts.length < 2) return parts[0] ?? nothing;
  return { kind: 'choice', parts, nullable: parts.some(({ nullable }) => nullable) };
}

export function all<L>(kind: 'sequence' | 'interleave', members: readonly Pattern<L>[]): Pattern<L> {
  const parts: Pattern<L>[] = [];
  let nullable = true;
  for (const member of members) {
    if (member === nothing) return nothing;
    if (member !== empty) parts.push(member);
    nullable &&= member.nullable;
  }
  return parts.length < 2 ? (parts[0] ?? empty) : { kind, parts, nullable };
}

export function repeat<L>(part: Pattern<L>, min: number, max: number): Pattern<L> {
  if (max === 0 || part === empty) return empty;
  if (part === nothing) return min === 0 ? empty : nothing;
  if (min === 1 && max === 1) return part;
  return { kind: 'repeat', part, min: part.nullable ? 0 : min, max, nullable: min === 0 || part.nullable };
}

/** The members of two sequences side by side, lined up at their ends. Anything else is a sequence of one. */
function linedUp<L>(a: Pattern<L>, b: Pattern<L>): [Pattern<L>, Pattern<L>][] {
  const [left, right] = [a.kind === 'sequence' ? a.parts : [a], b.kind === 'sequence' ? b.parts : [b]];
  const length = Math.max(left.length, right.length);
  return Array.from({ length }, (_, at) => [left.at(at - length) ?? empty, right.at(at - length) ?? empty]);
}

/** Whether their shapes show that `a` allows all that `b` does. */
function covers<L>(a: Pattern<L>, b: Pattern<L>): boolean {
  if (a === b) return true;
  if (b === empty) return a.nullable;
  if (b.kind === 'choice') return b.parts.every((part) => covers(a, part));
  if (a.kind === 'choice') return a.parts.some((part) => covers(part, b));
  if (a.kind === 'repeat' && b.kind === 'repeat' && a.part === b.part) return a.min <= b.min && b.max <= a.max;
  if (a.kind === 'repeat' && a.part === b) return a.min <= 1;
  if (a !== empty && (a.kind === 'sequence' || b.kind === 'sequence'))
    return linedUp(a, b).every(([left, right]) => covers(left, right));
  return same(a, b);
}

/** One pattern that allows just what either does, if they differ only in their counts or in how they start. */
function joined<L>(a: Pattern<L>, b: Pattern<L>): Pattern<L> | undefined {
  if (covers(a, b)) return a;
  if (covers(b, a)) return b;
  if (a.kind === 'repeat' && b.kind === 'repeat' && a.part === b.part) {
    const touch = a.min <= b.max + 1 && b.min <= a.max + 1;
    return touch ? repeat(a.part, Math.min(a.min, b.min), Math.max(a.max, b.max)) : undefined;
  }
  const pairs = linedUp(a, b);
  const [differing, another] = pairs.filter(([left, right]) => !covers(left, right) || !covers(right, left));
  if (pairs.length < 2 || !differing || another) return undefined;
  const both = differing === pairs[0] ? smallChoice(differing) : joined(...differing);
  const members = pairs.map((pair) => (pair === differing ? (both ?? nothing) : pair[0]));
  return both && all('sequence', members);
}

/** Nested counts can be spent in many ways. Joining those keeps a state small however high the counts are. */
function smallChoice<L>(options: readonly Pattern<L>[]): Pattern<L> {
  if (options.length < 2) return options[0] ?? nothing;
  const kept: Pattern<L>[] = [];
  const waiting = options.flatMap((option) => (option.kind === 'choice' ? option.parts : [option]));
  for (const option of waiting) {
    let both: Pattern<L> | undefined;
    const at = kept.findIndex((other) => (both = joined(other, option)));
    if (!both) kept.push(option);
    else if (both !== kept[at]) {
      kept.splice(at, 1);
      waiting.push(both);
    }
  }
  return choice(kept);
}

/**
 * What may follow once a leaf that `takes` accepts has been consumed. `anywhere` ignores order, for attributes. `known`
 * keeps the answers for repeated parts, and must always come with the same `takes`.
 */
export function after<L>(
  pattern: Pattern<L>,
  takes: (leaf: L) => boolean,
  anywhere = false,
  known?: Map<Pattern<L>, Pattern<L>>,
): Pattern<L> {
  if (pattern.kind === 'leaf') return takes(pattern.leaf) ? empty : nothing;
  if (pattern.kind === 'repeat') {
    const { part, min, max } = pattern;
    if (part.kind === 'leaf') return takes(part.leaf) ? repeat(part, Math.max(min - 1, 0), max - 1) : nothing;
    const rest = known?.get(part) ?? after(part, takes, anywhere, known);
    known?.set(part, rest);
    return rest === nothing ? nothing : all('sequence', [rest, repeat(part, Math.max(min - 1, 0), max - 1)]);
  }
  const { kind, parts } = pattern;
  const options: Pattern<L>[] = [];
  const inOrder = kind === 'sequence' && !anywhere;
  for (let at = 0; at < parts.length; at++) {
    const part = parts[at] as Pattern<L>;
    const rest = after(part, takes, anywhere, known);
    if (rest !== nothing) {
      options.push(
        kind === 'choice' ? rest : all(kind, inOrder ? [rest, ...parts.slice(at + 1)] : parts.with(at, rest)),
      );
    }
    if (inOrder && !part.nullable) break;
  }
  return smallChoice(options);
}

/** The leaves that may come next. */
export function nextLeaves<L>(pattern: Pattern<L>): L[] {
  const found = new Set<L>();
  after(pattern, (leaf) => !found.add(leaf));
  return [...found];
}

export function allLeaves<L>(pattern: Pattern<L>): L[] {
  const found = new Set<L>();
  after(pattern, (leaf) => !found.add(leaf), true);
  return [...found];
}

export function replaceLeaves<L>(pattern: Pattern<L>, replace: (leaf: L) => Pattern<L> | undefined): Pattern<L> {
  if (pattern.kind === 'leaf') return replace(pattern.leaf) ?? pattern;
  if (pattern.kind === 'repeat') return repeat(replaceLeaves(pattern.part, replace), pattern.min, pattern.max);
  const parts = pattern.parts.map((part) => replaceLeaves(part, replace));
  return pattern.kind === 'choice' ? choice(parts) : all(pattern.kind, parts);
}

/** A row of places to fill, each with the leaves that could fill it. */
export type Gap<L> = L[][];

export const longestGap = 20;

function shortest<L>(gaps: readonly (Gap<L> | undefined)[]): Gap<L> | undefined {
  const possible = gaps.filter((gap) => gap !== undefined).sort((a, b) => a.length - b.length);
  const [best] = possible;
  if (best?.length !== 1) return best;
  return [[...new Set(possible.flatMap((gap) => (gap.length === 1 ? gap.flat() : [])))]];
}

/** The least that must be added to finish a pattern. */
export function gapToEnd<L>(pattern: Pattern<L>): Gap<L> {
  if (pattern.nullable) return [];
  if (pattern.kind === 'leaf') return [[pattern.leaf]];
  if (pattern.kind === 'repeat')
    return Array<Gap<L>>(Math.min(pattern.min, longestGap)).fill(gapToEnd(pattern.part)).flat();
  const gaps = pattern.parts.map(gapToEnd);
  return pattern.kind === 'choice' ? (shortest(gaps) ?? []) : gaps.flat();
}

/** The least that must be added before a leaf that `takes` accepts. Undefined if no such leaf can come any more. */
export function gapBefore<L>(pattern: Pattern<L>, takes: (leaf: L) => boolean): Gap<L> | undefined {
  if (pattern.kind === 'leaf') return takes(pattern.leaf) ? [] : undefined;
  if (pattern.kind === 'repeat') return gapBefore(pattern.part, takes);
  return shortest(
    pattern.parts.map((part, at) => {
      const gap = gapBefore(part, takes);
      return gap && pattern.kind === 'sequence' ? [...pattern.parts.slice(0, at).flatMap(gapToEnd), ...gap] : gap;
    }),
  );
}
