import { nearest } from '../../../findings/nearest.js';
import { count, quote } from '../../../findings/wording.js';
import { once } from '../../../memo.js';
import { shortList } from '../axes.js';
import type { XPathScope } from '../contract.js';
import { fail, failToSupport } from '../error.js';
import { readsOf, remembering, type Compiled, type Focus } from '../evaluation.js';
import type { Sequence } from '../items.js';
import { functionNamespace, type ResolvedName } from '../names.js';
import { casting } from '../operations.js';
import type { Compile } from '../paths.js';
import { casterFor } from '../sequence-types.js';
import type { Call, Syntax } from '../syntax.js';
import { conversionIn1 } from '../version1.js';
import { dateFunctions } from './dates.js';
import { ofOne, type Definition } from './definition.js';
import { dateFormatFunctions } from './format-date.js';
import { numberFormatFunctions } from './format-number.js';
import { nodeFunctions } from './nodes.js';
import { numberFunctions } from './numbers.js';
import { regexFunctions } from './regex.js';
import { sequenceFunctions } from './sequences.js';
import { codepointCollation, stringFunctions } from './strings.js';

const groups = [
  dateFunctions,
  dateFormatFunctions,
  numberFormatFunctions,
  nodeFunctions,
  numberFunctions,
  regexFunctions,
  sequenceFunctions,
  stringFunctions,
];

const standardFunctions = once(() => new Map(groups.flatMap((group) => Object.entries(group()))));

const takingCollation =
  /^(compare|contains|(starts|ends)-with|substring-.*|distinct-values|index-of|deep-equal|min|max)$/;

const takingCondition = /^(not|boolean|exists|empty)$/;

const givingCondition = /^(not|boolean|exists|empty|true|false|contains|(starts|ends)-with|matches|lang|key|id)$/;

/** Those of XPath 3.1 and XSLT that have no definition here. */
const lacking =
  /^(analyze-string|apply|filter|fold-.*|for-each.*|format-integer|function-.*|(inner|outer)most|json-.*|parse-.*|path|serialize|sort|transform|unparsed-.*|xml-to-json|system-property|(element|type)-available|.*environment-variables?)$/;

function failToFind({ namespace, local, written, offset }: ResolvedName): never {
  const isStandard = namespace === functionNamespace;
  if (isStandard ? lacking.test(local) : /xpath-functions\/|exslt\.org|saxon\.sf\.net|^java:/.test(namespace))
    failToSupport(`${written}()`, offset);
  const meant = isStandard ? nearest(local, standardFunctions().keys()) : undefined;
  return fail(`there is no function ${quote(written)}${meant ? `, but there is ${quote(meant)}` : ''}`, offset);
}

function checkArity({ written, offset }: ResolvedName, given: number, [least, most]: Definition['arity']): void {
  if (given >= least && given <= most) return;
  const range = most === Infinity ? `at least ${count(least, 'argument')}` : `${least} to ${most} arguments`;
  fail(`${written}() takes ${least === most ? count(least, 'argument') : range}, not ${given}`, offset);
}

function checkCollation(collation: Syntax | undefined, { offset }: ResolvedName): void {
  const isDefault = collation?.kind === 'call' && collation.name.local === 'default-collation';
  if (isDefault || (collation?.kind === 'literal' && collation.value.value === codepointCollation)) return;
  failToSupport('a collation other than that of code points', offset);
}

function definitionOf(call: Call, scope: XPathScope): Definition {
  const { name } = call;
  const standard = name.namespace === functionNamespace ? standardFunctions().get(name.local) : undefined;
  return (
    scope.definition?.(call) ?? standard ?? ofOne(casting(casterFor(scope, name) ?? failToFind(name), name.local, true))
  );
}

function operandsOf({ name, operands: written }: Call, { arity, implied }: Definition, standardName: string): Syntax[] {
  const operands = [...written];
  if (operands.length === arity[1] + 1 && takingCollation.test(standardName)) checkCollation(operands.pop(), name);
  checkArity(name, operands.length, arity);
  if (!implied || operands.length === arity[1]) return operands;
  const item: Syntax = { kind: 'context' };
  return [
    ...operands,
    implied === 'item' ? item : { kind: 'call', name: { ...name, local: 'string' }, operands: [item] },
  ];
}

export function compileCall(call: Call, scope: XPathScope, compile: Compile): Compiled {
  const definition = definitionOf(call, scope);
  const standardName = call.name.namespace === functionNamespace ? call.name.local : '';
  const operands = operandsOf(call, definition, standardName)
    .map(compile)
    .map((operand) => (operand.first && takingCondition.test(standardName) ? operand.first : operand));
  const conversions = scope.version === 1 ? operands.map((_, index) => conversionIn1(standardName, index)) : undefined;
  const apply = (values: Sequence[], focus: Focus): Sequence => {
    const converted = conversions ? values.map((items, index) => conversions[index]?.(items) ?? items) : values;
    const result = definition.call(converted, focus, scope) ?? [];
    return 'kind' in result ? [result] : result;
  };
  // Such as the sum of all lines, asked for at each line.
  const ofMany = operands.length === 1 && !definition.reads && remembering((items, focus) => apply([items], focus));
  return {
    reads: readsOf(operands) | (definition.reads ?? 0),
    isCondition: givingCondition.test(standardName),
    evaluate(focus) {
      const values = operands.map((operand) => operand.evaluate(focus));
      return ofMany && values[0] && values[0].length > shortList ? ofMany(values[0], focus) : apply(values, focus);
    },
  };
}
