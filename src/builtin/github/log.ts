import { isPartial, opaque, type DataDocument } from '../../data/document/document.js';
import { nearest } from '../../findings/nearest.js';
import type { Problem, Span } from '../../findings/problem.js';
import { capitalised, listOf, quote } from '../../findings/wording.js';
import type { Field } from './field.js';
import { spanInScalar } from './scalar-span.js';

export type Wording = Omit<Problem, 'span'>;

const conflict = 'github/conflicting-keys';

/** A key that does not belong where it stands. */
interface Stray {
  field: Field;
  wording: Wording;
  /** The key that it is, or is a slip for. Undefined if it is like none. */
  meant?: string;
}

interface Lack {
  field: Field;
  /** Any one of these would do. */
  keys: string[];
  help?: string;
}

/** The known name that a word misspells. GitHub adds names such as `unlocked` to `locked`, so those are no slips. */
export function slipFor(word: string, known: readonly string[]): string | undefined {
  const meant = nearest(word, known);
  return meant === undefined || word === `un${meant}` || word === `re${meant}` ? undefined : meant;
}

/** The problems of one document, one for each place. */
export class Log {
  private readonly found = new Map<number, Problem>();
  private readonly strays: Stray[] = [];
  private readonly lacks: Lack[] = [];
  /** The fields that have a finding, and all that hold them. */
  private readonly flawed = new Set<Field>();

  constructor(
    private readonly document: DataDocument,
    private readonly text: string,
  ) {}

  /** An alias leads to one place more than once, and the first finding there stands. */
  add(problem: Problem): void {
    const former = this.found.get(problem.span.start);
    if (!former || (former.tolerated && !problem.tolerated)) this.found.set(problem.span.start, problem);
  }

  /** At a key, or at the start of a value that has none. */
  atKey(field: Field, wording: Wording, part?: Span): void {
    const { head } = this.document.locate(field.path);
    this.addFor(field, wording, part ? spanInScalar(this.text, head, field.key, part) : head);
  }

  /** At a scalar or a part of it. A collection or an empty value is reported at its key. */
  atValue(field: Field, wording: Wording, part?: Span): void {
    if (field.value === opaque) return;
    if (typeof field.value === 'object') return this.atKey(field, wording);
    const { value } = this.document.locate(field.path);
    this.addFor(field, wording, part ? spanInScalar(this.text, value, field.value as string, part) : value);
  }

  stray(field: Field, wording: Wording, meant?: string): void {
    this.strays.push({ field, wording, meant });
    this.mark(field);
  }

  lack(field: Field, keys: string[], help?: string): void {
    if (!isPartial(field.value)) this.lacks.push({ field, keys, help });
  }

  isFlawed(field: Field | undefined): boolean {
    return field !== undefined && this.flawed.has(field);
  }

  /** Whether a key is written somewhere, but misspelt or out of place, so that what rests on it is in doubt. */
  isAstray(key: string): boolean {
    return this.strays.some(({ meant }) => meant === key);
  }

  finish(): Problem[] {
    const told = new Set<Field>();
    for (const { field, keys, help } of this.lacks) {
      const isOfTwoKinds = this.strays.some((each) => each.field.parent === field && each.wording.rule === conflict);
      if (isOfTwoKinds || told.has(field) || keys.some((key) => this.isAstray(key))) continue;
      told.add(field);
      const wanted = listOf(keys.map(quote));
      const unknown = this.strays.find((each) => each.field.parent === field && each.meant === undefined);
      const message = `${capitalised(field.label)} lacks ${wanted}`;
      if (unknown) unknown.wording = { ...unknown.wording, help: `${message}.`, tolerated: false };
      else this.atKey(field, { rule: 'github/missing-key', message, help: help ?? `Add ${wanted}.`, lacks: keys });
    }
    for (const { field, wording } of this.strays) this.atKey(field, wording);
    return [...this.found.values()];
  }

  private addFor(field: Field, wording: Wording, span: Span): void {
    this.add({ ...wording, span });
    this.mark(field);
  }

  private mark(field: Field): void {
    for (let each: Field | undefined = field; each; each = each.parent) this.flawed.add(each);
  }
}
