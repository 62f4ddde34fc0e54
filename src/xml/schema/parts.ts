import type { CheckContext } from '../../contract/context.js';
import type { Resource, Unavailable } from '../../contract/resources.js';
import { getOrMake } from '../../memo.js';
import type { SchemaLanguage } from '../libxml2/contract.js';
import { fromCatalogs, locate } from '../locate.js';
import { namespaces } from '../namespaces.js';
import { baseOf, valueOf, type Element } from '../document/element.js';
import { schemaFileOf, type SchemaFile } from './schema-file.js';
import { xmlNamespaceSchema } from './xml-namespace.js';

/** An element that includes or imports another file. */
export interface Link {
  element: Element;
  target?: Part;
  unavailable?: Unavailable;
}

/** A file within one schema. The engine knows it by `name`. */
export interface Part {
  name: string;
  file: SchemaFile;
  links: Link[];
}

const linkNames = { xsd: ['include', 'import', 'redefine', 'override'], relaxng: ['include', 'externalRef'] };
export const locationAttribute = { xsd: 'schemaLocation', relaxng: 'href' };
const mayHaveLinks = /[<:](?:include|import|redefine|override|externalRef)[\s/>]/;

function builtInXmlNamespace(): Resource {
  return {
    found: true,
    url: 'schemagate:xml.xsd',
    name: 'xml.xsd',
    trusted: true,
    bytes: Buffer.from(xmlNamespaceSchema()),
  };
}

/** The files that a schema is made of, all loaded before it is compiled. */
export class Parts {
  readonly all: Part[] = [];
  readonly dependencies = new Set<string>();
  private readonly byUrl = new Map<string, Part>();

  constructor(
    readonly language: SchemaLanguage,
    private readonly context: CheckContext,
  ) {}

  /** If a file with the same URL was added earlier, returns its part. */
  add(file: SchemaFile): Part {
    return getOrMake(this.byUrl, file.origin.url, () => {
      const part = { name: String(this.all.length + 1), file, links: [] };
      this.all.push(part);
      for (const url of [file.origin.url, ...file.dependencies]) this.dependencies.add(url);
      return part;
    });
  }

  async followLinks(): Promise<void> {
    for (const part of this.all) {
      if (!mayHaveLinks.test(part.file.source)) continue;
      const isLink = ({ tag, parent }: Element): boolean =>
        tag.namespace === namespaces[this.language] &&
        linkNames[this.language].includes(tag.local) &&
        (this.language === 'relaxng' || !parent?.parent);
      const elements = part.file.tree().elements.filter(isLink);
      const resources = await Promise.all(elements.map((element) => this.load(element, part.file)));
      for (const [at, element] of elements.entries()) {
        const resource = resources[at];
        if (resource?.found) part.links.push({ element, target: this.add(await schemaFileOf(resource, this.context)) });
        else part.links.push({ element, unavailable: resource });
      }
    }
  }

  private async load(element: Element, { origin }: SchemaFile): Promise<Resource | Unavailable | undefined> {
    const { session } = this.context;
    const target = valueOf(element, locationAttribute[this.language]);
    const namespace = element.tag.local === 'import' ? valueOf(element, 'namespace') : undefined;
    const isXml = namespace === namespaces.xml;
    if (isXml && (target === undefined || /^https?:\/\/www\.w3\.org\//.test(target))) return builtInXmlNamespace();
    const from = { url: baseOf(element, origin.url), trusted: origin.trusted };
    // A remote file must not pass for a local one by its xml:base.
    if (!origin.url.startsWith('file:') && from.url.startsWith('file:')) from.url = origin.url;
    let resource = target === undefined ? undefined : await locate({ target, from }, session);
    if (resource) this.dependencies.add(resource.url);
    if (!resource?.found && namespace !== undefined)
      resource = (await fromCatalogs({ target: namespace, from }, session)) ?? resource;
    if (resource) this.dependencies.add(resource.url);
    return isXml && !resource?.found ? builtInXmlNamespace() : resource;
  }
}
