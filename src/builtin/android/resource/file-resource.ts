import { nearest } from '../../../findings/nearest.js';
import type { Element } from '../../../xml/document/element.js';
import { attributeValueSpan, labelOf } from '../../../xml/document/places.js';
import { formatOf } from '../attributes.js';
import { aaptNamespace } from '../namespaces.js';
import { childrenOf, rootsOf } from './elements.js';
import type { ResourceFile } from './resource-file.js';

/** `<aapt:attr>` gives an attribute of its parent a resource that is written in line. */
function checkInline(element: Element, file: ResourceFile): void {
  const attribute = file.require(element, 'name', 'android:fillColor');
  const [name, local] = /^android:(.+)$/.exec(attribute?.value ?? '') ?? [];
  if (attribute && name && local && !formatOf(local)) {
    file.attributes.reportUnknown({ name, prefix: 'android', local }, attributeValueSpan(attribute));
  }
  const [first, second] = element.children;
  if (first && !second) return;
  file.reportAt(second ?? element, {
    rule: 'android/invalid-value',
    message: `${labelOf(element)} must hold one element, but holds ${element.children.length}`,
    help: first ? 'Keep one, or put them into one that groups them, such as <set>.' : 'Write the resource inside it.',
  });
}

/** Returns whether the element's name is one of `allowed`. A name with a dot is a class, which may be anything. */
function checkName(element: Element, allowed: readonly string[] | undefined, file: ResourceFile): boolean {
  const { name } = element.tag;
  if (!allowed || /[.:]/.test(name)) return false;
  if (allowed.includes(name)) return true;
  // Libraries add their own formats to res/xml and their own destinations to a graph, so only a slip counts there.
  const isOpen = /^(?:xml|navigation)$/.test(file.location?.type ?? '');
  if (isOpen && !nearest(name, allowed)) return false;
  const help = allowed.length === 0 ? 'Close that element before this one.' : undefined;
  file.reportUnknown(element, allowed, { help, tolerated: true });
  return false;
}

function checkElement(element: Element, allowed: readonly string[] | undefined, file: ResourceFile): void {
  const { tag, children } = element;
  const type = file.location?.type ?? 'xml';
  const isInline = tag.local === 'attr' && tag.namespace === aaptNamespace;
  const isKnown = checkName(element, allowed, file);
  if (isInline) checkInline(element, file);
  // Each format in res/xml has a reader of its own, and many of them take text and attributes without a prefix.
  const isStandard = isKnown && type !== 'xml';
  file.attributes.check(tag, !isStandard);
  if (isStandard) file.reportStrayText(element);
  const inside = isKnown ? childrenOf(type, tag.name) : undefined;
  for (const child of children) checkElement(child, inside, file);
}

/**
 * Checks a drawable, a menu or any other file that is one resource. aapt2 judges only its attributes. The elements
 * are first read when the app runs, so a wrong one is a warning.
 */
export function checkFileResource(root: Element, file: ResourceFile): void {
  checkElement(root, rootsOf(file.location?.type ?? 'xml'), file);
}
