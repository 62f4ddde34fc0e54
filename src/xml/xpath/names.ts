import { namespaces } from '../namespaces.js';
import type { XPathScope } from './contract.js';

export const functionNamespace = 'http://www.w3.org/2005/xpath-functions';

export interface ResolvedName {
  namespace: string;
  local: string;
  written: string;
  /** Where it is in the expression. */
  offset: number;
}

/** For no prefix, that of elements and types. */
export function namespaceIn(scope: XPathScope, prefix: string): string | undefined {
  if (!prefix) return scope.defaultNamespace;
  return prefix === 'xml' ? namespaces.xml : scope.prefixes(prefix) || undefined;
}

/** One string for an expanded name. */
export const keyOfName = ({ namespace, local }: Pick<ResolvedName, 'namespace' | 'local'>): string =>
  namespace ? `{${namespace}}${local}` : local;
