import { quote } from './wording.js';

/** Insertions, deletions, changes and swaps of neighbours between two texts; past `most`, any larger number. */
function editDistance(a: string, b: string, most: number): number {
  if (Math.abs(a.length - b.length) > most) return Infinity;
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    let smallest = i;
    for (let j = 1; j <= b.length; j++) {
      const change = (last[j - 1] ?? 0) + (a[i - 1] === b[j - 1] ? 0 : 1);
      let cost = Math.min(change, (last[j] ?? 0) + 1, (row[j - 1] ?? 0) + 1);
      if (a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) cost = Math.min(cost, (beforeLast[j - 2] ?? 0) + 1);
      row.push(cost);
      smallest = Math.min(smallest, cost);
    }
    if (smallest > most) return Infinity;
    [beforeLast, last] = [last, row];
  }
  return last[b.length] ?? 0;
}

function plausibleEdits(length: number): number {
  if (length < 3) return 0;
  if (length < 6) return 1;
  return length < 12 ? 2 : 3;
}

/**
 * The candidate that `word` most likely misspells, if any is within `most` edits. Letter case costs nothing, and of
 * two that are equally near, one with the same first letter wins.
 */
export function nearest(
  word: string,
  candidates: Iterable<string>,
  most = plausibleEdits(word.length),
): string | undefined {
  const lowerWord = word.toLowerCase();
  let best: string | undefined;
  let least = most + 1;
  for (const candidate of candidates) {
    if (candidate === word) continue;
    const lowerCandidate = candidate.toLowerCase();
    const edits = editDistance(lowerWord, lowerCandidate, Math.ceil(least) - 1);
    if (edits === 0) return candidate;
    const distance = edits + (lowerCandidate[0] === lowerWord[0] ? 0 : 0.5);
    if (distance >= least) continue;
    best = candidate;
    least = distance;
  }
  return best;
}

/** The help for a slip, if it is known what was meant. `show` writes it as the file would, such as in angle brackets. */
export function didYouMean(meant: string | undefined, show: (word: string) => string = quote): string | undefined {
  return meant === undefined ? undefined : `Did you mean ${show(meant)}?`;
}

/** The help for a value that looks just like an allowed one, as text from a file name on macOS may. */
export function lookalikeHelp(found: string, allowed: readonly string[]): string | undefined {
  const composed = found.normalize();
  return allowed.some((value) => value !== found && value.normalize() === composed)
    ? 'It looks the same, but is written with other Unicode characters. Copy the value from the schema.'
    : undefined;
}
