import { TokenType } from '@actions/expressions/lexer';
import { shift, type Span } from '../../../findings/problem.js';
import type { Field } from '../field.js';
import type { Log } from '../log.js';
import { isNoExpression } from '../structure/field-reader.js';
import type { Reading } from '../structure/read.js';
import { callMistake, contextMistake, offeredBy } from './names.js';
import { propertyMistake } from './properties.js';
import { parseExpression, type Mistake } from './syntax.js';
import { accessAt, expressionsIn } from './tokens.js';

/** The parser's names for the places where a string is an expression even without `${{ }}`. */
const conditions = new Set(['job-if', 'step-if', 'snapshot-if']);

/** Checks the expressions of one document. */
export class Expressions {
  constructor(
    private readonly root: Field,
    private readonly log: Log,
  ) {}

  checkAll({ places }: Reading): void {
    for (const [field, { allowedContext, definition }] of places) {
      const { key, value, parent } = field;
      const ofKey = key.includes('${{') && parent && places.get(parent)?.allowedContext;
      if (ofKey && !isNoExpression(key)) this.report(field, this.inText(key, field, ofKey), true);
      if (typeof value !== 'string') continue;
      if (conditions.has(definition.key)) this.checkCondition(field, allowedContext);
      else if (value.includes('${{') && !isNoExpression(value))
        this.report(field, this.inText(value, field, allowedContext));
    }
  }

  checkCondition(field: Field, allowed: string[]): void {
    const text = field.value as string;
    const [first] = expressionsIn(text);
    if (!first) return this.report(field, this.inExpression(text, field, allowed));
    const mistakes = this.inText(text, field, allowed);
    if (mistakes.length > 0 || first.end - first.start === text.length) return this.report(field, mistakes);
    const isSpace = first.end - first.start === text.trim().length;
    const message = `The condition has ${isSpace ? 'white space' : 'text'} outside its \${{ }}, so it is always true`;
    const help = 'Write the whole condition without ${{ and }}, or inside a single pair with nothing around it.';
    this.log.atValue(field, { rule: 'github/constant-condition', message, help }, { start: 0, end: text.length });
  }

  private report(field: Field, mistakes: Mistake[], isInKey = false): void {
    for (const { start, end, rule = 'github/invalid-expression', ...wording } of mistakes) {
      this.log[isInKey ? 'atKey' : 'atValue'](field, { rule, ...wording }, { start, end });
    }
  }

  private inText(text: string, field: Field, allowed: string[]): Mistake[] {
    return [...expressionsIn(text)].flatMap(({ isClosed, ...span }): Mistake[] => {
      if (allowed.length === 0) return [notAllowed(field, span)];
      if (!isClosed) return [unclosed(text, span)];
      const source = text.slice(span.start + 3, span.end - 2);
      if (source.trim() === '') {
        const help = 'Fill it in or remove it. GitHub reads expressions even in the comments of a script.';
        return [{ message: 'The expression is empty', help, ...span }];
      }
      return this.inExpression(source, field, allowed).map((each) => ({ ...each, ...shift(each, span.start + 3) }));
    });
  }

  private inExpression(source: string, field: Field, allowed: string[]): Mistake[] {
    const tokens = parseExpression(source);
    if (!Array.isArray(tokens)) return [tokens];
    const offer = offeredBy(allowed);
    return tokens.flatMap(({ type }, at) => {
      if (type !== TokenType.IDENTIFIER || tokens[at - 1]?.type === TokenType.DOT) return [];
      if (tokens[at + 1]?.type === TokenType.LEFT_PAREN) return callMistake(tokens, at, offer, placeOf(field)) ?? [];
      const access = accessAt(tokens, at);
      return contextMistake(access, offer, placeOf(field)) ?? propertyMistake(access, field, this.root, this.log) ?? [];
    });
  }
}

/** The contexts depend on whether a key is a workflow's, a job's or a step's. */
function placeOf(field: Field): string {
  let holder = field;
  while (holder.parent?.parent && !/^(jobs|steps)$/.test(holder.parent.parent.key)) holder = holder.parent;
  return holder.parent?.parent ? `${holder.label} of ${holder.parent.label}` : `the top-level ${holder.label}`;
}

function notAllowed(field: Field, span: Span): Mistake {
  const [top, event] = field.path;
  // There GitHub takes the text as it is written.
  const tolerated =
    (top === 'on' && event !== 'workflow_call') || (top === 'name' && field.parent?.get('jobs') !== undefined);
  const help = top === 'name' && tolerated ? 'Use "run-name" for a name with expressions.' : 'Write it without ${{ }}.';
  return { message: `GitHub evaluates no expression in ${field.label}`, help, tolerated, ...span };
}

function unclosed(text: string, span: Span): Mistake {
  const hasOpenString = text.includes('}}', span.end);
  const help = hasOpenString ? "A string in it lacks its closing '." : 'End it with }}.';
  return { message: 'The expression is not closed', help, ...span };
}
