import type { ObjectReader } from '@actions/workflow-parser/templates/object-reader';
import {
  BooleanToken,
  LiteralToken,
  MappingToken,
  NullToken,
  NumberToken,
  SequenceToken,
  StringToken,
  type TemplateToken,
} from '@actions/workflow-parser/templates/tokens/index';
import type { TokenRange } from '@actions/workflow-parser/templates/tokens/token-range';
import { opaque } from '../../../data/document/document.js';
import type { Field } from '../field.js';

export interface Origin {
  field: Field;
  isKey: boolean;
}

/** The first key that fits only one kind of job, step or action settles its kind, so the telling keys go first. */
const tellingKeys = ['main', 'image', 'steps', 'uses', 'run', 'runs-on'];

function inReadingOrder(mapping: Field): Field[] {
  const first = mapping.get('run') && mapping.get('shell') ? ['run'] : tellingKeys;
  const telling = first.flatMap((key) => mapping.get(key) ?? []);
  return telling.length === 0 ? mapping.entries : [...new Set([...telling, ...mapping.entries])];
}

/** The parser takes these two for a string and a directive. */
export const isNoExpression = (text: string): boolean => /^\$\{\{\s*(?:(?:'[^']*')+|insert)\s*\}\}$/.test(text);

/** Expressions are parsed apart, where their mistakes can be placed. This one shows the parser where they stand. */
const anyExpression = '${{0}}';

/** Hands GitHub's parser the values that our YAML reader has read. */
export class FieldReader implements ObjectReader {
  private readonly origins: Origin[] = [];
  private readonly events: (TemplateToken | ']' | '}')[] = [];
  private next = 0;

  constructor(root: Field) {
    this.write(root);
  }

  originOf({ range }: TemplateToken): Origin | undefined {
    return range && this.origins[range.start.line];
  }

  allowLiteral = (): LiteralToken | undefined => this.take((event) => event instanceof LiteralToken);
  allowSequenceStart = (): SequenceToken | undefined => this.take((event) => event instanceof SequenceToken);
  allowMappingStart = (): MappingToken | undefined => this.take((event) => event instanceof MappingToken);
  allowSequenceEnd = (): boolean => this.take((event) => event === ']') !== undefined;
  allowMappingEnd = (): boolean => this.take((event) => event === '}') !== undefined;
  validateStart = (): void => undefined;
  validateEnd = (): void => undefined;

  private take<Event>(isWanted: (event: unknown) => event is Event): Event | undefined {
    const event = this.events[this.next];
    if (!isWanted(event)) return undefined;
    this.next++;
    return event;
  }

  /** The parser makes new tokens from ours and keeps their lines, so the line is the number of the origin. */
  private rangeFor(field: Field, isKey: boolean): TokenRange {
    const position = { line: this.origins.push({ field, isKey }) - 1, column: 1 };
    return { start: position, end: position };
  }

  private literal(value: unknown, range: TokenRange): LiteralToken {
    if (typeof value === 'number') return new NumberToken(undefined, range, value, undefined);
    if (typeof value === 'boolean') return new BooleanToken(undefined, range, value, undefined);
    const text = value === opaque ? anyExpression : value;
    if (typeof text !== 'string') return new NullToken(undefined, range, undefined);
    const hasExpression = text.includes('${{') && !isNoExpression(text);
    return new StringToken(undefined, range, hasExpression ? anyExpression : text, undefined);
  }

  private write(field: Field): void {
    const { value } = field;
    const range = this.rangeFor(field, false);
    if (typeof value !== 'object' || value === null) {
      this.events.push(this.literal(value, range));
    } else if (Array.isArray(value)) {
      this.events.push(new SequenceToken(undefined, range, undefined));
      for (const item of field.children) this.write(item);
      this.events.push(']');
    } else {
      this.events.push(new MappingToken(undefined, range, undefined));
      for (const entry of inReadingOrder(field)) {
        // The parser would take a key such as `constructor` for one that it knows.
        const key = entry.key in Object.prototype ? `${entry.key}\0` : entry.key;
        this.events.push(this.literal(key, this.rangeFor(entry, true)));
        this.write(entry);
      }
      this.events.push('}');
    }
  }
}
