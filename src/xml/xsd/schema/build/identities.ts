import { count, quote } from '../../../../findings/wording.js';
import type { IdentityConstraint } from '../../model/components.js';
import type { SchemaNode } from '../read/node.js';
import type { Builder } from './builder.js';
import { selectionAt } from './identity-paths.js';

export const identityKinds = ['key', 'unique', 'keyref'];

function referredKey(node: SchemaNode, builder: Builder): IdentityConstraint | undefined {
  const found = builder.find('key', { node, attribute: 'refer' });
  if (!found) return undefined;
  const report = (message: string, help: string): undefined =>
    void builder.log.report(node, 'refer', { message, help });
  const name = quote(found.name.local);
  if (found.kind === 'keyref')
    return report(
      `${name} is itself a reference`,
      `Refer to an <${node.spell('key')}> or an <${node.spell('unique')}>.`,
    );
  const [own, wanted] = [node, found].map((each) => each.all('field').length);
  if (own !== wanted)
    return report(
      `${node.label} has ${count(own ?? 0, 'field')}, but ${name} has ${wanted}`,
      'Give both the same fields.',
    );
  const key = defined(found, builder);
  if (key) key.isReferredTo = true;
  return key;
}

function defined(node: SchemaNode, builder: Builder): IdentityConstraint | undefined {
  return builder.componentOf(node, () => {
    const kind = node.kind as IdentityConstraint['kind'];
    const [selector, ...fields] = [...node.all('selector'), ...node.all('field')].map((child) =>
      selectionAt(child, builder.log),
    );
    const key = kind === 'keyref' ? referredKey(node, builder) : undefined;
    if (!selector || !fields.every((field) => field !== undefined) || (kind === 'keyref' && !key)) return undefined;
    return { name: node.name, kind, selector, fields, key, isReferredTo: false };
  });
}

/** The constraint that an xs:key, an xs:unique or an xs:keyref defines or refers to, if it is sound. */
export function identityAt(node: SchemaNode, builder: Builder): IdentityConstraint | undefined {
  const found = node.has('ref') ? builder.find('key', { node, attribute: 'ref' }) : node;
  if (!found || found.kind === node.kind) return found && defined(found, builder);
  const message = `${node.label} refers to ${quote(found.name.local)}, which is defined by ${found.label}`;
  builder.log.report(node, 'ref', { message, help: `Write ${found.label} here too.` });
  return undefined;
}

/** Constraints are named across the whole schema, however deep they stand. */
export function defineIdentities(node: SchemaNode, builder: Builder): void {
  if (identityKinds.includes(node.kind) && node.get('name') !== undefined) builder.definitions.define('key', node);
  for (const child of node.children) defineIdentities(child, builder);
}
