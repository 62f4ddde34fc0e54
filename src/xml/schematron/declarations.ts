import { quote } from '../../findings/wording.js';
import { getOrMake } from '../../memo.js';
import { failToSupport } from '../xpath/error.js';
import { focusOf, type Evaluation } from '../xpath/evaluation.js';
import type { Definition } from '../xpath/functions/definition.js';
import { keyOfName } from '../xpath/names.js';
import { withVariable, type Expressions, type Scope } from './expressions.js';
import { XsltFunctions } from './functions.js';
import { Instructions } from './instructions.js';
import type { SchemaNode } from './node.js';
import { assign, assignable, Constant } from './variables.js';

export const declaresVariable = ({ name }: SchemaNode): boolean => name === 'let' || name === 'xsl:variable';

interface Declared {
  node: SchemaNode;
  name: string;
  constant: Constant;
}

/** The variables, functions and keys of a schema. */
export class Declarations {
  readonly instructions: Instructions;
  readonly functions: XsltFunctions;
  /** By name, and then by the number of their parameters. */
  private readonly definitions = new Map<string, Map<number, Definition>>();
  private readonly globals: Declared[];
  private readonly ofPatterns: Map<SchemaNode, Declared[]>;
  private readonly global: Scope;

  /** `patterns` has each pattern with the one that holds its content. Later phases hide the variables of earlier ones. */
  constructor(
    schema: SchemaNode,
    phases: SchemaNode[],
    patterns: Map<SchemaNode, SchemaNode>,
    private readonly expressions: Expressions,
  ) {
    this.instructions = new Instructions(expressions);
    this.functions = new XsltFunctions(schema.all('xsl:key'), expressions);
    const hasFormats = schema.all('xsl:decimal-format').length > 0;
    expressions.definition = (call, node) => {
      if (hasFormats && call.name.local === 'format-number') failToSupport('xsl:decimal-format', call.name.offset);
      const overloads = this.definitions.get(keyOfName(call.name));
      return (
        overloads?.get(call.operands.length) ??
        [...(overloads?.values() ?? [])][0] ??
        this.functions.definition(call, node)
      );
    };
    this.globals = [schema, ...phases].flatMap((holder) => this.declare(holder));
    this.ofPatterns = new Map([...patterns].map(([pattern, content]) => [pattern, this.declare(content)]));
    // XSLT processors make the variables of all patterns global, and schemas rely on that.
    const visible = [...[...this.ofPatterns.values()].flat().reverse(), ...this.globals];
    const byName = new Map(visible.map(({ name, constant }) => [name, constant]));
    this.global = { variable: (name) => byName.get(name) };

    const bodies = schema.all('xsl:function').map((node) => this.declareFunction(node));
    for (const compileBody of bodies) compileBody();
    this.functions.compileKeys(this.global, this.instructions);
    for (const { node, constant } of this.globals) constant.expression = this.instructions.valueOf(node, this.global);
  }

  /** Reports a variable that its holder has declared before. */
  checkUnique(node: SchemaNode, holder: SchemaNode): void {
    const name = node.get('name');
    if (holder.children.find((other) => other.name === node.name && other.get('name') === name) === node) return;
    const message = `The variable ${quote(`$${name}`)} is declared twice in this ${holder.name || 'schema'}`;
    this.expressions.log.report({ node, attribute: 'name' }, { message, help: 'Rename or remove one of them.' });
  }

  private declare(holder: SchemaNode): Declared[] {
    const isGlobalParameter = ({ name }: SchemaNode): boolean =>
      holder.name === 'schema' && /^(xsl:)?param$/.test(name);
    return holder.children
      .filter((node) => declaresVariable(node) || isGlobalParameter(node))
      .map((node) => {
        if (holder.name) this.checkUnique(node, holder);
        return { node, name: this.expressions.nameOf(node), constant: new Constant() };
      });
  }

  /** Compiles the variables of a pattern, and then its rules. */
  inPattern<Result>(pattern: SchemaNode, parameters: Scope['parameters'], compile: (scope: Scope) => Result): Result {
    const own = this.ofPatterns.get(pattern) ?? [];
    const used = new Set<Declared>();
    const scopeWithout = (hidden?: Declared): Scope => ({
      parameters,
      variable: (name) => {
        const declared = own.find((each) => each.name === name && each !== hidden);
        if (declared) used.add(declared);
        return declared?.constant ?? this.global.variable(name);
      },
    });
    for (const each of own) each.constant.expression = this.instructions.valueOf(each.node, scopeWithout(each));
    const result = compile(scopeWithout());
    // One that its own pattern does not use can only be meant for others, and those would get the global one.
    for (const { node, name } of own.filter((each) => !used.has(each))) {
      if (!this.globals.some((other) => other.name === name)) continue;
      const message = `The variable ${quote(`$${node.get('name')}`)} is declared for the whole schema too, and this pattern does not use it`;
      this.expressions.log.report({ node, attribute: 'name' }, { message, help: 'Rename or remove one of them.' });
    }
    return result;
  }

  /** Gives what compiles its body, since functions may call one another in any order. */
  private declareFunction(node: SchemaNode): () => void {
    const { instructions, expressions } = this;
    const label = `${node.get('name')}()`;
    const nodes = node.all('xsl:param');
    const definition: Definition = { arity: [nodes.length, nodes.length], call: () => [] };
    getOrMake(this.definitions, expressions.nameOf(node), () => new Map<number, Definition>()).set(
      nodes.length,
      definition,
    );
    return () => {
      let scope = this.global;
      const parameters = nodes.map((parameter) => {
        const variable = assignable();
        scope = withVariable(scope, expressions.nameOf(parameter), variable);
        return {
          variable,
          convert: instructions.conversion(parameter, `$${parameter.get('name')} of ${label}`, scope),
        };
      });
      const body = instructions.body(node, scope);
      const convertResult = instructions.conversion(node, `the result of ${label}`, scope);
      definition.call = (values, { evaluation: { run } }) => {
        const evaluation: Evaluation = { run };
        for (const [at, { variable, convert }] of parameters.entries()) {
          const value = convert(values[at] ?? []);
          assign(variable, evaluation, () => value);
        }
        return convertResult(body(focusOf(evaluation)));
      };
    };
  }
}
