import { quote } from '../../../findings/wording.js';

export interface RegexMistake {
  /** A clause, such as `the "[" at character 3 is never closed`. */
  mistake: string;
  help?: string;
  /** The recommendation allows it, but asks for a warning. */
  isAllowed?: boolean;
}

/** Ends the parse. The cursor has the mistake. */
export class Unreadable extends Error {}

/** Groups and subtractions are read and matched by recursion. */
const deepest = 250;

/** A place in a pattern, and what is wrong with the pattern so far. */
export class Cursor {
  /** Counts code points. */
  at = 0;
  mistake: RegexMistake | undefined;
  private depth = 0;
  private readonly characters: string[];

  constructor(
    source: string,
    readonly version: '1.0' | '1.1',
  ) {
    this.characters = Array.from(source);
  }

  /** Empty at the end. */
  peek(ahead = 0): string {
    return this.characters[this.at + ahead] ?? '';
  }

  next(): string {
    return this.characters[this.at++] ?? '';
  }

  skip(character: string): boolean {
    if (this.peek() !== character) return false;
    this.at++;
    return true;
  }

  takeWhile(allowed: RegExp): string {
    const start = this.at;
    while (allowed.test(this.peek())) this.at++;
    return this.since(start);
  }

  since(start: number): string {
    return this.characters.slice(start, this.at).join('');
  }

  /** Reads what the bracket before the cursor opens. */
  nested<Result>(read: () => Result): Result {
    if (++this.depth > deepest) this.fail(this.at - 1, `is nested more than ${deepest} levels deep`);
    const result = read();
    this.depth--;
    return result;
  }

  /** Notes a mistake in what was read since `start`, whose meaning is plain all the same. The first is kept. */
  tolerate(start: number, predicate: string, help?: string, isAllowed = false): void {
    if (this.mistake && (isAllowed || !this.mistake.isAllowed)) return;
    // JSON's doubled backslashes would show another pattern than the one that was written.
    this.mistake = {
      mistake: `the ${quote(this.since(start)).replaceAll('\\\\', '\\')} at character ${start + 1} ${predicate}`,
      ...(help !== undefined && { help }),
      ...(isAllowed && { isAllowed }),
    };
  }

  fail(start: number, predicate: string, help?: string): never {
    this.mistake = undefined;
    this.tolerate(start, predicate, help);
    throw new Unreadable();
  }

  failUnclosed(start: number): never {
    this.at = start + 1;
    this.fail(start, 'is never closed', literalHelp(this.since(start)));
  }
}

export function literalHelp(character: string): string {
  return `Write \\${character} for the character itself.`;
}
