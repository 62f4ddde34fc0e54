import { listOf, quote } from '../../../../findings/wording.js';
import type { Wording } from '../../../../xml/document/places.js';
import { trimSpace } from '../../../../xml/reader/characters.js';

/** After `%%` and `%n`, aapt2 skips nothing more. After any other argument, it skips the letter that ends it. */
const argument = /%(?:[%n]|(?!$)(\d+|<\$?)?([-#+ ,(\d]*)(.?))/gs;

/** With one of these letters, aapt2 takes the string for a date format. */
const timeLetters = /[DFKMWZkmwyz]/;

/** The text as the app gets it, as far as that matters to format arguments. */
function unescaped(raw: string): string {
  return trimSpace(raw).replace(/\\u([\da-fA-F]{4})|\\(.)|"|[\t\r\n]/gs, (whole, code?: string, letter?: string) => {
    if (code) return String.fromCharCode(parseInt(code, 16));
    if (letter) return 'nt'.includes(letter) ? '\n' : letter;
    return whole === '"' ? '' : ' ';
  });
}

/** Finds a string that has several arguments, one of them without a position. */
export function formatArgumentsProblem(raw: string): Wording | undefined {
  if (!/%|\\u0025/.test(raw)) return undefined;
  const found = [...unescaped(raw).matchAll(argument)].filter((match) => match[2] !== undefined);
  if (found.length < 2 || found.some(([, , , letter = '']) => timeLetters.test(letter))) return undefined;
  const unnumbered = found.map(([whole]) => whole).filter((whole) => !/^%\d+\$?$/.test(whole));
  if (unnumbered.length === 0) return undefined;
  const verb = unnumbered.length > 1 ? 'have' : 'has';
  return {
    rule: 'android/format-arguments',
    message: `The string has ${found.length} format arguments, but ${listOf(unnumbered.map(quote), 'and', 4)} ${verb} no position`,
    help: 'Number them, as in %1$s and %2$d. If the percent signs are plain text, add formatted="false".',
  };
}
