import { nearest } from '../../../findings/nearest.js';
import { count, quote } from '../../../findings/wording.js';
import { once } from '../../../memo.js';
import type { XPathScope } from '../contract.js';
import { fail } from '../error.js';
import { callSyntax } from '../bridge.js';
import { functionNamespace, resolveName, type ResolvedName } from '../names.js';
import { casting, type Operation } from '../operations.js';
import { casterFor } from '../sequence-types.js';
import { childAt, syntaxOf, type Syntax } from '../syntax.js';
import { dateFunctions } from './dates.js';
import type { Definition } from './definition.js';
import { nodeFunctions } from './nodes.js';
import { numberFunctions } from './numbers.js';
import { regexFunctions } from './regex.js';
import { sequenceFunctions } from './sequences.js';
import { codepointCollation, stringFunctions } from './strings.js';

export interface LibraryCall {
  name: string;
  operands: Syntax[];
  takes: 'items' | 'strings' | 'condition';
  /** Whether it gives only nodes, strings, booleans or small integers, which mean to the library what they do to us. */
  givesPlainValue: boolean;
}

type LibraryFunction = Pick<Definition, 'arity' | 'implied'> & Pick<LibraryCall, 'takes' | 'givesPlainValue'>;

const allFunctions = once(() => {
  const functions = new Map<string, Definition | LibraryFunction>(
    [dateFunctions, nodeFunctions, numberFunctions, regexFunctions, sequenceFunctions, stringFunctions].flatMap(
      (group) => Object.entries(group()),
    ),
  );
  const fromLibrary = (
    names: string,
    arity: number,
    takes: LibraryCall['takes'],
    more?: Partial<LibraryFunction>,
  ): void => {
    for (const name of names.split(' '))
      functions.set(name, { arity: [arity, arity], takes, givesPlainValue: true, ...more });
  };
  fromLibrary('true false position last', 0, 'items');
  fromLibrary('not boolean', 1, 'condition');
  fromLibrary('count empty exists', 1, 'items');
  fromLibrary('reverse unordered head tail zero-or-one one-or-more exactly-one', 1, 'items', {
    givesPlainValue: false,
  });
  fromLibrary('root name local-name', 1, 'items', { arity: [0, 1], implied: 'item' });
  fromLibrary('string-length', 1, 'strings', { arity: [0, 1], implied: 'string' });
  fromLibrary('upper-case lower-case encode-for-uri iri-to-uri', 1, 'strings');
  fromLibrary('contains starts-with ends-with substring-before substring-after', 2, 'strings');
  fromLibrary('translate', 3, 'strings');
  return functions;
});

const takingCollation =
  /^(compare|contains|(starts|ends)-with|substring-.*|distinct-values|index-of|deep-equal|min|max)$/;

function failToFind({ namespace, local, written }: ResolvedName): never {
  const meant = namespace === functionNamespace ? nearest(local, allFunctions().keys()) : undefined;
  return fail(`there is no function ${quote(written)}${meant ? `, but there is ${quote(meant)}` : ''}`);
}

function checkArity({ written }: ResolvedName, given: number, [least, most]: Definition['arity']): void {
  if (given >= least && given <= most) return;
  const range = most === Infinity ? `at least ${count(least, 'argument')}` : `${least} to ${most} arguments`;
  fail(`${written}() takes ${least === most ? count(least, 'argument') : range}, not ${given}`);
}

function checkCollation(collation: Syntax | undefined): void {
  const name = collation?.children[0]?.text;
  const isDefault = collation?.kind === 'functionCallExpr' && name === 'default-collation';
  if (!isDefault && name !== codepointCollation) fail('it names a collation other than that of code points');
}

export function resolveCall(scope: XPathScope, call: Syntax): Operation | LibraryCall {
  const name = resolveName(scope, childAt(call), functionNamespace);
  const operands = [...childAt(call, 1).children];
  const found = name.namespace === functionNamespace ? allFunctions().get(name.local) : undefined;
  if (!found) {
    const caster = casterFor(scope, name) ?? failToFind(name);
    checkArity(name, operands.length, [1, 1]);
    return casting(childAt(childAt(call, 1)), caster, name.local, true);
  }
  const most = found.arity[1];
  if (operands.length === most + 1 && takingCollation.test(name.local)) checkCollation(operands.pop());
  checkArity(name, operands.length, found.arity);
  if (found.implied && operands.length < most) {
    const item = syntaxOf('contextItemExpr');
    operands.push(found.implied === 'item' ? item : callSyntax(functionNamespace, 'string', [item]));
  }
  if (!('call' in found)) return { ...found, name: name.local, operands };
  return {
    operands,
    apply(values, evaluation) {
      const result = found.call(values, evaluation, scope) ?? [];
      return 'kind' in result ? [result] : result;
    },
  };
}
