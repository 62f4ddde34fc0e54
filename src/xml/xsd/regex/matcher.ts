import { LimitExceeded } from '../../../findings/limits.js';
import { count, quote } from '../../../findings/wording.js';
import { getOrMake } from '../../../memo.js';
import { Automaton, startThreads, threadsKey, type Thread } from './automaton.js';
import type { Expression } from './parse.js';

interface State {
  readonly threads: readonly Thread[];
  /** By the kind of the next character. */
  readonly next: (State | undefined)[];
  accepts: boolean | undefined;
}

/** The threads and transitions that a matcher keeps: a few megabytes. */
const cacheSize = 30_000;
/** A text that fills the cache meets few states twice. This many characters are then matched without it. */
const uncachedRun = 100_000;
/** The work that a matcher may do: a reserve of a few seconds, and what each character adds. */
const reserve = 50_000_000;
const workPerCharacter = 20;

/** A deterministic automaton whose states are made as texts reach them. */
export class Matcher {
  private readonly automaton: Automaton;
  /** Characters that are in the same sets are of one kind. Kinds count from 1, in pages of 256 code points. */
  private readonly pages: (Uint32Array | undefined)[] = [];
  private readonly kinds = new Map<string, number>();
  private readonly setsOfKind: boolean[][] = [[]];
  private readonly states = new Map<string, State>();
  private cached = 0;
  private start: State;
  private mostWork = reserve;

  constructor(
    private readonly source: string,
    expression: Expression,
    highestMax: number,
  ) {
    this.automaton = new Automaton(expression, highestMax);
    this.start = this.stateOf(startThreads);
  }

  test(text: string): boolean {
    // What is left over carries on to the next text, so that many costly values cannot add up to a hang.
    this.mostWork = Math.min(this.mostWork, this.automaton.work + reserve) + text.length * workPerCharacter;
    let state = this.start;
    for (let at = 0; at < text.length;) {
      let code = text.charCodeAt(at++);
      if (code >= 0xd800 && (code = text.codePointAt(at - 1) ?? 0) > 0xffff) at++;
      const kind = this.kindOf(code, text);
      const known = state.next[kind];
      if (known) {
        state = known;
        continue;
      }
      if (state.threads.length === 0) return false;
      const threads = this.step(state.threads, kind, text);
      if (++this.cached < cacheSize) state = state.next[kind] = this.stateOf(threads);
      else [state, at] = this.runUncached(threads, text, at);
    }
    return (state.accepts ??= this.automaton.accepts(state.threads));
  }

  /** Empties the cache, and gives the state and the offset at which to go on with it. */
  private runUncached(threads: readonly Thread[], text: string, at: number): [State, number] {
    this.states.clear();
    this.cached = 0;
    this.start = this.stateOf(startThreads);
    for (const end = Math.min(at + uncachedRun, text.length); at < end && threads.length > 0;) {
      const code = text.codePointAt(at) ?? 0;
      at += code > 0xffff ? 2 : 1;
      threads = this.step(threads, this.kindOf(code, text), text);
    }
    return [this.stateOf(threads), at];
  }

  private stateOf(threads: readonly Thread[]): State {
    return getOrMake(this.states, threadsKey(threads), () => {
      this.cached += threads.length;
      return { threads, next: [], accepts: undefined };
    });
  }

  private step(threads: readonly Thread[], kind: number, text: string): Thread[] {
    this.checkWork(text);
    return this.automaton.step(threads, this.setsOfKind[kind] ?? []);
  }

  private kindOf(code: number, text: string): number {
    const page = (this.pages[code >> 8] ??= new Uint32Array(256));
    return (page[code & 0xff] ||= this.findKind(code, text));
  }

  private findKind(code: number, text: string): number {
    this.checkWork(text);
    const isInSet = this.automaton.sets.map((has) => has(code));
    this.automaton.work += isInSet.length;
    return getOrMake(this.kinds, isInSet.map(Number).join(''), () => this.setsOfKind.push(isInSet) - 1);
  }

  private checkWork(text: string): void {
    if (this.automaton.work <= this.mostWork) return;
    this.mostWork = this.automaton.work + reserve;
    const value = `a value of ${count(text.length, 'character')}`;
    throw new LimitExceeded('seconds', `The pattern ${quote(this.source)} takes too many steps on ${value}`);
  }
}
