import { didYouMean, nearest } from '../../../findings/nearest.js';
import { listOf, quote } from '../../../findings/wording.js';
import { oneOf, type Expectation } from '../../content/wording.js';
import { compileRegex } from '../regex/compile.js';
import { knownType } from './built-ins.js';
import { expectationOf } from './describe.js';
import { conflictOf, type Wording } from './facet-rules.js';
import { applicableKinds, boundKinds, overlay, testOf } from './facets.js';
import { isRefusal, parseForm, parseValue, type Refusal } from './parse-value.js';
import {
  facetOf,
  type Assertion,
  type Facet,
  type Prefixes,
  type SimpleType,
  type TypedValue,
  type Version,
  type WhiteSpace,
} from './simple-type.js';
import { valueKey } from './value-key.js';
import { handleWhiteSpace } from './values/strings.js';

export interface FacetSource {
  kind: string;
  /** As written. For an assertion, its test. */
  value: string;
  isFixed: boolean;
  prefixes: Prefixes;
  /** For an assertion. */
  test?: Assertion;
}

const keywords: Record<string, string[]> = {
  whiteSpace: ['preserve', 'replace', 'collapse'],
  explicitTimezone: ['required', 'prohibited', 'optional'],
};

function badValue({ kind, value }: FacetSource, { expected, help }: Expectation): Wording {
  return { message: `The ${kind} value is ${value === '' ? 'empty' : quote(value)}, but must be ${expected}`, help };
}

/** A bound is a value of the base, however that wants it written. An exclusive one may also repeat the base's. */
function parseBound({ kind, value, prefixes }: FacetSource, base: SimpleType): TypedValue | Refusal {
  const bound = parseForm(base, value, prefixes);
  if (isRefusal(bound)) return bound;
  const old = facetOf(base, kind);
  if (old && base.space.key(old.value) === base.space.key(bound.text)) return bound;
  const facet = base.facets.find((facet) => facet !== old && facet.kind !== 'pattern' && !facet.holds(bound));
  return facet ? { type: base, text: bound.text, facet } : bound;
}

/** Gathers the sound facets of one restriction. */
export class Restriction {
  private readonly limits: Facet[] = [];
  private readonly values = new Map<string, string>();
  private readonly patterns = new Map<string, { test(text: string): boolean }>();
  private readonly assertions: Assertion[] = [];
  private readonly kinds: string[];

  constructor(
    private readonly base: SimpleType,
    private readonly version: Version,
  ) {
    this.kinds = applicableKinds(base, version);
  }

  /** Takes a facet, or says what is wrong with it. */
  add(source: FacetSource): Wording | undefined {
    if (!this.kinds.includes(source.kind)) return this.inapplicable(source.kind);
    if (source.kind === 'enumeration') return this.addValue(source);
    if (source.kind === 'pattern') return this.addPattern(source.value);
    if (source.kind !== 'assertion') return this.addLimit(source);
    if (source.test) this.assertions.push(source.test);
    return undefined;
  }

  /** How the restricted type differs from its base. */
  changes(): Partial<SimpleType> {
    const { base, values } = this;
    const own = [...this.limits];
    const addChoice = (kind: string, choices: string[], holds: Facet['holds']): void => {
      if (choices.length > 0) own.push({ kind, value: '', choices, isFixed: false, isBuiltIn: false, holds });
    };
    const patterns = [...this.patterns.values()];
    addChoice('enumeration', [...values.values()], (value) => values.has(valueKey(value)));
    addChoice('pattern', [...this.patterns.keys()], ({ text }) => patterns.some((pattern) => pattern.test(text)));
    return {
      facets: overlay(base.facets, own),
      assertions: [...base.assertions, ...this.assertions],
      whiteSpace: (facetOf({ facets: own }, 'whiteSpace')?.value as WhiteSpace | undefined) ?? base.whiteSpace,
      hasFacets: base.hasFacets || own.length > 0 || this.assertions.length > 0,
    };
  }

  private inapplicable(kind: string): Wording {
    const { base, kinds } = this;
    if (applicableKinds(base, '1.1').includes(kind)) return { message: `The facet ${kind} needs XSD 1.1` };
    const target = base.variety === 'atomic' ? `the type ${base.builtIn}` : `a ${base.variety} type`;
    const meant = nearest(kind, kinds, 1);
    const help = didYouMean(meant, String) ?? `Use ${listOf(kinds)}.`;
    return { message: `The facet ${kind} does not apply to ${target}`, help };
  }

  private addValue(source: FacetSource): Wording | undefined {
    const value = parseValue(this.base, source.value, source.prefixes);
    if (isRefusal(value)) return badValue(source, expectationOf(value));
    const key = valueKey(value);
    if (!this.values.has(key)) this.values.set(key, value.text);
    return undefined;
  }

  private addPattern(source: string): Wording | undefined {
    const regex = compileRegex(source, this.version);
    const usable = 'mistake' in regex ? regex.tolerated : regex;
    if (usable) this.patterns.set(source, usable);
    if (!('mistake' in regex)) return undefined;
    const { mistake, help, isAllowed } = regex;
    const message = `The pattern ${quote(source)} ${isAllowed ? 'may not work' : 'is not valid'}: ${mistake}`;
    return { message, help, standing: usable && (isAllowed ? 'allowed' : 'tolerated') };
  }

  private expectedLimit(source: FacetSource, text: string): Expectation | undefined {
    const { kind, prefixes } = source;
    const words = keywords[kind];
    if (words) return words.includes(text) ? undefined : oneOf(words, text);
    const amount = knownType(kind === 'totalDigits' ? 'positiveInteger' : 'nonNegativeInteger', this.version);
    const value = boundKinds.includes(kind) ? parseBound(source, this.base) : parseValue(amount, text, prefixes);
    return isRefusal(value) ? expectationOf(value) : undefined;
  }

  private addLimit(source: FacetSource): Wording | undefined {
    const { base } = this;
    const { kind } = source;
    const value = handleWhiteSpace(source.value, 'collapse');
    const expectation = this.expectedLimit(source, value);
    if (expectation) return badValue(source, expectation);
    const isFixed = source.isFixed || facetOf(base, kind)?.isFixed === true;
    const facet = { kind, value, isFixed, isBuiltIn: false, holds: testOf(kind, value, base) };
    const conflict = conflictOf(facet, this.limits, base);
    if (!conflict) this.limits.push(facet);
    return conflict;
  }
}
