import type { Atom, TypedValue } from './simple-type.js';

// The control characters that part the pieces cannot occur in XML.
function atomKey({ type: { space }, text, namespace }: Atom): string {
  return namespace ? `${space.tag}${space.key(text)}\x01${namespace}` : space.tag + space.key(text);
}

/**
 * The same for two values exactly when they are equal or identical, as enumerations, fixed values and identity
 * constraints ask. A list of one item counts as that item, and a text of anySimpleType as a string.
 */
export function valueKey({ atoms }: TypedValue): string {
  const first = atoms[0];
  return first && atoms.length === 1 ? atomKey(first) : atoms.map(atomKey).join('\0');
}
