import { isKnownEncoding } from '../../files/decode.js';
import { didYouMean, nearest } from '../../findings/nearest.js';
import { quote } from '../../findings/wording.js';
import { attributeOf, valueOf, type Element } from '../document/element.js';
import { bracketed, labelOf, type Part, type Wording } from '../document/places.js';

/** The second is that of a draft, which libxml2 still takes. */
export const isXIncludeNamespace = (namespace: string | undefined): boolean =>
  namespace === 'http://www.w3.org/2001/XInclude' || namespace === 'http://www.w3.org/2003/XInclude';

export const isXInclude = ({ tag }: Element, local: 'include' | 'fallback'): boolean =>
  tag.local === local && isXIncludeNamespace(tag.namespace);

/** What an include element asks for. */
export interface Directive {
  /** Empty for the file that it stands in. */
  href: string;
  isText: boolean;
  encoding?: string;
  pointer?: string;
  fallback?: Element;
}

/** Why an include cannot be followed, and the part of it to point at. */
export interface Refusal extends Wording {
  at: Part;
}

export const valuePart = (attribute: string): Part => ({ attribute, part: 'value' });

export function invalid(at: Part, message: string, help?: string): Refusal {
  return { rule: 'xml/invalid-include', message, help, at };
}

/** For what other processors may well follow. */
export function unsupported(at: Part, what: string, help?: string): Refusal {
  const message = `The include was not followed, since ${what} is not supported`;
  return { rule: 'xml/unavailable-include', message, help, at, tolerated: true };
}

function contentMistake(include: Element): Refusal | undefined {
  const own = include.children.filter(({ tag }) => isXIncludeNamespace(tag.namespace));
  const fallback = bracketed(include.tag.name.replace(/include$/, 'fallback'));
  const stray = own.find((child) => !isXInclude(child, 'fallback'));
  if (stray) {
    const help = isXInclude(stray, 'include') ? `Move it out, or put it inside ${fallback}.` : `Write ${fallback}.`;
    return invalid('tag', `${labelOf(include)} holds ${labelOf(stray)}, but may hold only ${fallback}`, help);
  }
  if (own.length < 2) return undefined;
  return invalid('tag', `${labelOf(include)} has more than one ${fallback}`, 'Merge them, or remove all but one.');
}

function missingTarget(include: Element): Refusal {
  const meantAs = (name: string): string | undefined => nearest(name, ['href', 'xpointer']);
  const slip = include.tag.attributes.find(({ local, name }) => name !== 'href' && (local === 'href' || meantAs(name)));
  const message = `${labelOf(include)} names nothing to include`;
  if (!slip) return invalid('tag', message, 'Give the path of a file in href="…".');
  return invalid({ attribute: slip.name, part: 'name' }, message, didYouMean(meantAs(slip.name) ?? 'href'));
}

const unescaped = (fragment: string): string =>
  fragment.replace(/%[0-7][\da-f]/gi, (escape) => decodeURIComponent(escape));

export function readDirective(include: Element): Directive | Refusal {
  const mistake = contentMistake(include);
  if (mistake) return mistake;
  const parse = valueOf(include, 'parse') ?? 'xml';
  // XInclude 1.1 adds media types and these two attributes.
  if (parse.includes('/')) return unsupported(valuePart('parse'), `parse=${quote(parse)}`, 'Write "xml" or "text".');
  const newer = ['fragid', 'set-xml-id'].find((name) => attributeOf(include, name));
  if (newer) return unsupported({ attribute: newer, part: 'name' }, `the attribute ${quote(newer)} of XInclude 1.1`);
  if (parse !== 'xml' && parse !== 'text') {
    const message = `The attribute "parse" of ${labelOf(include)} is ${quote(parse)}, but must be "xml" or "text"`;
    return invalid(valuePart('parse'), message, didYouMean(nearest(parse, ['xml', 'text'])));
  }

  // The recommendation forbids a fragment, but libxml2 takes it for the pointer.
  const [href = '', fragment] = (valueOf(include, 'href') ?? '').split(/#(.*)/s);
  const pointer = valueOf(include, 'xpointer') ?? (fragment ? unescaped(fragment) : undefined);
  const isText = parse === 'text';
  if (!isText && href === '' && pointer === undefined) return missingTarget(include);
  if (isText && pointer !== undefined) return unsupported(valuePart('xpointer'), 'a pointer into text');
  const encoding = isText ? valueOf(include, 'encoding') : undefined;
  if (encoding !== undefined && !isKnownEncoding(encoding)) {
    return unsupported(valuePart('encoding'), `the encoding ${quote(encoding)}`, 'Check its spelling.');
  }
  return { href, isText, encoding, pointer, fallback: include.children.find((child) => isXInclude(child, 'fallback')) };
}
