import { quote } from '../../../findings/wording.js';
import { isBlank, matchAt } from '../../reader/characters.js';
import { blocks, category, escapedClasses } from '../../xsd/regex/character-sets.js';
import { fail } from '../error.js';

/** What stands between the brackets of a JavaScript class, which starts with `^` if it is negated. */
type Members = string;

const escapedMembers: Record<string, Members> = { n: '\\n', r: '\\r', t: '\\t', ...escapedClasses };

const negated = (members: Members): Members => (members.startsWith('^') ? members.slice(1) : `^${members}`);

const escapedCode = (code: number): string => `\\u{${code.toString(16)}}`;

const literal = (character: string): string => escapedCode(character.codePointAt(0) ?? 0);

function blockMembers(name: string): Members | undefined {
  const has = blocks().get(name);
  if (!has) return undefined;
  let members = '';
  // Blocks start and end at multiples of 16.
  for (let code = 0, wasInside = false; code <= 0x110000; code += 16) {
    const isInside = has(code);
    if (isInside !== wasInside) members += isInside ? `${escapedCode(code)}-` : escapedCode(code - 1);
    wasInside = isInside;
  }
  return members;
}

/** Rewrites XPath's dialect, which is XSD's with anchors, back-references and reluctant quantifiers. */
class Rewriter {
  private at = 0;
  private groups = 0;

  constructor(
    private readonly source: string,
    private readonly flags: string,
  ) {}

  rewrite(): string {
    let result = '';
    while (this.at < this.source.length) result += this.token();
    return result;
  }

  private take(pattern: RegExp): string | undefined {
    const taken = matchAt(pattern, this.source, this.at)?.[0];
    this.at += taken?.length ?? 0;
    return taken;
  }

  private token(): string {
    if (this.take(/\[/y)) return this.characterClass();
    // A second digit belongs to a back-reference only if there is such a group.
    const hasTwoDigits = Number(matchAt(/\\([1-9]\d)/y, this.source, this.at)?.[1]) <= this.groups;
    const backReference = this.take(hasTwoDigits ? /\\\d\d/y : /\\[1-9]/y);
    if (backReference) return `(?:${backReference})`;
    if (matchAt(/\((?!\?)/y, this.source, this.at)) this.groups++;
    if (this.take(/\\/y)) return `[${this.escape()}]`;
    if (this.take(/\./y)) return this.flags.includes('s') ? '[^]' : '[^\\n\\r]';
    // JavaScript's own lines also end at a carriage return and at U+2028.
    if (this.take(/\^/y)) return this.flags.includes('m') ? '(?:^|(?<=\\n)(?!$))' : '(?:^)';
    if (this.take(/\$/y)) return this.flags.includes('m') ? '(?:(?=\\n)|(?<!\\n)$)' : '(?:$)';
    return this.take(/\(\?:|(?!\(\?)[^]/uy) ?? this.reject();
  }

  private escape(): Members {
    const property = this.take(/p\{[\w-]+\}/iy);
    if (property) {
      const name = property.slice(2, -1);
      const members = category(name) ? `\\p{${name}}` : (blockMembers(name) ?? this.reject());
      return property.startsWith('P') ? negated(members) : members;
    }
    const letter = this.take(/[nrtsicdwSICDW\\|.?*+(){}$^[\]-]/y) ?? this.reject();
    const opposite = escapedMembers[letter.toLowerCase()];
    return escapedMembers[letter] ?? (opposite ? negated(opposite) : literal(letter));
  }

  private member(): Members {
    return this.take(/\\/y) ? this.escape() : literal(this.take(/[^[\]]/uy) ?? this.reject());
  }

  private characterClass(): string {
    const isNegated = this.take(/\^/y);
    const parts: Members[] = [];
    do {
      const first = this.member();
      parts.push(this.take(/-(?![[\]]|-\[)/y) ? `${first}-${this.member()}` : first);
    } while (this.take(/(?=\]|-\[)/y) === undefined);
    const leftOut = this.take(/-\[/y) && this.characterClass();
    if (!this.take(/\]/y)) this.reject();
    // A lookahead is never tried again, so parts that overlap do not multiply the ways to match.
    const set = parts.some((part) => part.startsWith('^'))
      ? `(?${isNegated ? '!' : '='}[${parts.join(']|[')}])[^]`
      : `[${isNegated ?? ''}${parts.join('')}]`;
    return `(?:${leftOut ? `(?!${leftOut})` : ''}${set})`;
  }

  private reject(): never {
    throw new SyntaxError();
  }
}

/** The flag `x` removes white space, except inside a class. */
function withoutSpace(source: string): string {
  let depth = 0;
  return source.replace(/\\[[\]\\]|[[\] \t\r\n]/g, (found) => {
    if (found === '[' || found === ']') depth += found === '[' ? 1 : -1;
    return depth === 0 && isBlank(found) ? '' : found;
  });
}

/** The result is global. */
export function toNativeRegex(source: string, flags: string): RegExp {
  if (/[^smixq]/.test(flags)) fail(`${quote(flags)} has flags other than s, m, i, x and q`);
  try {
    const rewritten = flags.includes('q')
      ? Array.from(source, literal).join('')
      : new Rewriter(flags.includes('x') ? withoutSpace(source) : source, flags).rewrite();
    return new RegExp(rewritten, flags.includes('i') ? 'giu' : 'gu');
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return fail(`${quote(source).replaceAll('\\\\', '\\')} is not a valid regular expression`);
  }
}
