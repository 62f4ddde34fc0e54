import { isAxis, type Axis } from '../axes.js';
import type { XPathScope } from '../contract.js';
import { functionNamespace } from '../names.js';
import { nodeTypes } from '../nodes.js';
import { binary, stepTo, withDescendants, type SequenceType, type Step, type Syntax } from '../syntax.js';
import { decimalOf, doubleOf, stringOf, type Atomic } from '../values/atomic.js';
import { parseDecimal } from '../values/decimal.js';
import { Tokens } from './tokens.js';
import { failAtHigherOrder, kindTest, nameTest, sequenceType, singleType } from './types.js';

/** From the loosest to the tightest. */
const levels = [
  'or',
  'and',
  '= != eq ne lt le gt ge is << >>',
  '< <= > >=',
  '||',
  'to',
  '+ -',
  '* div idiv mod',
  '| union',
  'intersect except',
];
const precedence = new Map(levels.flatMap((level, index) => level.split(' ').map((operator) => [operator, index])));

const isComparison = (level: number | undefined): boolean => level === 2 || level === 3;

const typeOperators = [
  ['cast', 'as'],
  ['castable', 'as'],
  ['treat', 'as'],
  ['instance', 'of'],
] as const;

function numberFrom(text: string, { version }: XPathScope): Atomic {
  if (version === 1 || /e/i.test(text)) return doubleOf(Number(text));
  return decimalOf(parseDecimal(text), text.includes('.') ? 'decimal' : 'integer');
}

/** One method for each production of the grammar. */
class Parser {
  constructor(private readonly tokens: Tokens) {}

  expression(): Syntax {
    const members = this.list();
    return members.length === 1 && members[0] ? members[0] : { kind: 'sequence', members };
  }

  private list(): Syntax[] {
    const members = [this.single()];
    while (this.tokens.take(',')) members.push(this.single());
    return members;
  }

  private closedBy(bracket: string): Syntax {
    const inside = this.expression();
    this.tokens.expect(bracket);
    return inside;
  }

  private single(): Syntax {
    const { tokens } = this;
    const following = tokens.peek(1).text;
    if (following === '$' && /^(for|let|some|every)$/.test(tokens.peek().text)) return this.binding(tokens.next().text);
    if (following !== '(' || !tokens.take('if')) return this.operators(0);
    tokens.next();
    const condition = this.closedBy(')');
    tokens.expect('then');
    const then = this.single();
    tokens.expect('else');
    return { kind: 'if', condition, then, otherwise: this.single() };
  }

  private binding(keyword: string): Syntax {
    const { tokens } = this;
    tokens.expect('$');
    const name = tokens.name('');
    tokens.expect(keyword === 'let' ? ':=' : 'in');
    const source = this.single();
    const hasMore = tokens.take(',');
    if (!hasMore) tokens.expect(keyword === 'for' || keyword === 'let' ? 'return' : 'satisfies');
    return { kind: 'binding', keyword, name, source, body: hasMore ? this.binding(keyword) : this.single() };
  }

  private operators(loosest: number): Syntax {
    const { tokens } = this;
    let left = this.typed();
    for (let previous: number | undefined; ;) {
      const level = precedence.get(tokens.peek().text);
      if (level === undefined || level < loosest) return left;
      // Only XPath 1.0 compares the result of a comparison.
      const isOnce = isComparison(level) && tokens.scope.version !== 1;
      if (isOnce && isComparison(previous)) tokens.reject();
      left = binary(tokens.next().text, left, this.operators(isOnce ? 4 : level + 1));
      previous = level;
    }
  }

  private typed(): Syntax {
    const { tokens } = this;
    let operand = this.signed();
    while (tokens.take('=>')) operand = this.call([operand]);
    for (const [operator, word] of typeOperators) {
      if (!tokens.take(operator)) continue;
      tokens.expect(word);
      const type = operator.startsWith('cast') ? singleType(tokens) : sequenceType(tokens);
      operand = { kind: 'typed', operator, operand, type };
    }
    return operand;
  }

  private signed(): Syntax {
    const isMinus = this.tokens.take('-');
    if (isMinus || this.tokens.take('+')) return { kind: 'sign', isMinus, operand: this.signed() };
    let left = this.path();
    while (this.tokens.take('!')) left = binary('!', left, this.path());
    return left;
  }

  private path(): Syntax {
    const { tokens } = this;
    const { text } = tokens.peek();
    let path: Syntax = text === '/' || text === '//' ? { kind: 'root' } : this.step();
    const after = tokens.peek(1);
    if (text === '/' && (after.kind === 'end' || (after.kind === 'symbol' && !/^[@.$(]/.test(after.text)))) {
      tokens.next();
      return path;
    }
    for (;;) {
      if (tokens.take('//')) path = withDescendants(path);
      else if (!tokens.take('/')) return path;
      path = binary('/', path, this.step());
    }
  }

  private step(): Syntax {
    const { tokens } = this;
    let step: Syntax | undefined = this.axisStep();
    if (step) {
      while (tokens.take('[')) step.predicates.push(this.closedBy(']'));
    } else {
      step = this.primary();
      while (tokens.take('[')) step = { kind: 'filter', base: step, predicate: this.closedBy(']') };
    }
    if (tokens.peek().text === '?' || (step.kind === 'variable' && tokens.peek().text === '('))
      failAtHigherOrder(tokens);
    return step;
  }

  private axisStep(): Step | undefined {
    const { tokens } = this;
    if (tokens.take('..')) return stepTo('parent');
    let axis: Axis | undefined = tokens.take('@') ? 'attribute' : undefined;
    if (!axis && tokens.peek(1).text === '::') {
      const token = tokens.next();
      axis = isAxis(token.text) ? token.text : tokens.reject(token);
      tokens.next();
    }
    const test = kindTest(tokens);
    if (test) return stepTo(axis ?? (test.nodeType === nodeTypes.attribute ? 'attribute' : 'child'), test);
    const following = tokens.peek(1).text;
    if (!axis && (tokens.peek().kind !== 'name' || following === '(')) return undefined;
    if (following === '#' || (following === '{' && /^(map|array)$/.test(tokens.peek().text))) failAtHigherOrder(tokens);
    const principal = nodeTypes[axis === 'attribute' || axis === 'namespace' ? axis : 'element'];
    return stepTo(axis ?? 'child', nameTest(tokens, principal));
  }

  private primary(): Syntax {
    const { tokens } = this;
    const { kind, text } = tokens.peek();
    if (kind === 'name') return this.call([]);
    if (tokens.take('.')) return { kind: 'context' };
    if (tokens.take('$')) return { kind: 'variable', name: tokens.name('') };
    if (tokens.take('(')) return tokens.take(')') ? { kind: 'sequence', members: [] } : this.closedBy(')');
    if (text === '[') failAtHigherOrder(tokens);
    if (kind !== 'number' && kind !== 'string') tokens.reject();
    tokens.next();
    if (kind === 'number') return { kind: 'literal', value: numberFrom(text, tokens.scope) };
    const mark = text.charAt(0);
    return { kind: 'literal', value: stringOf(text.slice(1, -1).replaceAll(mark + mark, mark)) };
  }

  private call(leading: Syntax[]): Syntax {
    const { tokens } = this;
    const name = tokens.name(functionNamespace);
    tokens.expect('(');
    const operands = tokens.peek().text === ')' ? leading : [...leading, ...this.list()];
    tokens.expect(')');
    return { kind: 'call', name, operands };
  }
}

function parseWhole<Result>(text: string, scope: XPathScope, read: (tokens: Tokens) => Result): Result {
  const tokens = new Tokens(text, scope);
  const result = read(tokens);
  return tokens.peek().kind === 'end' ? result : tokens.reject();
}

export const parse = (expression: string, scope: XPathScope): Syntax =>
  parseWhole(expression, scope, (tokens) => new Parser(tokens).expression());

export const parseSequenceType = (text: string, scope: XPathScope): SequenceType =>
  parseWhole(text, scope, sequenceType);
