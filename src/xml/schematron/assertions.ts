import { didYouMean, nearest } from '../../findings/nearest.js';
import type { RuleId } from '../../findings/rule.js';
import { quote, shorten } from '../../findings/wording.js';
import { wordsOf } from '../reader/characters.js';
import { contextItem, type Focus } from '../xpath/evaluation.js';
import { stringValueOf, type Item } from '../xpath/items.js';
import { withParameters, type Expression, type Expressions, type Scope } from './expressions.js';
import type { Instructions } from './instructions.js';
import type { SchemaNode } from './node.js';

/** The pieces of a message. */
export type Template = (string | ((focus: Focus) => string))[];

export interface Assertion {
  rule: RuleId;
  /** How messages call it, such as `The assertion BR-01`. */
  label: string;
  isWarning: boolean;
  isReport: boolean;
  test: (focus: Focus) => boolean;
  message: Template;
  diagnostics: Template[];
  see: string | undefined;
  /** The node that it is about, if that is not its context. */
  subject: Expression | undefined;
}

const longestValue = 200;

const mild =
  /\b(warn(ing)?|info(rmation(al)?|rmative)?|note|notice|hint|tip|caution|advisory|suggestion|recommendation|non-?fatal)\b/i;
const severe = /\b(error|fatal|critical)\b/i;

/** The first attribute that names a level decides. */
function isWarning(nodes: SchemaNode[], scope: Scope): boolean {
  const words = nodes.flatMap((node) =>
    ['severity', 'role', 'flag'].map((name) => withParameters(node.get(name) ?? '', scope)),
  );
  return mild.test(words.find((word) => mild.test(word) || severe.test(word)) ?? '');
}

const nameOf = (item: Item | undefined): string =>
  !item ? '' : item.kind === 'node' ? item.name : stringValueOf(item);

/** Compiles asserts and reports. */
export class Assertions {
  private readonly diagnostics: Map<string, SchemaNode>;

  constructor(
    schema: SchemaNode,
    private readonly expressions: Expressions,
    private readonly instructions: Instructions,
  ) {
    const all = schema.all('diagnostics').flatMap((list) => list.all('diagnostic'));
    this.diagnostics = new Map(all.map((node) => [node.get('id') ?? '', node]));
  }

  /** `rules` has the rule that it is written in, and then those that extend that one. */
  compile(node: SchemaNode, rules: SchemaNode[], scope: Scope): Assertion {
    const { expressions } = this;
    const holders = [node, ...rules];
    const id = withParameters(node.get('id') ?? '', scope);
    const withSubject = holders.find((each) => each.get('subject'));
    const isReport = node.name === 'report';
    return {
      // A comment could not name a rule with a colon, a comma or a space in it.
      rule: `schematron/${id.replace(/[^\p{L}\p{N}_.-]+/gu, '-') || 'assertion'}`,
      label: `The ${isReport ? 'report' : 'assertion'} ${id || quote(wordsOf(withParameters(node.get('test') ?? '', scope)).join(' '))}`,
      isWarning: isWarning(holders, scope),
      isReport,
      test: expressions.test(node, scope),
      message: this.template(node, scope),
      diagnostics: wordsOf(node.get('diagnostics')).map((name) => this.diagnostic(name, node, scope)),
      see: holders.find((each) => each.get('see'))?.get('see'),
      subject: withSubject && expressions.value(withSubject, 'subject', scope),
    };
  }

  private diagnostic(id: string, assertion: SchemaNode, scope: Scope): Template {
    const node = this.diagnostics.get(id);
    if (node) return this.template(node, scope);
    this.expressions.log.report(
      { node: assertion, attribute: 'diagnostics' },
      {
        message: `No diagnostic has the id ${quote(id)}`,
        help: didYouMean(nearest(id, this.diagnostics.keys())),
        tolerated: true,
      },
    );
    return [];
  }

  private template(node: SchemaNode, scope: Scope): Template {
    return node.content.flatMap((part): Template => {
      if (typeof part === 'string') return [withParameters(part, scope)];
      if (part.name === 'value-of' || part.name.startsWith('xsl:')) {
        const value = this.instructions.instruction(part, scope);
        return [(focus) => shorten(value(focus).map(stringValueOf).join('').replace(/\s+/g, ' '), longestValue)];
      }
      if (part.name !== 'name') return this.template(part, scope);
      const path = part.get('path') === undefined ? undefined : this.expressions.value(part, 'path', scope);
      return [(focus) => nameOf(path ? path(focus)[0] : contextItem(focus))];
    });
  }
}
