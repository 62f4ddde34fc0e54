import type { CheckContext } from '../../contract/context.js';
import type { SchemaFailure } from '../../contract/resources.js';
import type { Verdict } from '../../contract/validator.js';
import type { Span } from '../../findings/problem.js';
import type { Message } from '../libxml2/contract.js';
import { withEngine } from '../libxml2/index.js';
import { isSchemaLocation } from '../hints.js';
import type { Element, Tree } from '../document/element.js';
import { labelOf, placeOf, problemAt } from '../document/places.js';
import { withoutNoise } from '../xsd/mistake.js';
import { explainXsd } from '../xsd/xsd-problems.js';
import { holderOfBadValue, sampleMessages } from '../xsd/sample.js';
import { targetNamespaceOf, type Schema } from './compile.js';

/** A document without a DOCTYPE, as a schema sees it. */
export interface Subject {
  text: string;
  utf8?: Uint8Array;
  /** Asked for only if there are findings. With `only`, it need hold no other elements. */
  tree(only?: ReadonlySet<number>): Tree | Promise<Tree>;
}

interface Application {
  schema: Schema;
  unjudged: ReadonlySet<string | undefined>;
  hint?: Span;
}

/** The namespaces whose schemas are not here, or are named where they are not read. */
function absentSchemas({ schema, hint }: Application, elements: readonly Element[]): Map<string, SchemaFailure> {
  const absent = new Map<string, SchemaFailure>();
  for (const [namespace, resource] of schema.absent) absent.set(namespace, { kind: 'unavailable', resource, hint });
  if (!hint) return absent;
  const known = new Set(schema.parts.map(({ file }) => targetNamespaceOf(file)));
  const help = 'Move the pair to the xsi:schemaLocation of the root element.';
  elements.forEach((element) => {
    const attribute = element.tag.attributes.find(isSchemaLocation);
    if (!attribute || !element.parent) return;
    for (const [, namespace = '', url = ''] of attribute.value.matchAll(/(\S+)\s+(\S+)/g)) {
      if (known.has(namespace)) continue;
      const reason = 'is named below the root element, where it is not followed';
      const resource = { found: false, url, name: url, cause: 'missing', reason, help } as const;
      const place = placeOf(element, { attribute: attribute.name, part: 'value' });
      absent.set(namespace, { kind: 'unavailable', resource, hint: place });
    }
  });
  return absent;
}

/** Turns what libxml2 said about a document into problems. */
export async function problemsBehind(
  all: Message[],
  subject: Subject,
  application: Application,
  context: CheckContext,
): Promise<Pick<Verdict, 'problems' | 'unlisted' | 'failures'>> {
  const { schema, unjudged } = application;
  const [first] = all;
  // Where a part of the schema is missing, a message may be excused, and so cannot be counted unread.
  const most = schema.absent.size + unjudged.size > 0 ? Infinity : context.session.limits.findings;
  const sample = sampleMessages(all, most);
  const isAllValues = schema.language === 'xsd' && sample.messages.every(holderOfBadValue);
  const wanted = isAllValues ? new Set([0, ...sample.messages.map(({ element = 0 }) => element)]) : undefined;
  const { elements } = await subject.tree(wanted);

  const absent = absentSchemas(application, elements);
  const failures = new Set<SchemaFailure>();
  let isExcused = false;
  const isAbsent = (namespace = ''): boolean => {
    const failure = absent.get(namespace);
    if (!failure && !unjudged.has(namespace)) return false;
    if (failure && !unjudged.has(namespace)) failures.add(failure);
    return (isExcused = true);
  };
  const { problems, unlisted, excusedSome } = await withEngine(context, () =>
    explainXsd(schema, elements, sample, { isAbsent, most }),
  );
  // The verdict is libxml2's, also where no better words are found for it.
  const culprit = elements[first?.element ?? 0];
  if (first && culprit && problems.length === 0 && !isExcused && !excusedSome) {
    const message = `${labelOf(culprit)} does not match the schema: ${withoutNoise(first.text)}`;
    problems.push(problemAt(culprit, 'name', { rule: `${schema.language}/invalid`, message }));
  }
  return { problems, unlisted, failures: [...failures] };
}
