import { shift, type Problem } from './problem.js';

/** Problems of one kind that were counted and not kept. */
export interface Unlisted extends Pick<Problem, 'rule' | 'tolerated'> {
  amount: number;
}

export interface Problems {
  problems: Problem[];
  /** Further problems, too many to be listed. */
  unlisted?: Unlisted[];
}

// Kinds are kept apart because the config may turn any of them off, and the report lists errors first.
interface Kind extends Omit<Unlisted, 'amount'> {
  kept: number;
  /** Where those that were not kept start, so that they can be taken back too. */
  unlisted: number[];
}

/** The problems of one file, which may be read in parts. Past the first `most` of a kind, they are only counted. */
export class ProblemList {
  /** Where the part that is being read starts. Spans given to `add` count from here. */
  offset = 0;
  readonly all: Problem[] = [];
  private readonly kinds: Kind[] = [];

  constructor(private readonly most = Infinity) {}

  add(problem: Problem): void {
    const kind = this.kindOf(problem);
    // --fix mends those that are not listed too.
    if (kind.kept >= this.most && !problem.fix) return void kind.unlisted.push(problem.span.start + this.offset);
    kind.kept++;
    problem.span = shift(problem.span, this.offset);
    for (const part of problem.related ?? []) part.span = shift(part.span, this.offset);
    if (problem.fix) problem.fix.span = shift(problem.fix.span, this.offset);
    this.all.push(problem);
  }

  /** Counts a problem without its words, if it would not be kept. Returns whether it did. */
  countIfFull(rule: Problem['rule'], start: number): boolean {
    const kind = this.kindOf({ rule });
    return kind.kept >= this.most && kind.unlisted.push(start + this.offset) > 0;
  }

  /** Takes back what was found from `position` on, once it turns out to follow from an earlier mistake. */
  retractFrom(position: number): void {
    const from = position + this.offset;
    while ((this.all.at(-1)?.span.start ?? -1) >= from) this.kindOf(this.all.pop() as Problem).kept--;
    for (const { unlisted } of this.kinds) while ((unlisted.at(-1) ?? -1) >= from) unlisted.pop();
  }

  result(): Problems {
    return {
      problems: this.all.sort((a, b) => a.span.start - b.span.start),
      unlisted: this.kinds
        .filter(({ unlisted }) => unlisted.length > 0)
        .map(({ rule, tolerated, unlisted }) => ({ rule, tolerated, amount: unlisted.length })),
    };
  }

  private kindOf({ rule, tolerated = false }: Pick<Problem, 'rule' | 'tolerated'>): Kind {
    let kind = this.kinds.find((one) => one.rule === rule && one.tolerated === tolerated);
    if (!kind) this.kinds.push((kind = { rule, tolerated, kept: 0, unlisted: [] }));
    return kind;
  }
}
