import { oneLine, quote } from '../../findings/wording.js';
import { localPart, prefixesAt, prefixPart } from '../document/element.js';
import { namespaces } from '../namespaces.js';
import type { SchemaMistake } from '../schema/mistake.js';
import { Compiler } from '../xpath/compiler.js';
import type { XPathScope } from '../xpath/contract.js';
import { asXPathError, XPathError } from '../xpath/error.js';
import { focusOf, type Compiled, type Evaluation, type Focus, type Variable } from '../xpath/evaluation.js';
import type { Definition } from '../xpath/functions/definition.js';
import type { Sequence } from '../xpath/items.js';
import { compilePattern, type Branch } from '../xpath/match.js';
import { functionNamespace, keyOfName } from '../xpath/names.js';
import { parse } from '../xpath/parser/expressions.js';
import { holds } from '../xpath/predicates.js';
import type { Call } from '../xpath/syntax.js';
import type { MistakeLog, SchemaNode, Where } from './node.js';

export type Expression = (focus: Focus) => Sequence;

/** What an expression may refer to. */
export interface Scope {
  variable(name: string): Variable | undefined;
  /** Those of the abstract pattern that it is in. */
  parameters?: ReadonlyMap<string, SchemaNode>;
}

export const withVariable = (scope: Scope, name: string, variable: Variable): Scope => ({
  ...scope,
  variable: (wanted) => (wanted === name ? variable : scope.variable(wanted)),
});

/** Thrown where a file needs a part of its schema that is not supported. */
export class Unsupported extends XPathError {
  constructor(readonly mistake: SchemaMistake) {
    super(mistake.message);
  }
}

/** Every XSLT processor's Schematron has these. */
const usualPrefixes = new Map([
  ['xs', namespaces.xsd],
  ['xsd', namespaces.xsd],
  ['fn', functionNamespace],
]);

const reference = /\$([\p{L}_][\p{L}\p{N}_.-]*)/gu;

export function withParameters(text: string, { parameters }: Scope): string {
  if (!parameters) return text;
  return text.replace(reference, (written, name: string) => parameters.get(name)?.written('value') ?? written);
}

/** Where an offset in an expression is written, which may be in the value of a parameter. */
function whereWritten(node: SchemaNode, attribute: string, offset: number, { parameters }: Scope): Where {
  let rest = offset;
  for (const { 0: written, 1: name = '', index } of node.written(attribute)?.matchAll(reference) ?? []) {
    const parameter = parameters?.get(name);
    const value = parameter?.written('value');
    if (!parameter || value === undefined || rest < index) continue;
    if (rest <= index + value.length) return { node: parameter, attribute: 'value', offset: rest - index };
    rest -= value.length - written.length;
  }
  return { node, attribute, offset: rest };
}

/** Compiles the attributes of a schema that hold XPath, and logs their mistakes. */
export class Expressions {
  /** Finds the functions of XSLT, and those that the schema defines. */
  definition?: (call: Call, node: SchemaNode) => Definition | undefined;
  /** What the expressions depend on that were compiled since this was last cleared: a sum of `reading`. */
  reads = 0;
  private readonly prefixes: Map<string | undefined, string | undefined>;

  constructor(
    schema: SchemaNode,
    readonly version: XPathScope['version'],
    readonly log: MistakeLog,
  ) {
    this.prefixes = new Map(schema.all('ns').map((ns) => [ns.get('prefix'), ns.get('uri')]));
  }

  private namespaceAt({ name, element }: SchemaNode, prefix: string): string | undefined {
    const inXml = (): string | undefined => prefixesAt(element)(prefix);
    const own = name.startsWith('xsl:') ? inXml() : undefined;
    return own ?? this.prefixes.get(prefix) ?? inXml() ?? usualPrefixes.get(prefix);
  }

  /** The expanded name of a variable, a function or a key, where it is declared. */
  nameOf(node: SchemaNode, written = node.get('name') ?? ''): string {
    const prefix = prefixPart(written);
    return keyOfName({ namespace: prefix && (this.namespaceAt(node, prefix) ?? prefix), local: localPart(written) });
  }

  /** For what may be sound. It is a warning in the schema, until a file needs it. */
  unsupported(where: Where, message: string): () => never {
    const mistake = this.log.report(where, { message, kind: 'unsupported', tolerated: true });
    return () => {
      throw new Unsupported(mistake);
    };
  }

  /** Gives a function that throws in place of what cannot be compiled. */
  compile<Result>(
    node: SchemaNode,
    attribute: string,
    scope: Scope,
    read: (text: string, scope: XPathScope) => Result,
    part?: string,
  ): Result | (() => never) {
    const text = withParameters(part ?? node.written(attribute) ?? '', scope);
    try {
      return read(text, {
        prefixes: (prefix) => this.namespaceAt(node, prefix),
        defaultNamespace: '',
        baseUrl: node.file.origin.url,
        version: this.version,
        isExact: true,
        variable: (name) => scope.variable(keyOfName(name)),
        definition: (call) => this.definition?.(call, node),
      });
    } catch (thrown) {
      const error = asXPathError(thrown);
      const where = whereWritten(node, attribute, part === undefined ? (error.offset ?? 0) : 0, scope);
      const subject = `The ${/^(test|context|value|path)$/.test(attribute) ? attribute : 'expression'} ${quote(oneLine(text))}`;
      if (error.isUnsupported) return this.unsupported(where, `${subject} cannot be checked: ${error.message}`);
      const help = /^the prefix /.test(error.message)
        ? 'Declare it in the schema with <ns prefix="…" uri="…"/>.'
        : undefined;
      this.log.report(where, { message: `${subject} is not valid XPath: ${error.message}`, help });
      return () => {
        throw error;
      };
    }
  }

  private compileXPath(text: string, scope: XPathScope): Compiled {
    const compiled = new Compiler(scope).compile(parse(text, scope));
    this.reads |= compiled.reads;
    return compiled;
  }

  /** `part` is the expression, if that is not all of the attribute. */
  value(node: SchemaNode, attribute: string, scope: Scope, part?: string): Expression {
    return this.compile(node, attribute, scope, (text, inner) => this.compileXPath(text, inner).evaluate, part);
  }

  test(node: SchemaNode, scope: Scope): (focus: Focus) => boolean {
    return this.compile(node, 'test', scope, (text, inner) => {
      const compiled = this.compileXPath(text, inner);
      return (focus: Focus) => holds(compiled, focus);
    });
  }

  pattern(node: SchemaNode, attribute: string, scope: Scope): Branch[] {
    const branches = this.compile(node, attribute, scope, compilePattern);
    return Array.isArray(branches) ? branches : [{ candidates: (root) => [root], matches: branches }];
  }
}

export const focusAt = (current: Evaluation['current'], run: Evaluation['run']): Focus => focusOf({ run, current });
