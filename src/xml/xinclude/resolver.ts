import type { Reference, Referrer, Resource, Unavailable } from '../../contract/resources.js';
import { didYouMean, nearest } from '../../findings/nearest.js';
import { quote } from '../../findings/wording.js';
import { getOrMake } from '../../memo.js';
import { baseOf, type Element } from '../document/element.js';
import { locate } from '../locate.js';
import { invalid, readDirective, unsupported, valuePart, type Directive, type Refusal } from './directive.js';
import { parsePointer } from './pointer.js';
import { Selector, usualIdsOf, type Expand } from './select.js';
import {
  nodesOf,
  readText,
  readXml,
  topNodesOf,
  type Placed,
  type Reading,
  type ReadOptions,
  type SourceFile,
} from './source-file.js';

/** What an include stands for. The nodes may be, or hold, includes themselves. */
export interface Replacement {
  nodes: Placed[];
  refusals: Refusal[];
  isFallback?: boolean;
}

const refused = (...refusals: Refusal[]): Replacement => ({ nodes: [], refusals });

/** `from` stays the file itself, so that no xml:base lends it the rights of another place. */
function referenceOf(href: string, include: Element, from: Referrer): Reference {
  const base = baseOf(include, from.url);
  const target = base !== from.url && URL.canParse(href, base) ? new URL(href, base).href : href;
  return { target, from: { url: from.url, trusted: from.trusted } };
}

function unavailable({ name, url, cause, reason, help }: Unavailable): Refusal {
  return {
    rule: 'xml/unavailable-include',
    message: `The included file ${name} ${reason}`,
    help: help ?? 'Correct the path, add the file, or give the include a fallback.',
    at: valuePart('href'),
    // A build may generate what is absent.
    tolerated: cause === 'not-fetched' || (cause === 'missing' && url.startsWith('file:')),
  };
}

const fromReading = ({ refusals }: Reading<unknown>): Replacement =>
  refused(...refusals.slice(0, mostRefusals).map((each) => ({ ...each, at: valuePart('href') })));

/** A file that is not XML at all has thousands of problems. */
const mostRefusals = 20;

/** Finds what one include stands for, and reads each file once. */
export class Resolver {
  /** Every file that was looked for, found or not. */
  readonly dependencies = new Set<string>();
  readonly files: SourceFile[];
  private readonly readings = new Map<string, Reading<SourceFile>>();
  private readonly texts = new Map<string, Reading<string>>();

  constructor(
    main: SourceFile,
    private readonly options: ReadOptions,
    private readonly expand: Expand,
  ) {
    this.files = [main];
    this.readings.set(`${main.trusted} ${main.url}`, { content: main, refusals: [] });
  }

  async resolve(include: Placed<Element>): Promise<Replacement> {
    const { file } = include;
    const directive = readDirective(include.node);
    if ('rule' in directive) return refused(directive);
    const orFallback = (refusal: Refusal): Replacement =>
      directive.fallback
        ? { nodes: nodesOf({ node: directive.fallback, file }), refusals: [], isFallback: true }
        : refused(refusal);
    const asText = (value: string): Replacement => ({
      nodes: [{ node: { kind: 'text', value, start: 0, end: 0 }, file }],
      refusals: [],
    });
    if (directive.href === '')
      return directive.isText ? asText(file.text) : this.within(file, include, directive, orFallback);

    const resource = await this.load(directive.href, include);
    if (!resource.found)
      return resource.cause === 'damaged' ? refused(unavailable(resource)) : orFallback(unavailable(resource));
    if (directive.isText) {
      const { encoding } = directive;
      const reading = getOrMake(this.texts, `${encoding} ${resource.url}`, () => readText(resource, encoding));
      return reading.content === undefined ? fromReading(reading) : asText(reading.content);
    }
    const reading = await this.read(resource);
    return reading.content ? this.within(reading.content, include, directive, orFallback) : fromReading(reading);
  }

  /** In an external entity, the recommendation starts from that entity and libxml2 from the document. Both are tried. */
  private async load(href: string, { node, file }: Placed<Element>): Promise<Resource | Unavailable> {
    const loadFrom = async (from: Referrer): Promise<Resource | Unavailable> => {
      const resource = await locate(referenceOf(href, node, from), this.options.context.session);
      this.dependencies.add(resource.url);
      return resource;
    };
    const entity = node.fromEntity?.file;
    const beside = entity && (await loadFrom(entity));
    return beside?.found ? beside : loadFrom(file);
  }

  private async read(resource: Resource): Promise<Reading<SourceFile>> {
    const key = `${resource.trusted} ${resource.url}`;
    const known = this.readings.get(key);
    if (known) return known;
    const reading = await readXml(resource, this.options);
    this.readings.set(key, reading);
    if (reading.content) this.files.push(reading.content);
    for (const url of reading.dependencies ?? []) this.dependencies.add(url);
    return reading;
  }

  private async within(
    target: SourceFile,
    include: Placed<Element>,
    { pointer }: Directive,
    orFallback: (refusal: Refusal) => Replacement,
  ): Promise<Replacement> {
    if (pointer === undefined) return { nodes: topNodesOf(target), refusals: [] };
    const at = valuePart('xpointer');
    const parts = parsePointer(pointer);
    if (!parts) {
      const help = 'Give an ID, or a pointer such as element(/1/2) or xpointer(/book/chapter).';
      return orFallback(invalid(at, `${quote(pointer)} is not an XPointer`, help));
    }
    // A pointer into its own file sees that file as it is written.
    const selector = new Selector(target, target === include.file ? (nodes) => Promise.resolve(nodes) : this.expand);
    for (const part of parts) {
      const nodes = part === 'unsupported' ? [] : await selector.select(part);
      if (nodes.length > 0) return { nodes, refusals: [] };
    }
    if (parts.includes('unsupported')) {
      const help = "An ID, element() and simple paths such as xpointer(//a[@b='c']/*) are supported.";
      return refused(unsupported(at, `the pointer ${quote(pointer)}`, help));
    }
    const [first] = parts;
    const id = typeof first === 'object' && first.steps.length === 0 ? first.id : undefined;
    const help = didYouMean(id && nearest(id, usualIdsOf(target).keys())) ?? 'Correct it, or add what it points at.';
    return orFallback(invalid(at, `The pointer ${quote(pointer)} matches nothing in ${target.name}`, help));
  }
}
