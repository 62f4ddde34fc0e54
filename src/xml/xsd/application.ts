import type { CheckContext } from '../../contract/context.js';
import type { SchemaFailure } from '../../contract/resources.js';
import { notApplied, verdictOf, type SchemaRequest, type Verdict } from '../../contract/validator.js';
import type { ParsedXml } from '../parse.js';
import { scanXml } from '../reader/scan.js';
import type { Subject } from '../schema/subject.js';
import type { XsdSchema } from './compile.js';
import { Assessor } from './instance/assessor.js';
import { EventFeed, feedTree } from './instance/feed.js';
import type { Assessment } from './instance/log.js';

/** The namespaces for which the document's root names a schema that could not be had. That has its own finding. */
export function unjudgedBy({ hint, locations }: SchemaRequest): (string | undefined)[] {
  return hint?.locations.filter((each) => !locations.includes(each)).map(({ namespace }) => namespace) ?? [];
}

/** One schema, applied to one document. */
export class Application {
  private readonly unjudged: (string | undefined)[];

  constructor(
    private readonly schema: XsdSchema,
    private readonly request: SchemaRequest,
    private readonly parsed: ParsedXml,
    private readonly context: CheckContext,
    /** The schemas that are named below the root and could not be had, by namespace. */
    private readonly failedHints?: ReadonlyMap<string, SchemaFailure>,
  ) {
    this.unjudged = unjudgedBy(request);
  }

  newAssessor(): Assessor {
    const { components } = this.schema;
    const isAbsent = (namespace: string): boolean =>
      components.absent.has(namespace) ||
      this.failedHints?.has(namespace) === true ||
      (this.unjudged.includes(namespace) && !components.namespaces.has(namespace));
    const isUnparsedEntity = (name: string): boolean =>
      this.parsed.doctype?.document.mayBeUnparsedEntity(name) ?? false;
    return new Assessor(components, { most: this.context.session.limits.findings, isAbsent, isUnparsedEntity });
  }

  verdictOf({ problems, unlisted, needed, met }: Assessment): Verdict {
    const failures: SchemaFailure[] = [];
    for (const namespace of new Set([...needed, ...met])) {
      const resource = this.schema.components.absent.get(namespace);
      const failure = this.failedHints?.get(namespace);
      if (failure) failures.push(failure);
      else if (!needed.has(namespace) || this.unjudged.includes(namespace)) continue;
      else if (resource) failures.push({ kind: 'unavailable', resource, hint: this.request.locations[0]?.locate?.() });
      else return { problems, unlisted, notApplied: 'the file needs a part of the schema that has a mistake' };
    }
    return verdictOf({ problems, unlisted, failures });
  }

  /** For a document that is not just its file's text, or that libxml2 is to judge. */
  async judge(subject: Subject): Promise<Verdict> {
    const { inEngine } = this.schema;
    if (!inEngine) return this.verdictOf(await this.assess(subject));
    const { engineVerdict } = await import('./engine/verdict.js');
    const result = await engineVerdict(inEngine, subject, () => this.assess(subject), this.context);
    return typeof result === 'string' ? notApplied(result) : this.verdictOf(result);
  }

  /** The tree has the places, but costs memory, so it is read only if there is something to place. */
  private async assess(subject: Subject): Promise<Assessment> {
    const { text } = subject;
    const run = (feed: (assessor: Assessor) => unknown): Promise<Assessment> =>
      this.context.withinTime(() => {
        const assessor = this.newAssessor();
        feed(assessor);
        return assessor.finish();
      });
    const streamed = await run((assessor) => scanXml(text, new EventFeed(text, assessor), this.context.session));
    if (streamed.problems.length === 0) return streamed;
    const [root] = (await subject.tree()).elements;
    return root ? run((assessor) => feedTree(root, assessor)) : streamed;
  }
}
