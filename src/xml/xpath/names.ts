import { quote } from '../../findings/wording.js';
import { namespaces } from '../namespaces.js';
import type { XPathScope } from './contract.js';
import { fail } from './error.js';
import type { Syntax } from './syntax.js';

export const functionNamespace = 'http://www.w3.org/2005/xpath-functions';

export interface ResolvedName {
  namespace: string;
  local: string;
  written: string;
}

/** For no prefix, that of elements and types. */
export function namespaceIn(scope: XPathScope, prefix: string): string | undefined {
  if (!prefix) return scope.defaultNamespace;
  return prefix === 'xml' ? namespaces.xml : scope.prefixes(prefix) || undefined;
}

export function declaredNamespace(scope: XPathScope, prefix: string): string {
  return namespaceIn(scope, prefix) ?? fail(`the prefix ${quote(prefix)} is not declared`);
}

export function resolveName(scope: XPathScope, name: Syntax, unprefixed = scope.defaultNamespace): ResolvedName {
  const { prefix, URI } = name.attributes;
  const namespace = URI ?? (prefix ? declaredNamespace(scope, prefix) : unprefixed);
  return { namespace, local: name.text, written: prefix ? `${prefix}:${name.text}` : name.text };
}
