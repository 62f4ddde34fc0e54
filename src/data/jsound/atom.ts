import { knownType } from '../../xml/xsd/datatypes/built-ins.js';
import { restrictType } from '../../xml/xsd/datatypes/derive.js';
import { expectationOf } from '../../xml/xsd/datatypes/describe.js';
import type { Wording } from '../../xml/xsd/datatypes/facet-rules.js';
import { isRefusal, parseValue, type Refusal as XsdRefusal } from '../../xml/xsd/datatypes/parse-value.js';
import type { Prefixes, SimpleType, TypedValue } from '../../xml/xsd/datatypes/simple-type.js';
import type { Refusal } from '../json-schema/graph/node.js';
import { spellingOf } from '../json-schema/json.js';
import { boundFacets } from './vocabulary.js';

interface Facet {
  kind: string;
  value: string;
}

const prefixes: Prefixes = () => undefined;

/** The types that JSON has too, in the words that JSON Schema's findings use. */
const jsonPhrases: Record<string, string | undefined> = {
  string: 'a string',
  integer: 'an integer',
  decimal: 'a decimal number',
  double: 'a number',
  boolean: 'a boolean',
  null: 'null',
};

const wordsOf: Record<string, string[] | undefined> = { boolean: ['true', 'false'], null: ['null'] };

/** A number without its exponent, which XSD's decimals cannot have. */
function positional(spelling: string): string {
  const [, sign, whole = '', fraction = '', exponent] = /^([-+]?)(\d*)\.?(\d*)e([-+]?\d{1,3})$/i.exec(spelling) ?? [];
  if (exponent === undefined) return spelling;
  const point = whole.length + Number(exponent);
  const digits = ('0'.repeat(Math.max(-point, 0)) + whole + fraction).padEnd(point, '0');
  return `${sign}${digits.slice(0, Math.max(point, 0))}.${digits.slice(Math.max(point, 0))}`;
}

/** A built-in atomic type, with the facets that restrict its values. It judges a value by its text, quoted or not. */
export class Atom {
  constructor(
    readonly builtIn: string,
    readonly facets: Facet[] = [],
    /** Has all facets but the bounds. */
    private readonly type = knownType(wordsOf[builtIn] ? 'string' : builtIn, '1.1'),
    /** Has the bounds, which see a value in its time zone and not as it is written. */
    private readonly range = type,
  ) {}

  get primitive(): string {
    return wordsOf[this.builtIn] ? this.builtIn : (this.type.primitive ?? '');
  }

  restrict<Own extends Facet>(facets: Own[]): { atom: Atom; mistakes: (Wording & { facet: Own })[] } {
    const mistakes: (Wording & { facet: Own })[] = [];
    const restricted = (base: SimpleType, areBounds: boolean): SimpleType => {
      const own = facets.filter(({ kind }) => boundFacets.includes(kind) === areBounds);
      const sources = own.map(({ kind, value }) => ({
        kind,
        value: areBounds ? this.zoned(value) : value,
        isFixed: false,
        prefixes,
      }));
      const derived = restrictType(base, sources, '1.1');
      for (const mistake of derived.mistakes) mistakes.push({ ...mistake, facet: own[mistake.facet ?? 0] as Own });
      return derived.type;
    };
    const kept = this.facets.filter(({ kind }) => !facets.some((facet) => facet.kind === kind));
    const atom = new Atom(
      this.builtIn,
      [...kept, ...facets],
      restricted(this.type, false),
      restricted(this.range, true),
    );
    return { atom, mistakes };
  }

  /** A value as XSD would write it. Undefined for one of a kind that this type never takes. */
  textOf(value: unknown): string | undefined {
    const words = wordsOf[this.builtIn];
    if (words) return words.find((word) => value === word || value === JSON.parse(word));
    if (typeof value === 'string') return value;
    const spelling = typeof value === 'number' ? String(value) : spellingOf(value);
    if (spelling === undefined) return undefined;
    if (this.primitive === 'double') return spelling.replace('Infinity', 'INF');
    if (this.builtIn === 'integer') return positional(spelling).replace(/\.0*$/, '');
    return this.builtIn === 'decimal' ? positional(spelling) : undefined;
  }

  takes(value: unknown): boolean {
    return !isRefusal(this.parse(value));
  }

  /** The same text for equal values, and none for a value that is refused. */
  identityOf(value: unknown): string | undefined {
    const parsed = this.parse(value);
    return isRefusal(parsed) ? undefined : `${this.primitive} ${this.type.space.key(this.zoned(parsed.text))}`;
  }

  /** For a value that it does not take. */
  refusalOf(value: unknown): Refusal {
    const refusal = this.parse(value) as XsdRefusal;
    const { expected, help } = expectationOf(refusal);
    const { kind = '', isBuiltIn = true } = refusal.facet ?? {};
    if (!isBuiltIn) {
      const like = kind === 'pattern' ? kind : kind === 'explicitTimezone' ? 'format' : 'minimum';
      const bound = like === 'minimum' ? this.facets.find((facet) => facet.kind === kind)?.value : undefined;
      return {
        like,
        expected: [bound ? expected.replace(this.zoned(bound), bound) : expected],
        help: help?.replace('XSD', 'JSound'),
      };
    }
    const phrase = jsonPhrases[this.builtIn];
    const isText = typeof value === 'string';
    // A suggestion is in quotes, which a bare number should not get.
    return {
      like: isText && !phrase ? 'format' : 'type',
      expected: [phrase ?? expected],
      help: isText ? help : undefined,
    };
  }

  private parse(value: unknown): TypedValue | XsdRefusal {
    const text = this.textOf(value);
    if (text === undefined) return { type: this.type, text: '' };
    const parsed = parseValue(this.type, text, prefixes);
    return isRefusal(parsed) || this.facets.length === 0
      ? parsed
      : parseValue(this.range, this.zoned(parsed.text), prefixes);
  }

  /** A date or a time without a zone is in UTC. XSD leaves its order open. */
  private zoned(text: string): string {
    if (!/^(date|time)/.test(this.builtIn)) return text;
    return isRefusal(parseValue(knownType(this.primitive, '1.1'), `${text}Z`, prefixes)) ? text : `${text}Z`;
  }
}
