import { didYouMean, nearest } from '../../../findings/nearest.js';
import type { Problem, Span } from '../../../findings/problem.js';
import { shorten } from '../../../findings/wording.js';
import type { XmlAttribute } from '../events.js';

const usualNamespaces: Record<string, string> = {
  aapt: 'http://schemas.android.com/aapt',
  android: 'http://schemas.android.com/apk/res/android',
  atom: 'http://www.w3.org/2005/Atom',
  content: 'http://purl.org/rss/1.0/modules/content/',
  dc: 'http://purl.org/dc/elements/1.1/',
  image: 'http://www.google.com/schemas/sitemap-image/1.1',
  itunes: 'http://www.itunes.com/dtds/podcast-1.0.dtd',
  media: 'http://search.yahoo.com/mrss/',
  news: 'http://www.google.com/schemas/sitemap-news/0.9',
  rdf: 'http://www.w3.org/1999/02/22-rdf-syntax-ns#',
  svg: 'http://www.w3.org/2000/svg',
  video: 'http://www.google.com/schemas/sitemap-video/1.1',
  xhtml: 'http://www.w3.org/1999/xhtml',
  xi: 'http://www.w3.org/2001/XInclude',
  xliff: 'urn:oasis:names:tc:xliff:document:1.2',
  xlink: 'http://www.w3.org/1999/xlink',
  xs: 'http://www.w3.org/2001/XMLSchema',
  xsd: 'http://www.w3.org/2001/XMLSchema',
  xsi: 'http://www.w3.org/2001/XMLSchema-instance',
  xsl: 'http://www.w3.org/1999/XSL/Transform',
};

/** Elsewhere these prefixes mean other things: `app` is also that of the Atom Publishing Protocol. */
export const androidNamespaces: Record<string, string> = {
  ...usualNamespaces,
  app: 'http://schemas.android.com/apk/res-auto',
  tools: 'http://schemas.android.com/tools',
};

const androidSigns = /schemas\.android\.com|\sandroid:|<(?:resources|manifest|menu|navigation|androidx?\.[\w.]+)[\s>]/;

/** Looking for a near miss among more prefixes than this would make a hostile file slow. */
const mostCandidates = 100;

export function nameSpan(name: string, start: number): Span {
  return { start, end: start + name.length };
}

function prefixHelp(prefix: string, bound: ReadonlyMap<string, string | undefined>, isAndroid: boolean): string {
  if (prefix === 'xmlns') return 'It is reserved for declaring namespaces. Give the element another prefix.';
  const usual = isAndroid ? androidNamespaces : usualNamespaces;
  if (Object.hasOwn(usual, prefix)) return `Add xmlns:${prefix}="${usual[prefix]}" to the root element.`;
  if (bound.has(prefix)) return `Its declaration is on an element that has ended. Move it to the root element.`;
  const inScope = bound.size > mostCandidates ? [] : [...bound.keys()].filter((name) => bound.get(name));
  const meant = nearest(prefix, ['xmlns', ...inScope]);
  return didYouMean(meant) ?? `Add xmlns:${shorten(prefix)}="…" with its namespace to the root element.`;
}

export function undeclaredPrefix(
  prefix: string,
  span: Span,
  bound: ReadonlyMap<string, string | undefined>,
  text: string,
): Problem {
  const isAndroid = (prefix === 'app' || prefix === 'tools') && androidSigns.test(text);
  const message = `The prefix "${shorten(prefix)}" is not declared`;
  return { rule: 'xml/undeclared-prefix', message, help: prefixHelp(prefix, bound, isAndroid), span };
}

export function duplicateAttribute(second: XmlAttribute, first: XmlAttribute): Problem {
  return {
    rule: 'xml/duplicate-attribute',
    message:
      second.name === first.name
        ? `The attribute ${shorten(second.name)} is given twice`
        : `${shorten(second.name)} repeats ${shorten(first.name)}, as both prefixes mean the same namespace`,
    help: 'Remove one of the two.',
    span: nameSpan(second.name, second.start),
    related: [{ message: 'It is first given here', span: nameSpan(first.name, first.start) }],
  };
}

/** `<name>`, cut to suit a message. */
export function startTagOf(name: string): string {
  return `<${shorten(name)}>`;
}

export function endTagOf(name: string): string {
  return `</${shorten(name)}>`;
}
