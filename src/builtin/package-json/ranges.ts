/** The versions from the first up to, but not including, the second. Each is its three numbers in one. */
type Interval = [number, number];

const base = 100_000;
const comparator = /^(\^|~>?|[<>]=?|=)?v?(\d{1,5}|[x*])(?:\.(\d{1,5}|[x*]))?(?:\.(\d{1,5}|[x*]))?$/i;

function intervalOf(text: string): Interval | undefined {
  const match = comparator.exec(text || '*');
  if (!match) return undefined;
  const [, operator = '=', ...parts] = match;
  const numbers = parts.map(Number);
  const given = numbers.slice(0, [...numbers, NaN].findIndex(Number.isNaN));
  const upTo = (length: number): number => given.slice(0, length).reduce((sum, n, at) => sum + n * base ** (2 - at), 0);
  const past = (length: number): number => upTo(length) + base ** (3 - length);
  const [low, high] = [upTo(3), past(given.length)];
  if (operator === '^') return [low, past(given.findIndex((n) => n > 0) + 1 || given.length)];
  if (operator.startsWith('~')) return [low, past(Math.min(given.length, 2))];
  if (operator.startsWith('<')) return [0, operator === '<' ? low : high];
  if (operator.startsWith('>')) return [operator === '>' ? high : low, Infinity];
  return [low, high];
}

const common = (a: Interval, b: Interval): Interval => [Math.max(a[0], b[0]), Math.min(a[1], b[1])];

function intervalsOf(range: string): Interval[] | undefined {
  const alternatives = range.split('||').map((alternative) =>
    alternative
      .trim()
      .replace(/^(\S+) - /, '>=$1 <=')
      .replace(/([<>=~^]) +/g, '$1')
      .split(/ +/)
      .map(intervalOf)
      .reduce((a, b) => a && b && common(a, b)),
  );
  return alternatives.every((each) => each !== undefined) ? alternatives : undefined;
}

/** Whether some version is in both ranges. Undefined for what is not a plain range, such as one with a pre-release. */
export function rangesOverlap(first: string, second: string): boolean | undefined {
  const [ours, theirs] = [intervalsOf(first), intervalsOf(second)];
  if (!ours || !theirs) return undefined;
  return ours.some((a) => theirs.map((b) => common(a, b)).some(([low, high]) => low < high));
}
