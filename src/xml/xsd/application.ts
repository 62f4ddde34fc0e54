import type { CheckContext } from '../../contract/context.js';
import type { SchemaFailure } from '../../contract/resources.js';
import { notApplied, verdictOf, type SchemaRequest, type Verdict } from '../../contract/validator.js';
import type { DtdDocument } from '../dtd/dtd-document.js';
import type { Holder } from '../hints.js';
import { scanXml } from '../reader/scan.js';
import { compilingOnce, failedToCompile, withSchema, type Compilation } from '../schema/compilation.js';
import type { Subject } from '../schema/subject.js';
import { compiler, type XsdSchema } from './compile.js';
import { Assessor } from './instance/assessor.js';
import { EventFeed, feedTree } from './instance/feed.js';
import type { Assessment } from './instance/log.js';

const compile = compilingOnce(compiler);

/** The namespaces for which the document's root names a schema that could not be had. That has its own finding. */
function unjudgedBy({ hint, locations }: SchemaRequest): (string | undefined)[] {
  return hint?.locations.filter((each) => !locations.includes(each)).map(({ namespace }) => namespace) ?? [];
}

/** The file under check, and the DTDs that may declare its unparsed entities. */
interface Setting {
  fileUrl: string;
  documents: readonly (DtdDocument | undefined)[];
}

/** One schema, applied to one document. */
export class Application {
  readonly unjudged: (string | undefined)[];

  private constructor(
    readonly schema: XsdSchema,
    private readonly compilation: Compilation<XsdSchema>,
    private readonly request: SchemaRequest,
    private readonly context: CheckContext,
    /** The schemas that are named below the root and could not be had, by namespace. */
    private readonly failedHints?: ReadonlyMap<string, SchemaFailure>,
  ) {
    this.unjudged = unjudgedBy(request);
  }

  /** Compiles the schema that was asked for, with those that `hinting` files name for other namespaces. */
  static async open(
    asked: SchemaRequest,
    hinting: readonly Holder[],
    context: CheckContext,
  ): Promise<Application | Verdict> {
    const first = await compile(asked, context);
    const { schema } = first;
    if (!schema) return failedToCompile(first, asked);
    if (hinting.length === 0) return new Application(schema, first, asked, context);
    const isKnown = (namespace: string): boolean =>
      schema.components.namespaces.has(namespace) || unjudgedBy(asked).includes(namespace);
    const { locations, failures } = await (await import('./inner-hints.js')).innerHints(hinting, isKnown, context);
    const request = { ...asked, locations: [...asked.locations, ...locations] };
    const compilation = await compile(request, context);
    if (compilation.schema) return new Application(compilation.schema, compilation, request, context, failures);
    // That matters only if the document needs one of those schemas.
    const [failure] = failedToCompile(compilation, request).failures ?? [];
    for (const location of locations)
      if (failure) failures.set(location.namespace ?? '', { ...failure, hint: location.locate?.() });
    return new Application(schema, { ...first, dependencies: compilation.dependencies }, asked, context, failures);
  }

  newAssessor({ fileUrl, documents }: Setting): Assessor {
    const { components } = this.schema;
    const isAbsent = (namespace: string): boolean =>
      components.absent.has(namespace) ||
      this.failedHints?.has(namespace) === true ||
      (this.unjudged.includes(namespace) && !components.namespaces.has(namespace));
    const isUnparsedEntity = (name: string): boolean =>
      documents.some((document) => document && (!document.isComplete || document.declaresUnparsedEntity(name)));
    return new Assessor(components, {
      most: this.context.session.limits.findings,
      isAbsent,
      isUnparsedEntity,
      fileUrl,
    });
  }

  /** Adds all that the schema depends on, found or not. */
  complete(verdict: Verdict): Verdict {
    if (!this.failedHints) return withSchema(verdict, this.compilation);
    const sought = [...this.failedHints.values()].map(({ resource }) => resource.url);
    return withSchema({ ...verdict, dependencies: sought.concat(verdict.dependencies ?? []) }, this.compilation);
  }

  verdictOf({ problems, unlisted, needed, met }: Assessment): Verdict {
    const failures: SchemaFailure[] = [];
    for (const namespace of met.size === 0 ? needed : new Set([...needed, ...met])) {
      const resource = this.schema.components.absent.get(namespace);
      const failure = this.failedHints?.get(namespace);
      if (failure) failures.push(failure);
      else if (!needed.has(namespace) || this.unjudged.includes(namespace)) continue;
      else if (resource) failures.push({ kind: 'unavailable', resource, hint: this.request.locations[0]?.locate?.() });
      else return { problems, unlisted, notApplied: 'the file needs a part of the schema that has a mistake' };
    }
    return verdictOf({ problems, unlisted, failures });
  }

  /** For a document that is more than its file's text, or that libxml2 is to judge. */
  async judge(subject: Subject, setting: Setting): Promise<Verdict> {
    const { inEngine } = this.schema;
    const assess = (): Promise<Assessment> => this.assess(subject, setting);
    if (!inEngine) return this.verdictOf(await assess());
    const result = await (await import('./engine/verdict.js')).engineVerdict(inEngine, subject, assess, this.context);
    return typeof result === 'string' ? notApplied(result) : this.verdictOf(result);
  }

  /** The tree has the places, but costs memory, so it is read only if there is something to place. */
  private async assess(subject: Subject, setting: Setting): Promise<Assessment> {
    const { text } = subject;
    const run = (feed: (assessor: Assessor) => unknown): Promise<Assessment> =>
      this.context.withinTime(() => {
        const assessor = this.newAssessor(setting);
        feed(assessor);
        return assessor.finish();
      });
    const streamed = await run((assessor) => scanXml(text, new EventFeed(text, assessor), this.context.session));
    if (streamed.problems.length === 0 || subject.isAsWritten) return streamed;
    const [root] = (await subject.tree()).elements;
    return root ? run((assessor) => feedTree(root, assessor)) : streamed;
  }
}
