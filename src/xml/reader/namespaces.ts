import type { Problem, Span } from '../../findings/problem.js';
import { nearest } from '../../findings/nearest.js';
import { shorten } from '../../findings/wording.js';
import { namespaces } from '../namespaces.js';
import { nameEnd } from './characters.js';
import type { StartTag, XmlAttribute, XmlName } from './events.js';
import { duplicateAttribute, nameSpan, undeclaredPrefix } from './recovery/name-problems.js';
import type { Source } from './source.js';

const xmlNamespace = namespaces.xml;
const xmlnsNamespace = namespaces.xmlns;

function whyNotBindable(prefix: string, namespace: string): string | undefined {
  if (prefix === 'xmlns') return 'The prefix "xmlns" is reserved and cannot be declared';
  if (prefix === 'xml') return namespace === xmlNamespace ? undefined : `The prefix "xml" always means ${xmlNamespace}`;
  if (namespace === xmlNamespace || namespace === xmlnsNamespace) return `The namespace ${namespace} is reserved`;
  return prefix && !namespace ? `The prefix "${shorten(prefix)}" needs a namespace, but the value is empty` : undefined;
}

function isSame(a: XmlName, b: XmlName): boolean {
  return a.local === b.local && a.namespace === b.namespace && (a.namespace !== undefined || a.prefix === b.prefix);
}

/** Above this many attributes, a map finds repeats faster than comparing each pair. */
const fewAttributes = 16;

function checkRepeats(source: Source, attributes: readonly XmlAttribute[]): void {
  const seen = attributes.length > fewAttributes ? new Map<string, XmlAttribute>() : undefined;
  for (const attribute of attributes) {
    let first: XmlAttribute | undefined;
    if (seen) {
      const key = attribute.namespace ? `${attribute.local} ${attribute.namespace}` : attribute.name;
      first = seen.get(key);
      if (!first) seen.set(key, attribute);
    } else {
      first = attributes.find((other) => isSame(other, attribute));
    }
    if (first && first !== attribute) source.report(duplicateAttribute(attribute, first));
  }
}

/** The prefixes in scope. Resolves the names of each tag and holds it to "Namespaces in XML 1.0". */
export class Namespaces {
  /** The first use of each prefix outside the scope of a declaration. */
  readonly undeclared = new Map<string, Problem>();
  /** Prefixes whose declaration misspells `xmlns`. */
  private readonly misdeclared = new Set<string>();
  private readonly bound = new Map<string, string | undefined>([['xml', xmlNamespace]]);
  private readonly shadowed: { depth: number; prefix: string; namespace: string | undefined }[] = [];
  private defaultNamespace = '';
  private innermostDepth = 0;

  enter(source: Source, tag: StartTag, depth: number): void {
    const { attributes } = tag;
    if (attributes.length > 0) this.enterAttributes(source, attributes, depth);
    const hasPrefix = source.colonFrom(tag.start) < tag.end && this.split(source, tag, tag.start + 1);
    if (hasPrefix) this.resolve(source, tag, tag.start + 1);
    else tag.namespace = this.defaultNamespace;
  }

  /** Ends the scope of the element at `depth`. The root's is kept, so that a second root gets no prefix errors. */
  leave(depth: number): void {
    while (depth > 0 && this.innermostDepth >= depth) {
      const entry = this.shadowed.pop();
      if (entry) this.bind(entry.prefix, entry.namespace);
      this.innermostDepth = this.shadowed.at(-1)?.depth ?? 0;
    }
  }

  private enterAttributes(source: Source, attributes: readonly XmlAttribute[], depth: number): void {
    for (const attribute of attributes) {
      this.split(source, attribute, attribute.start);
      if (attribute.prefix === 'xmlns' || attribute.name === 'xmlns') this.declare(source, attribute, depth);
    }
    for (const attribute of attributes) {
      if (attribute.prefix !== '' && attribute.prefix !== 'xmlns') this.resolve(source, attribute, attribute.start);
    }
    if (attributes.length > 1) checkRepeats(source, attributes);
  }

  private declare(source: Source, attribute: XmlAttribute, depth: number): void {
    const prefix = attribute.prefix === '' ? '' : attribute.local;
    attribute.namespace = xmlnsNamespace;
    const message = whyNotBindable(prefix, attribute.value);
    if (message) {
      const span: Span = { start: attribute.start, end: attribute.end };
      source.report({ rule: 'xml/invalid-namespace', message, help: 'Correct this declaration or remove it.', span });
      if (prefix === 'xmlns') return;
    }
    this.shadowed.push({ depth, prefix, namespace: this.bound.get(prefix) });
    this.innermostDepth = depth;
    this.bind(prefix, attribute.value);
  }

  private bind(prefix: string, namespace: string | undefined): void {
    this.bound.set(prefix, namespace);
    if (prefix === '') this.defaultNamespace = namespace ?? '';
  }

  /** Sets the prefix and the local name, and tells whether there is a prefix. */
  private split(source: Source, named: XmlName, start: number): boolean {
    const { name } = named;
    const colon = name.indexOf(':');
    if (colon < 0) return false;
    const local = name.slice(colon + 1);
    if (colon === 0 || local.includes(':') || nameEnd(local.slice(0, 2), 0) === 0) {
      source.guess({
        rule: 'xml/invalid-name',
        message: `"${shorten(name)}" is not a prefix and a name with one colon between them`,
        help: 'Write it as prefix:name, where both parts start with a letter or "_", or leave out the colon.',
        span: nameSpan(name, start),
      });
      return false;
    }
    named.prefix = name.slice(0, colon);
    named.local = local;
    return true;
  }

  private resolve(source: Source, named: XmlName, start: number): void {
    const { prefix } = named;
    named.namespace = this.bound.get(prefix);
    if (named.namespace !== undefined || this.undeclared.has(prefix) || this.misdeclared.has(prefix)) return;
    if (nearest(prefix, ['xmlns'])) this.misdeclared.add(named.local);
    const { origin } = source;
    const span = origin ? { start: origin.start, end: origin.end } : nameSpan(named.name, start);
    this.undeclared.set(prefix, undeclaredPrefix(prefix, span, this.bound, source.text));
  }
}
