import type { CheckContext } from '../../contract/context.js';
import { isUsersOwn, type SchemaFailure } from '../../contract/resources.js';
import type { ProblemsIn } from '../../contract/validator.js';
import { LimitExceeded, type Limits } from '../../findings/limits.js';
import type { Unlisted } from '../../findings/problem-list.js';
import type { Problem } from '../../findings/problem.js';
import { isObject } from '../document/nodes.js';
import type { DataDocument } from '../document/document.js';
import { CompilerNeeded, loadCompiler, type CodeStore } from './engine/code-store.js';
import { Evaluator } from './engine/evaluator.js';
import { findEndlessLoop, findOwnMistake } from './graph/audit.js';
import { SchemaGraph } from './graph/graph.js';
import { SchemaMistake, type SubschemaFailure, type SchemaNode } from './graph/node.js';
import { outlineOf } from './graph/outline.js';
import { allSubschemas, reachable } from './graph/subschemas.js';
import { getOrMake, once } from '../../memo.js';
import type { Closure } from './load/closure.js';

interface SchemaVerdict {
  /** For each document. */
  problems: Problem[][];
  unlisted?: Unlisted[];
  failures: SchemaFailure[];
}

/** A graph and the validator that its nodes are bound to. */
interface Engine {
  root: SchemaNode;
  evaluator: Evaluator;
}

const loadForeign = once(() => import('./grade/foreign.js'));

/** A `$schema` key is meant for tools, so it is not validated unless the schema declares or requires it. */
function withoutHint(document: DataDocument, root: SchemaNode): DataDocument {
  const { value } = document;
  if (!isObject(value) || typeof value.$schema !== 'string' || outlineOf(root).names.has('$schema')) return document;
  const rest = { ...value };
  delete rest.$schema;
  return { ...document, value: rest };
}

/** A JSON Schema with all that it refers to, ready to judge documents. */
export class Schema {
  private readonly engines = new Map<boolean, Engine>();
  private readonly failures = new Map<SubschemaFailure, Promise<SchemaFailure>>();
  private readonly ownMistake: SubschemaFailure | undefined;
  private knownWarnings: Promise<ProblemsIn[]> | undefined;

  constructor(
    /** Makes a new graph, since nodes are bound to the first validator that runs them. */
    private readonly makeRoot: () => SchemaNode,
    private readonly store: CodeStore,
    private readonly hasOwnFiles = false,
  ) {
    // Only a schema without such a mistake gets an entry in the cache.
    this.ownMistake = store.isWarm ? undefined : findOwnMistake(this.engine(true).root);
  }

  static of({ links, root, sources }: Closure, fragment: string, store: CodeStore): Schema {
    return new Schema(() => new SchemaGraph(links).entry(root, fragment), store, sources.some(isUsersOwn));
  }

  /** What keeps the schema from judging any document. */
  async ownFailures(limits: Limits): Promise<SchemaFailure[]> {
    return this.ownMistake ? [await this.failureOf(this.ownMistake, limits)] : [];
  }

  /** The keywords that check nothing, in the parts of the project's own files that this schema uses. */
  warnings(limits: Limits): Promise<ProblemsIn[]> {
    return (this.knownWarnings ??= this.findWarnings(limits));
  }

  /** Whether the documents seem to be meant for another tool than the one that this schema describes. */
  async isForeignTo(documents: DataDocument[], context: CheckContext): Promise<boolean> {
    const { isForeign } = await loadForeign();
    const { root } = this.engine(context.isOn('json-schema/format'));
    return context.withinTime(() => isForeign(documents, root));
  }

  /** `isLenient`: only a clear slip is an error. */
  async check(
    documents: DataDocument[],
    assertsFormats: boolean,
    context: CheckContext,
    isLenient = false,
  ): Promise<SchemaVerdict> {
    const engine = this.engine(assertsFormats);
    try {
      const judged = documents.map((document) => withoutHint(document, engine.root));
      return await this.judge(engine, judged, context, isLenient);
    } catch (error) {
      if (!(error instanceof RangeError && error.message.includes('call stack'))) throw error;
      const loop = findEndlessLoop(engine.root);
      if (loop) return { problems: [], failures: [await this.failureOf(loop, context.session.limits)] };
      throw new LimitExceeded('depth', 'The file is nested too deeply to be checked against its schema');
    } finally {
      this.store.save();
    }
  }

  private async judge(
    engine: Engine,
    documents: DataDocument[],
    context: CheckContext,
    isLenient: boolean,
  ): Promise<SchemaVerdict> {
    const { root, evaluator } = engine;
    const verdicts = await this.run(engine, () => documents.map(({ value }) => evaluator.judge(root, value)), context);
    if (verdicts.result.every(Boolean)) return { problems: [], failures: verdicts.failures };

    const { findProblems } = await import('./explain/index.js');
    const grading = isLenient ? (await import('./grade/index.js')).lenientGrading(evaluator) : undefined;
    const explain = (): Omit<SchemaVerdict, 'failures'> => findProblems(documents, root, evaluator, context, grading);
    const { result, failures } = await this.run(engine, explain, context);
    return { ...result, failures };
  }

  private async findWarnings(limits: Limits): Promise<ProblemsIn[]> {
    if (this.store.hasNoWarnings || !this.hasOwnFiles) return [];
    const { findIneffectiveKeywords } = await import('./ineffective-keywords.js');
    const nodes = reachable(this.engine(true).root, allSubschemas);
    const mistakes = findIneffectiveKeywords(nodes.filter(({ source }) => isUsersOwn(source)));
    if (mistakes.length > 0) return (await import('./locate-mistake.js')).locateWarnings(mistakes, limits);
    if (!this.ownMistake) this.store.noteNoWarnings();
    return [];
  }

  private engine(assertsFormats: boolean): Engine {
    return getOrMake(this.engines, assertsFormats, () => ({
      root: this.makeRoot(),
      evaluator: new Evaluator(this.store, assertsFormats),
    }));
  }

  /** Nodes and code are stored only once they are whole, so work that is cut off leaves nothing to discard. */
  private async run<Result>(
    engine: Engine,
    work: () => Result,
    context: CheckContext,
  ): Promise<{ result: Result; failures: SchemaFailure[] }> {
    try {
      const { result, reached } = await context.withinTime(() => engine.evaluator.observe(work));
      const failures = await Promise.all(reached.map((one) => this.failureOf(one, context.session.limits)));
      return { result, failures };
    } catch (error) {
      if (!(error instanceof CompilerNeeded)) throw error;
      await loadCompiler();
      return this.run(engine, work, context);
    }
  }

  private failureOf(failure: SubschemaFailure, limits: Limits): Promise<SchemaFailure> {
    return getOrMake(this.failures, failure, async () =>
      failure instanceof SchemaMistake ? (await import('./locate-mistake.js')).locateMistake(failure, limits) : failure,
    );
  }
}
