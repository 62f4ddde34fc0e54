import type { CheckContext } from '../../contract/context.js';
import type { Unavailable } from '../../contract/resources.js';
import { quote } from '../../findings/wording.js';
import { baseOf, valueOf, type Element } from '../document/element.js';
import { namespaces } from '../namespaces.js';
import { Parts } from '../schema/parts.js';
import { brokenAt, openSchemaFile, type SchemaFile } from '../schema/schema-file.js';
import { MistakeLog, SchemaNode } from './node.js';

const isLink = ({ name, element }: SchemaNode): boolean =>
  /^(include|extends|xsl:include|xsl:import)$/.test(name) && valueOf(element, 'href') !== undefined;

/** The outermost Schematron elements in a schema of another language. */
function embeddedIn(element: Element): Element[] {
  const { namespace, local } = element.tag;
  const isOurs = namespace === namespaces.xslt || (namespace === namespaces.schematron && local !== 'schema');
  return isOurs ? [element] : element.children.flatMap(embeddedIn);
}

/** Reads the files of one schema into one tree. */
export class Sources {
  readonly log = new MistakeLog();
  readonly dependencies = new Set<string>();
  /** The files that are not here. `via` is the link in the first file that leads to each. */
  readonly gaps: { resource: Unavailable; via?: SchemaNode }[] = [];
  /** For each included file, the link in the first file that leads to it. */
  readonly links = new Map<string, SchemaNode>();

  /** `preferred` stands in for the file at its URL. */
  constructor(
    private readonly context: CheckContext,
    private readonly preferred?: SchemaFile,
  ) {}

  async read(file: SchemaFile): Promise<SchemaNode | undefined> {
    const root = this.elementsOf(file)?.[0];
    if (!root) return undefined;
    const node = new SchemaNode(root, file);
    if (node.name) return this.complete(node, []);
    const parts = new Parts(root.tag.namespace === namespaces.xsd ? 'xsd' : 'relaxng', this.context);
    parts.add(file);
    await parts.followLinks();
    for (const url of parts.dependencies) this.dependencies.add(url);
    for (const { file: part, links } of parts.all) {
      for (const { unavailable } of links) if (unavailable) this.gaps.push({ resource: unavailable });
      for (const element of this.elementsOf(part)?.slice(0, 1).flatMap(embeddedIn) ?? [])
        node.children.push(...(await this.expand(new SchemaNode(element, part), [])));
    }
    return node;
  }

  private elementsOf(file: SchemaFile): Element[] | undefined {
    for (const url of [file.origin.url, ...file.dependencies]) this.dependencies.add(url);
    const problem = file.problem ?? file.tree().problems[0];
    if (problem) this.log.add(brokenAt(file, problem));
    return problem ? undefined : file.tree().elements;
  }

  /** `trail` has the links that lead here. */
  private async complete(node: SchemaNode, trail: SchemaNode[]): Promise<SchemaNode> {
    for (const element of node.element.children) {
      const child = new SchemaNode(element, node.file);
      if (element.children.length === 0 && !isLink(child)) node.children.push(child);
      else node.children.push(...(await this.expand(child, trail)));
    }
    return node;
  }

  /** An include stands for the element that it names, and any other link for that element's children. */
  private async expand(node: SchemaNode, trail: SchemaNode[]): Promise<SchemaNode[]> {
    if (!isLink(node)) return [await this.complete(node, trail)];
    const target = await this.follow(node, trail);
    const nodes = target ? await this.expand(target, [...trail, node]) : [];
    return node.name === 'include' && target?.name !== 'schema' ? nodes : nodes.flatMap(({ children }) => children);
  }

  private async follow(link: SchemaNode, trail: SchemaNode[]): Promise<SchemaNode | undefined> {
    const href = link.get('href') ?? '';
    const refuse = (message: string): undefined => void this.log.report({ node: link, attribute: 'href' }, { message });
    if (trail.some(({ element }) => element === link.element)) return refuse(`${quote(href)} includes itself`);
    const [target = '', id] = href.split('#');
    const { origin } = link.file;
    const base = baseOf(link.element, origin.url);
    // A remote file must not pass for a local one by its xml:base.
    const from = {
      url: origin.url.startsWith('file:') || !base.startsWith('file:') ? base : origin.url,
      trusted: origin.trusted,
    };
    const opened = target ? await openSchemaFile({ target, from }, this.context) : link.file;
    const via = trail[0] ?? link;
    if ('found' in opened) {
      this.dependencies.add(opened.url);
      return void this.gaps.push({ resource: opened, via });
    }
    const file = opened.origin.url === this.preferred?.origin.url ? this.preferred : opened;
    this.links.set(file.origin.url, via);
    const elements = this.elementsOf(file);
    const element = elements?.find((each) => !id || (valueOf(each, 'id') ?? valueOf(each, 'xml:id')) === id);
    if (!element) return elements && refuse(`No element in ${file.origin.name} has the id ${quote(id ?? '')}`);
    const node = new SchemaNode(element, file);
    return node.name
      ? node
      : refuse(`${quote(href)} holds <${element.tag.name}>, which is not in Schematron's namespace`);
  }
}
