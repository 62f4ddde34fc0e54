import type { Reference } from '../../contract/resources.js';
import { didYouMean, nearest } from '../../findings/nearest.js';
import { quote } from '../../findings/wording.js';
import { labelOf } from '../document/places.js';
import { reading, type Variable } from '../xpath/evaluation.js';
import type { Branch } from '../xpath/match.js';
import { Assertions, type Assertion } from './assertions.js';
import { Declarations, declaresVariable } from './declarations.js';
import { Expressions, withParameters, withVariable, type Expression, type Scope } from './expressions.js';
import type { MistakeLog, SchemaNode } from './node.js';
import { checkStructure } from './structure.js';
import { assignable } from './variables.js';

export interface Rule {
  /** As written. */
  context: string;
  branches: Branch[];
  variables: { variable: Variable; value: Expression }[];
  assertions: Assertion[];
  readsPosition?: boolean;
}

export interface Pattern {
  rules: Rule[];
  /** In a group, a node goes on to later rules after it has matched one. */
  isGroup: boolean;
  /** The names of the documents that it is for, if not for the file itself. */
  documents: Expression | undefined;
}

export interface Schema {
  patterns: Pattern[];
  /** The other documents that it names outright. */
  documents: Reference[];
  /** It works out the name of some document, so each file may depend on others. */
  computesNames: boolean;
}

export const allPhases = 'ALL';

/** The node with the id that an attribute gives. */
function referredTo(
  node: SchemaNode,
  attribute: string,
  among: SchemaNode[],
  what: string,
  log: MistakeLog,
): SchemaNode | undefined {
  const id = node.get(attribute) ?? '';
  const found = among.find((each) => each.get('id') === id);
  if (found) return found;
  const help = didYouMean(
    nearest(
      id,
      among.flatMap((each) => each.get('id') ?? []),
    ),
  );
  return void log.report({ node, attribute }, { message: `No ${what} has the id ${quote(id)}`, help });
}

class Builder {
  readonly declarations: Declarations;
  private readonly assertions: Assertions;

  constructor(
    private readonly schema: SchemaNode,
    phases: SchemaNode[],
    patterns: Map<SchemaNode, SchemaNode>,
    private readonly expressions: Expressions,
  ) {
    this.declarations = new Declarations(schema, phases, patterns, expressions);
    this.assertions = new Assertions(schema, expressions, this.declarations.instructions);
  }

  /** `content` is the abstract pattern, for an instance of one. */
  pattern(node: SchemaNode, content: SchemaNode): Pattern {
    const parameters =
      node === content ? undefined : new Map(node.all('param').map((each) => [each.get('name') ?? '', each]));
    // A schema of another language may embed a rule without a pattern around it.
    const rules = node.name === 'rule' ? [node] : content.all('rule');
    const shared = this.schema.all('rules').flatMap((list) => list.all('rule'));
    const abstractRules = [...rules, ...shared].filter(({ isAbstract }) => isAbstract);
    const withDocuments = [node, content].find((each) => each.get('documents') !== undefined);
    return this.declarations.inPattern(node, parameters, (scope) => ({
      rules: rules.filter(({ isAbstract }) => !isAbstract).map((rule) => this.rule(rule, abstractRules, scope)),
      isGroup: node.name === 'group',
      documents: withDocuments && this.expressions.value(withDocuments, 'documents', scope),
    }));
  }

  private rule(node: SchemaNode, abstractRules: SchemaNode[], outer: Scope): Rule {
    const { expressions, declarations } = this;
    const context = withParameters(node.get('context') ?? '', outer);
    const rule: Rule = {
      context,
      branches: expressions.pattern(node, 'context', outer),
      variables: [],
      assertions: [],
    };
    let scope = outer;
    const take = (holder: SchemaNode, extending: SchemaNode[]): void => {
      const trail = [holder, ...extending];
      for (const child of holder.children) {
        if (declaresVariable(child)) {
          declarations.checkUnique(child, holder);
          const variable = assignable();
          rule.variables.push({ variable, value: declarations.instructions.valueOf(child, scope) });
          scope = withVariable(scope, expressions.nameOf(child), variable);
        } else if (child.name === 'assert' || child.name === 'report') {
          rule.assertions.push(this.assertions.compile(child, trail, scope));
        } else if (child.name === 'extends') {
          const base = referredTo(child, 'rule', abstractRules, 'abstract rule of this pattern', expressions.log);
          if (base && !trail.includes(base)) take(base, trail);
          else if (base)
            expressions.log.report({ node: child, attribute: 'rule' }, { message: 'This rule extends itself' });
        }
      }
    };
    expressions.reads = 0;
    take(node, []);
    return { ...rule, readsPosition: (expressions.reads & (reading.position | reading.size)) !== 0 };
  }
}

/** The version of its XPath. Rules in a schema of another language are taken to be of XPath 2.0. */
function versionOf(schema: SchemaNode, log: MistakeLog): 1 | 2 | 3 {
  const binding = schema.get('queryBinding') ?? (schema.name ? 'xslt' : 'xslt2');
  if (/^(e?xslt|xpath)(1(\.[01])?)?$/i.test(binding)) return 1;
  if (/^(xslt|xpath)[23](\.?[01])?$/i.test(binding)) return binding.includes('2') ? 2 : 3;
  const message = `The query binding ${quote(binding)} is not one of XSLT or XPath 1 to 3`;
  log.report(
    { node: schema, attribute: 'queryBinding' },
    { message, help: 'Most schemas have "xslt2".', kind: 'unsupported' },
  );
  return 3;
}

/** The phases whose variables count, and the patterns that are active. Without `wanted`, all of both. */
function select(
  schema: SchemaNode,
  wanted: string | undefined,
  log: MistakeLog,
): { phases: SchemaNode[]; active: SchemaNode[] } {
  const all = schema.all('phase');
  const patterns = schema.all('pattern', 'group', 'rule');
  const activeIn = (phase: SchemaNode): SchemaNode[] =>
    phase.all('active').flatMap((node) => referredTo(node, 'pattern', patterns, 'pattern', log) ?? []);
  const hasDefault = (schema.get('defaultPhase') ?? '#ALL') !== '#ALL';
  const usual = hasDefault ? referredTo(schema, 'defaultPhase', all, 'phase', log) : undefined;
  const phase = wanted === '' ? usual : all.find((each) => each.get('id') === wanted);
  if (phase) return { phases: [phase], active: activeIn(phase) };
  if (wanted === undefined) all.forEach(activeIn);
  return { phases: wanted === undefined ? all : [], active: patterns };
}

/**
 * `phase` is an id, `allPhases`, or empty for the default. Without one, every part is compiled for its mistakes.
 * The result is of use only if the log stays so.
 */
export function compileSchema(schema: SchemaNode, phase: string | undefined, log: MistakeLog): Schema | undefined {
  if (schema.name && schema.name !== 'schema') {
    const message = `${labelOf(schema.element)} is only a part of a Schematron schema`;
    return void log.report({ node: schema }, { message, help: 'Name the schema that includes this file.' });
  }
  for (const node of schema.name ? [schema] : schema.children) checkStructure(node, log);
  const expressions = new Expressions(schema, versionOf(schema, log), log);
  if (!log.isUsable) return undefined;
  const { phases, active } = select(schema, phase, log);
  if (schema.name && active.length === 0 && phases.length === 0)
    log.report({ node: schema }, { message: 'The schema has no pattern, so it checks nothing', tolerated: true });
  const abstractPatterns = schema.all('pattern', 'group').filter(({ isAbstract }) => isAbstract);
  const patterns = new Map<SchemaNode, SchemaNode>();
  for (const node of active.filter(({ isAbstract }) => !isAbstract)) {
    const content =
      node.get('is-a') === undefined ? node : referredTo(node, 'is-a', abstractPatterns, 'abstract pattern', log);
    if (content) patterns.set(node, content);
  }
  const builder = new Builder(schema, phases, patterns, expressions);
  const compiled = [...patterns].map(([node, content]) => builder.pattern(node, content));
  const { documents, computesNames } = builder.declarations.functions;
  return { patterns: compiled, documents, computesNames: computesNames || compiled.some((each) => each.documents) };
}
