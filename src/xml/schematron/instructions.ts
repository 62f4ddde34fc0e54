import { quote } from '../../findings/wording.js';
import { expandName } from '../document/element.js';
import { labelOf } from '../document/places.js';
import { isBlank } from '../reader/characters.js';
import type { XmlName } from '../reader/events.js';
import { fail } from '../xpath/error.js';
import { focusOf, type Focus } from '../xpath/evaluation.js';
import { around, matchesIn } from '../xpath/functions/regex.js';
import { asString, stringValueOf, type Sequence } from '../xpath/items.js';
import { parseSequenceType } from '../xpath/parser/expressions.js';
import { conversionTo } from '../xpath/sequence-types.js';
import { stringOf } from '../xpath/values/atomic.js';
import { stringIn1 } from '../xpath/version1.js';
import { nameFrom, newAttribute, newDocument, newElement, newText } from './construction.js';
import { withVariable, type Expression, type Expressions, type Scope } from './expressions.js';
import type { SchemaNode } from './node.js';
import { assign, assignable } from './variables.js';

type Text = (focus: Focus) => string;

/** In an attribute, an expression stands in braces, and a brace is doubled. */
const templatePiece = /\{\{|\}\}|\{((?:'[^']*'|"[^"]*"|[^}'"])*)\}|[^{}]+|[^]/g;

/** Holds the groups of the match that `xsl:analyze-string` is at. */
export const regexGroups = assignable();

/** Evaluates a body at each item in turn, as the current one. */
function atEach(items: Sequence, { evaluation: outer }: Focus, body: (focus: Focus, at: number) => Sequence): Sequence {
  return items.flatMap((current, at) => {
    const evaluation = { ...outer, current, values: new Map(outer.values) };
    return body({ ...focusOf(evaluation), position: at + 1, size: items.length }, at);
  });
}

/** Compiles the instructions of XSLT that work out a value, in a function or a variable. */
export class Instructions {
  constructor(private readonly expressions: Expressions) {}

  /** Converts a value to the type in the node's `as`. `what` calls that value in an error. */
  conversion(node: SchemaNode, what: string, scope: Scope): (items: Sequence) => Sequence {
    const type = node.get('as');
    if (type === undefined) return (items) => items;
    const convert = this.expressions.compile(node, 'as', scope, (text, inner) =>
      conversionTo(inner, parseSequenceType(text, inner)),
    );
    return (items) => convert(items) ?? fail(`${what} is not of the type ${quote(type)}`);
  }

  /** The value of a `let`, or of an `xsl:variable`. */
  valueOf(node: SchemaNode, scope: Scope): Expression {
    const attribute = node.name.startsWith('xsl:') ? 'select' : 'value';
    const convert = this.conversion(node, `$${node.get('name')}`, scope);
    const isTree = node.get(attribute) === undefined && node.get('as') === undefined;
    const value = this.selected(node, scope, attribute);
    return (focus) => (isTree ? newDocument(value(focus)) : convert(value(focus)));
  }

  /** The text that a `value-of` gives. */
  private textOf(node: SchemaNode, scope: Scope): Text {
    const value = this.selected(node, scope);
    const separator = node.written('separator') ?? (node.get('select') === undefined ? '' : ' ');
    const { version } = this.expressions;
    return (focus) => (version === 1 ? stringIn1(value(focus)) : value(focus)).map(stringValueOf).join(separator);
  }

  /** The value of an attribute, or else of the content. */
  selected(node: SchemaNode, scope: Scope, attribute = 'select'): Expression {
    return node.get(attribute) === undefined ? this.body(node, scope) : this.expressions.value(node, attribute, scope);
  }

  body(node: SchemaNode, outer: Scope): Expression {
    const parts: Expression[] = [];
    let scope = outer;
    for (const child of node.content) {
      if (typeof child === 'string') {
        if (!isBlank(child)) parts.push(() => newText(child));
      } else if (child.name === 'xsl:variable') {
        const value = this.valueOf(child, scope);
        const variable = assignable();
        parts.push((focus) => {
          assign(variable, focus.evaluation, () => value(focus));
          return [];
        });
        scope = withVariable(scope, this.expressions.nameOf(child), variable);
      } else {
        parts.push(this.instruction(child, scope));
      }
    }
    return (focus) => parts.flatMap((part) => part(focus));
  }

  instruction(node: SchemaNode, scope: Scope): Expression {
    const { expressions } = this;
    switch (node.name) {
      case 'xsl:param':
      case 'xsl:message':
        return () => [];
      case 'xsl:sequence':
      case 'xsl:copy-of':
        return this.selected(node, scope);
      case 'xsl:text':
        return () => newText(node.element.text);
      case 'value-of':
      case 'xsl:value-of': {
        const text = this.textOf(node, scope);
        return (focus) => newText(text(focus));
      }
      case 'xsl:if':
      case 'xsl:choose': {
        const branches = (node.name === 'xsl:if' ? [node] : node.all('xsl:when', 'xsl:otherwise')).map((branch) => ({
          test: branch.name === 'xsl:otherwise' ? () => true : expressions.test(branch, scope),
          body: this.body(branch, scope),
        }));
        return (focus) => branches.find(({ test }) => test(focus))?.body(focus) ?? [];
      }
      case 'xsl:for-each': {
        const [select, body] = [expressions.value(node, 'select', scope), this.body(node, scope)];
        return (focus) => atEach(select(focus), focus, body);
      }
      case 'xsl:analyze-string':
        return this.analysis(node, scope);
      case 'xsl:attribute': {
        const [name, text] = [this.nameIn(node, scope), this.textOf(node, scope)];
        return (focus) => newAttribute(name(focus), text(focus));
      }
      case 'xsl:element': {
        const [name, body] = [this.nameIn(node, scope), this.body(node, scope)];
        return (focus) => newElement(name(focus), body(focus));
      }
      default:
        if (!node.name.startsWith('xsl:')) return this.literalElement(node, scope);
        return expressions.unsupported({ node }, `schemagate cannot run ${labelOf(node.element)}`);
    }
  }

  private template(node: SchemaNode, attribute: string, scope: Scope): Text {
    const pieces = [...(node.written(attribute) ?? '').matchAll(templatePiece)].map(([piece, expression]): Text => {
      if (expression === undefined) return () => piece.replace(/^([{}])\1$/, '$1');
      const value = this.expressions.value(node, attribute, scope, expression);
      return (focus) => value(focus).map(stringValueOf).join(' ');
    });
    return (focus) => pieces.map((piece) => piece(focus)).join('');
  }

  private nameIn(node: SchemaNode, scope: Scope): (focus: Focus) => XmlName {
    const [name, namespace] = [this.template(node, 'name', scope), this.template(node, 'namespace', scope)];
    return (focus) => {
      const written = name(focus);
      const isPlainAttribute = node.name === 'xsl:attribute' && !written.includes(':');
      return nameFrom(
        written,
        namespace(focus) || (isPlainAttribute ? '' : (expandName(node.element, written).namespace ?? '')),
      );
    };
  }

  private literalElement(node: SchemaNode, scope: Scope): Expression {
    const { tag } = node.element;
    const attributes = tag.attributes.map((name) => ({ name, value: this.template(node, name.name, scope) }));
    const body = this.body(node, scope);
    return (focus) =>
      newElement(tag, [...attributes.flatMap(({ name, value }) => newAttribute(name, value(focus))), ...body(focus)]);
  }

  private analysis(node: SchemaNode, scope: Scope): Expression {
    const select = this.expressions.value(node, 'select', scope);
    const [regex, flags] = [this.template(node, 'regex', scope), this.template(node, 'flags', scope)];
    const [between, matching] = ['xsl:non-matching-substring', 'xsl:matching-substring'].map((name) =>
      node
        .all(name)
        .map((child) => this.body(child, scope))
        .at(0),
    );
    return (focus) => {
      const text = asString(select(focus));
      const matches = matchesIn(text, [stringOf(regex(focus))], [stringOf(flags(focus))]);
      const parts = around(text, matches)
        .flatMap((rest, at) => [
          { groups: [rest], body: between },
          { groups: matches[at] ?? [], body: matching },
        ])
        .filter(({ groups }) => groups[0]);
      return atEach(
        parts.map(({ groups }) => stringOf(groups[0] ?? '')),
        focus,
        (inner, at) => {
          const { groups = [], body } = parts[at] ?? {};
          assign(regexGroups, inner.evaluation, () => Array.from(groups, (group?: string) => stringOf(group ?? '')));
          return body?.(inner) ?? [];
        },
      );
    };
  }
}
