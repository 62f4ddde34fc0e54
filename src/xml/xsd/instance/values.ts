import type { Problem } from '../../../findings/problem.js';
import { quote } from '../../../findings/wording.js';
import { valueProblem, type Expectation, type Value } from '../../content/wording.js';
import { localPart, prefixesAt, type Element } from '../../document/element.js';
import { labelOf } from '../../document/places.js';
import { expectationOf } from '../datatypes/describe.js';
import { isRefusal, parseValue } from '../datatypes/parse-value.js';
import type { Atom, Prefixes, SimpleType, TypedValue } from '../datatypes/simple-type.js';
import { valueKey } from '../datatypes/value-key.js';
import type { Schema, Source, ValueConstraint } from '../model/components.js';
import type { Ids } from './ids.js';
import { documented, type Log } from './log.js';

/** What a declaration says of a value beside its type. */
interface Declared {
  constraint?: ValueConstraint;
  source?: Source;
}

/** Checks the text of elements and the values of attributes. */
export class Values {
  private scope: Element | undefined;
  private readonly prefixes: Prefixes = (prefix) => this.scope && prefixesAt(this.scope)(prefix);

  constructor(
    private readonly schema: Schema,
    private readonly log: Log,
    private readonly ids: Ids,
    private readonly isUnparsedEntity: (name: string) => boolean,
  ) {}

  /** Without a `text`, the declaration's value stands in. Undefined if the value is faulty. */
  check(
    holder: Value,
    text: string | undefined,
    type: SimpleType,
    declared: Declared | undefined,
  ): TypedValue | undefined {
    const constraint = declared?.constraint;
    const lacks = this.schema.lacking.size > 0 ? this.schema.lacking.get(type) : undefined;
    if (lacks !== undefined) {
      if (text !== undefined) this.log.lack(lacks);
      return void this.log.passOver(text ?? '');
    }
    this.scope = holder.element;
    const prefixes = text === undefined && constraint ? constraint.prefixes : this.prefixes;
    const value = parseValue(type, text ?? constraint?.text ?? '', prefixes);
    if (isRefusal(value) && !constraint?.isFixed)
      return this.refuse(holder, () => expectationOf(value), declared, text);
    if (isRefusal(value) || (constraint?.isFixed && text !== undefined && !equals(value, constraint, type)))
      return this.refuse(holder, () => ({ expected: quote(constraint?.text ?? '') }), declared, text);
    for (const atom of value.atoms) {
      const { builtIn } = atom.type;
      if (builtIn === 'ID') this.ids.define(atom.text, holder);
      else if (builtIn === 'IDREF') this.ids.refer(atom.text, holder);
      else {
        const expected = this.undeclared(atom);
        if (expected !== undefined) return this.refuse(holder, () => ({ expected }), declared, text);
      }
    }
    return value;
  }

  /** What a name should have been, if its type wants it declared and it is not. */
  private undeclared({ type: { builtIn }, text, namespace }: Atom): string | undefined {
    if (builtIn === 'ENTITY' && !this.isUnparsedEntity(text))
      return 'the name of an unparsed entity that the DOCTYPE declares';
    if (builtIn !== 'NOTATION' || this.schema.notations.get({ namespace, local: localPart(text) })) return undefined;
    return 'the name of a notation that the schema declares';
  }

  refuse(holder: Value, expect: () => Expectation, declared: Declared | undefined, text = ''): undefined {
    const { element, attribute } = holder;
    const label = (): string => (attribute === undefined ? labelOf(element) : quote(attribute));
    const word = (): Problem => documented(valueProblem('xsd', holder, expect()), label(), declared?.source);
    this.log.addLazily(
      'xsd/invalid-value',
      element.start,
      word,
      attribute === undefined ? element.tag.local : localPart(attribute),
    );
    this.log.passOver(text);
  }
}

/** The type may be another than the declared one, by xsi:type, and then reads the fixed value in its own way. */
function equals(value: TypedValue, { key, text, prefixes }: ValueConstraint, type: SimpleType): boolean {
  if (valueKey(value) === key) return true;
  const fixed = parseValue(type, text, prefixes);
  return !isRefusal(fixed) && valueKey(fixed) === valueKey(value);
}
