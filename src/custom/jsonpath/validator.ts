import type { JSONPathNode, JSONPathQuery, JSONValue } from 'json-p3';
import type { Validator } from '../../contract/validator.js';
import { pointerOf, type DataDocument } from '../../data/document/document.js';
import type { ParsedDataFile } from '../../data/parsed-file.js';
import { ProblemList, type Problems } from '../../findings/problem-list.js';
import type { Problem } from '../../findings/problem.js';
import { once } from '../../memo.js';
import type { Check, SelectorMistake } from '../check.js';
import type { CustomRule } from '../entry.js';
import { unevaluated } from '../verdict.js';
import { compileJsonPath } from './compile.js';
import { allowForOpaque } from './opaque.js';

export function mistakeIn({ forbid }: Check): SelectorMistake | undefined {
  const query = compileJsonPath(forbid);
  return 'mistake' in query ? query : undefined;
}

type Select = (document: DataDocument) => Iterable<JSONPathNode>;

/** A scalar is marked itself, and a mapping or a list at its key or its start. */
function placeOf({ value, location }: JSONPathNode, document: DataDocument): Pick<Problem, 'span' | 'documentPath'> {
  const { value: whole, key, head } = document.locate(location);
  if (typeof value !== 'object' || value === null) return { span: whole.end > whole.start ? whole : head };
  // An item's start may be its first key.
  return key ? { span: key } : { span: head, documentPath: pointerOf(location) };
}

function problemsOf(select: Select, check: CustomRule, documents: DataDocument[], most: number): Problems {
  const { rule, message, help } = check;
  const found = new ProblemList(most);
  // A node may be selected twice, and aliases lead to one text from many paths.
  const seen = new Set<string>();
  for (const document of documents) {
    for (const node of select(document)) {
      const place = placeOf(node, document);
      const key = `${place.span.start} ${place.documentPath === undefined}`;
      if (!seen.has(key)) found.add({ rule, message, help, ...place });
      seen.add(key);
    }
  }
  return found.result();
}

export function validatorOf(check: CustomRule): Validator<ParsedDataFile> {
  const query = compileJsonPath(check.forbid);
  if ('mistake' in query) return { prepare: () => () => Promise.resolve(unevaluated(check, query.mistake)) };
  // It takes twice as long, and few documents need it.
  const wary = once(() => allowForOpaque(compileJsonPath(check.forbid) as JSONPathQuery));
  const select: Select = ({ value, hasOpaque }) => (hasOpaque ? wary() : query).lazyQuery(value as JSONValue);
  return {
    prepare(parsed, _request, context) {
      // Copies, since the values with template tags are later hidden from the file's schema.
      const documents = parsed.data.documents.map((each) => ({ ...each, value: each.untagged ?? each.value }));
      return async () => {
        const most = context.session.limits.findings;
        const found = await context.withinTime(() => problemsOf(select, check, documents, most));
        return { ...found, notApplied: parsed.whyUnread(documents) };
      };
    },
  };
}
