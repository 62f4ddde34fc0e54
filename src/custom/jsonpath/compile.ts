import { FunctionExpressionType, jsonpath, JSONPathEnvironment, JSONPathError, JSONPathNodeList } from 'json-p3';
import type { FilterFunction, JSONPathQuery, Token } from 'json-p3';
import { didYouMean, nearest } from '../../findings/nearest.js';
import { listOf, quote } from '../../findings/wording.js';
import { getOrMake, once } from '../../memo.js';
import type { SelectorMistake } from '../check.js';
import { filtersIn, queriesIn, type Expression } from './filters.js';

/** JavaScript reads the standard's patterns, but for `\-` and `.`, and some more that users expect, such as `\d`. */
function regexOf(pattern: string, isWhole: boolean): RegExp | null {
  const source = pattern
    .replace(/\\[^]/g, (escape) => (escape === '\\-' ? '\\x2d' : escape))
    .replace(/\\[^]|\[(?:\\[^]|[^\]\\])*\]|\./g, (piece) => (piece === '.' ? '[^\\n\\r]' : piece));
  try {
    const regex = new RegExp(source, 'u');
    return isWhole ? new RegExp(`^(?:${source})$`, 'u') : regex;
  } catch {
    return null;
  }
}

/** The library's `match` takes a number or a list for its text, and with `^` or `$` matches a mere part. */
function matching(isWhole: boolean): FilterFunction {
  const regexes = new Map<string, RegExp | null>();
  return {
    argTypes: [FunctionExpressionType.ValueType, FunctionExpressionType.ValueType],
    returnType: FunctionExpressionType.LogicalType,
    call(text: unknown, pattern: unknown) {
      if (typeof text !== 'string' || typeof pattern !== 'string') return false;
      return getOrMake(regexes, pattern, () => regexOf(pattern, isWhole))?.test(text) ?? false;
    },
  };
}

class Environment extends JSONPathEnvironment {
  protected override setupFilterFunctions(): void {
    super.setupFilterFunctions();
    this.functionRegister.set('match', matching(true)).set('search', matching(false));
  }

  /** By the standard a broken pattern matches nothing, so its check would always pass. */
  override checkWellTypedness(token: Token, args: Expression[]): Expression[] {
    const [, pattern] = super.checkWellTypedness(token, args);
    if (pattern instanceof jsonpath.expressions.StringLiteral && !regexOf(pattern.value, false))
      throw new JSONPathError(`${quote(pattern.value)} is not a regular expression`, pattern.token);
    return args;
  }
}

// The readers limit the depth.
const environment = once(() => new Environment({ maxRecursionDepth: Infinity }));

function syntaxMistake(selector: string, index: number, reason: string): SelectorMistake {
  // The library stops at the end of a word that it does not know.
  const word = /token '[a-z]'$/i.test(reason) ? (/\w*$/.exec(selector.slice(0, index))?.[0] ?? '') : '';
  const offset = index - word.length;
  const rest = selector.slice(offset);
  if (!rest) return { mistake: 'it ends too soon', offset };
  const help = rest.startsWith('=~')
    ? "For a regular expression, write search(@.name, 'pattern')."
    : "A filter looks like [?@.name == 'text' && !@.other], and a name with special characters like ['a.b'].";
  return { mistake: `its syntax is wrong at ${quote(rest)}`, offset, help };
}

function mistakeOf({ name, message, token: { index, value } }: JSONPathError, selector: string): SelectorMistake {
  if (name === 'UndefinedFilterFunctionError') {
    const names = [...environment().functionRegister.keys()];
    const help = didYouMean(nearest(value, names)) ?? `The functions are ${listOf(names.sort(), 'and')}.`;
    return { mistake: `there is no function ${quote(value)}`, offset: index, help };
  }
  // The library ends each message with a few characters from around the place.
  const reason = message.replace(/ \('[^]{0,9}':\d+\)$/, '').replace(')  ', ') ');
  return /Syntax|Lexer/.test(name) ? syntaxMistake(selector, index, reason) : { mistake: reason, offset: index };
}

/** Inside a filter the library gathers nodes as the arguments of one call, which a long list overflows. */
function forLongLists(query: JSONPathQuery): JSONPathQuery {
  for (const inner of filtersIn(query).flatMap(({ expression }) => queriesIn(expression)))
    inner.query = (value) => new JSONPathNodeList([...inner.lazyQuery(value)]);
  return query;
}

/** Compiles a JSONPath of RFC 9535. */
export function compileJsonPath(written: string): JSONPathQuery | SelectorMistake {
  const selector = written.trim();
  try {
    return forLongLists(environment().compile(selector));
  } catch (error) {
    if (error instanceof JSONPathError) return mistakeOf(error, selector);
    if (error instanceof RangeError) return { mistake: 'it is too deeply nested' };
    throw error;
  }
}
