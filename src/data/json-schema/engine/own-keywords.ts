import type { DataObject } from '../../document/nodes.js';
import type { Judge, Keywords, Match, SchemaNode } from '../graph/node.js';
import { memberSchemas } from '../graph/subschemas.js';
import { equal, holdsOpaque, repeatedItems, repeatedKeys } from '../json.js';
import { leftoversMatch } from './leftovers.js';

type OwnKeyword = (host: Judge, node: SchemaNode, value: unknown) => Match;

/** How many of some schemas must match a value, or how many of some items must match one schema. */
interface Quota {
  schemas: (SchemaNode | undefined)[] | undefined;
  items?: unknown[];
  least?: number;
  most?: number;
}

/** The result is on the stack once for each level of a document, so it avoids helpers and iterators to stay small. */
function counting(quotaOf: (keywords: Keywords, value: unknown) => Quota): OwnKeyword {
  return (host, node, value) => {
    const { schemas = [], items, least = 1, most = Infinity } = quotaOf(node.keywords, value);
    let sure = 0;
    let possible = 0;
    for (let index = 0; index < (items ?? schemas).length; index++) {
      const match = host.judge(schemas[items ? 0 : index] as SchemaNode, items ? items[index] : value);
      if (match) possible++;
      if (match === true && ++sure > most) return false;
      if (sure >= least && most === Infinity) return true;
    }
    return possible >= least && ((sure >= least && possible <= most) || 'maybe');
  };
}

/** The keywords that Ajv's code leaves to us, most of them because it knows no `maybe`. */
export const ownKeywords = {
  anyOf: counting(({ anyOf }) => ({ schemas: anyOf })),
  oneOf: counting(({ oneOf }) => ({ schemas: oneOf, most: 1 })),
  not: counting(({ not }) => ({ schemas: [not], least: 0, most: 0 })),
  contains: counting(({ contains }, items) => ({
    ...contains,
    schemas: [contains?.schema],
    items: items as unknown[],
  })),
  if(host, { keywords }, value) {
    const isMet = !keywords.if || host.judge(keywords.if, value);
    const onThen = !isMet || !keywords.then || host.judge(keywords.then, value);
    const onElse = isMet === true || !keywords.else || host.judge(keywords.else, value);
    if (isMet !== 'maybe') return isMet ? onThen : onElse;
    return onThen === onElse ? onThen : 'maybe';
  },
  enum(_, { keywords }, value) {
    const isListed = keywords.assertions.enum?.some((allowed) => equal(value, allowed)) ?? true;
    return isListed && (!holdsOpaque(value) || 'maybe');
  },
  uniqueItems(_, __, value) {
    const items = value as unknown[];
    return items.length < 2 || (repeatedItems(items).next().done === true && (!holdsOpaque(items) || 'maybe'));
  },
  datatype: (_, { keywords }, value) => keywords.assertions.datatype?.takes(value) ?? true,
  uniqueKeys: (_, { keywords }, items) =>
    repeatedKeys(items as unknown[], keywords.assertions.uniqueKeys).next().done === true,
  members(host, { keywords }, value) {
    let all: Match = true;
    for (const key of Object.keys(value as DataObject)) {
      for (const schema of memberSchemas(keywords, key)) {
        const match = host.judge(schema, (value as DataObject)[key]);
        if (!match) return false;
        if (match === 'maybe') all = match;
      }
    }
    return all;
  },
  unevaluatedItems: leftoversMatch,
  unevaluatedProperties: leftoversMatch,
} satisfies Record<string, OwnKeyword>;
