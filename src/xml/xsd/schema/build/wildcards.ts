import { quote } from '../../../../findings/wording.js';
import { wordsOf } from '../../../reader/characters.js';
import { allows, anything, type Wildcard } from '../../model/wildcard.js';
import type { SchemaNode } from '../read/node.js';
import type { Builder } from './builder.js';

function namespacesOf(node: SchemaNode): Pick<Wildcard, 'namespaces' | 'isNegated'> {
  const own = node.document.namespace;
  const excluded = node.get('notNamespace');
  const value = excluded ?? node.get('namespace') ?? '##any';
  if (value === '##any') return anything;
  if (value === '##other') return { namespaces: [...new Set([own, ''])], isNegated: true };
  const namespaces = wordsOf(value).map((word) =>
    word === '##local' ? '' : word === '##targetNamespace' ? own : word,
  );
  return { namespaces, isNegated: excluded !== undefined };
}

/** Reads an xs:any or an xs:anyAttribute. */
export function wildcardAt(node: SchemaNode, { log }: Builder): Wildcard {
  if (node.has('namespace') && node.has('notNamespace')) {
    const message = `${node.label} has both "namespace" and "notNamespace"`;
    log.report(node, 'notNamespace', { message, help: 'Keep only one of them.' });
  }
  const process = (node.get('processContents') ?? 'strict') as Wildcard['process'];
  const wildcard = { ...anything, ...namespacesOf(node), process };
  const words = wordsOf(node.get('notQName'));
  const names = words.filter((word) => !word.startsWith('##'));
  const needless = names.find((word) => !allows(wildcard, node.expand(word)));
  if (needless !== undefined) {
    const message = `${quote(needless)} is excluded, but ${node.label} does not allow its namespace anyway`;
    log.report(node, 'notQName', { message, help: 'Remove the name, or correct its prefix.' });
  }
  return {
    ...wildcard,
    notNames: names.map((word) => node.expand(word)),
    notDefined: words.includes('##defined'),
    notSibling: words.includes('##definedSibling'),
  };
}
