import { ProblemList, type Problems } from '../../../findings/problem-list.js';
import type { Problem } from '../../../findings/problem.js';
import { wordsOf } from '../../reader/characters.js';
import type { Source } from '../model/components.js';
import { documentationOf } from '../model/documentation.js';
import type { PlaceTable } from './place-table.js';

/** Past this many values that were passed over, any reference may be to one of them. */
const mostDoubts = 100_000;

/** A suggestion compares a reference with every ID or key, so a document gets about this many comparisons. */
const mostComparisons = 2_000_000;

export interface Assessment extends Problems {
  /** The namespaces whose schemas are not here, but were needed for a verdict. */
  needed: Set<string>;
  /** Those that stood only where the schema does not insist on a declaration. */
  met: Set<string>;
}

/** The problems of one document, and what keeps a mistake from causing further ones. */
export class Log {
  /** The local names of all that was found faulty or missing inside an element with assertions. */
  blamed: string[] | undefined;
  /** How often something was missing, misspelt or skipped. A key may lack a field because of that. */
  gaps = 0;
  private comparisons = 0;
  private last: Problem | undefined;
  private readonly list: ProblemList;
  private readonly needed = new Set<string>();
  private readonly met = new Set<string>();
  private readonly doubts = new Set<string>();

  constructor(
    most: number,
    private readonly absent: (namespace: string) => boolean,
  ) {
    this.list = new ProblemList(most);
  }

  /** `about` has the local names of the elements and attributes at fault. */
  add(problem: Problem, ...about: string[]): void {
    this.blamed?.push(...about, ...(problem.lacks ?? []));
    if (problem.lacks) this.gaps++;
    // Scopes inside one another find the same repeat.
    const { last } = this;
    const isKnown =
      problem.rule === 'xsd/duplicate-key' &&
      last?.message === problem.message &&
      last.span.start === problem.span.start;
    if (!isKnown) this.list.add((this.last = problem));
  }

  /** A generated file may have the same mistake a million times, so one that is not listed is not worded either. */
  addLazily(rule: Problem['rule'], start: number, word: () => Problem, ...about: string[]): void {
    if (this.blamed || !this.list.countIfFull(rule, start)) this.add(word(), ...about);
  }

  /** Whether a namespace's schema is not here, so that nothing can be said about its names. */
  isAbsent(namespace = '', isNeeded = true): boolean {
    if (!this.absent(namespace)) return false;
    (isNeeded ? this.needed : this.met).add(namespace);
    return true;
  }

  /** Something that a type rests on could not be found. */
  lack(namespace: string): void {
    this.needed.add(namespace);
  }

  /** Notes a value that could not be checked. It may be the ID or the key that a reference names. */
  passOver(text: string): void {
    if (this.doubts.size <= mostDoubts) this.doubts.add(wordsOf(text).join(' '));
  }

  wasPassedOver(text: string): boolean {
    return this.doubts.size > mostDoubts || this.doubts.has(text);
  }

  /** The IDs or keys that a reference to nothing may have meant. */
  candidatesIn(table: PlaceTable): Iterable<string> {
    if (this.comparisons >= mostComparisons) return [];
    this.comparisons += table.size;
    return table.texts();
  }

  result(): Assessment {
    return { ...this.list.result(), needed: this.needed, met: this.met };
  }
}

/** Adds what the schema's author says of something, after the help that a problem has. */
export function documented(problem: Problem, label: string, source: Source | undefined): Problem {
  const text = problem.help?.startsWith('Did you mean') ? undefined : documentationOf(source);
  if (text) problem.help = `${problem.help ? `${problem.help} ` : ''}${label}: ${text}`;
  return problem;
}
