import type { Message } from '../../libxml2/contract.js';
import { namespaces } from '../../namespaces.js';

/** One of libxml2's messages without the element that it starts with, its `{namespace}` prefixes and its full stop. */
export function ownWords({ text }: Message): string {
  return text
    .replace(/^Element '[^']*'[:,] /, '')
    .replaceAll(`{${namespaces.xsd}}`, 'xs:')
    .replace(/(?<=['( ])\{[^{}\s]*\}(?=[\p{L}_*])/gu, '')
    .replace(/\s+/g, ' ')
    .replace(/\.$/, '');
}

export const engineHelp = 'This is the verdict of libxml2. Without xml.engine in the config, schemagate gives its own.';
