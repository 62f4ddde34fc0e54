import { quote } from '../../../../findings/wording.js';
import { getOrMake } from '../../../../memo.js';
import { valueOf } from '../../../document/element.js';
import { namespaces } from '../../../namespaces.js';
import type { Part } from '../../../schema/parts.js';
import { targetNamespaceOf } from '../../../schema/schema-file.js';
import type { Version } from '../../datatypes/simple-type.js';
import { NameMap } from '../../model/name-map.js';
import { isIncluded } from './versioning.js';
import type { MistakeLog } from './mistake-log.js';
import { NodeReader } from './node-reader.js';
import { SchemaNode, type SchemaDocument } from './node.js';

/** Names must be unique within each of these, which is also what messages call its members. */
export type Space = 'type' | 'element' | 'attribute' | 'group' | 'attribute group' | 'notation' | 'key';

const spaces: Record<string, Space> = {
  simpleType: 'type',
  complexType: 'type',
  element: 'element',
  attribute: 'attribute',
  group: 'group',
  attributeGroup: 'attribute group',
  notation: 'notation',
};

export const spaceOf = ({ kind }: SchemaNode): Space | undefined => spaces[kind];

/** By space and local name. */
type Overrides = ReadonlyMap<string, SchemaNode>;

const overrideKey = (node: SchemaNode): string => `${spaceOf(node)} ${node.get('name')}`;

const described = (namespace: string): string =>
  namespace ? `the target namespace ${JSON.stringify(namespace)}` : 'no target namespace';

/** How a file is taken into a schema. */
interface Inclusion {
  namespace: string;
  overrides: Overrides;
  /** The imported file, or the one that was asked for, from which includes lead here. */
  top: Part;
}

/** The named definitions of a schema, from all its files. */
export class Definitions {
  readonly documents: SchemaDocument[] = [];
  /** Those that were redefined too. */
  readonly all: SchemaNode[] = [];
  private readonly bySpace = new Map<Space, NameMap<SchemaNode>>();
  private readonly tops = new Map<SchemaDocument, Part>();
  private readonly imported = new Set<string>();
  private readonly later = new Set<Part>();
  private readonly visited = new Set<string>();

  constructor(
    entries: readonly Part[],
    private readonly version: Version,
    private readonly log: MistakeLog,
  ) {
    for (const entry of entries) this.import(entry);
    for (const top of this.later) this.loadTop(top);
  }

  in(space: Space): NameMap<SchemaNode> {
    return getOrMake(this.bySpace, space, () => new NameMap());
  }

  /** Returns whether the name was free. */
  define(space: Space, node: SchemaNode): boolean {
    const known = this.in(space).get(node.name);
    if (!known) this.in(space).set(node.name, node);
    // Two imports of one namespace often lead to two copies of one file. Other validators read only the first.
    const isCopy =
      known?.element === node.element ||
      this.tops.get(known?.document ?? node.document) !== this.tops.get(node.document);
    if (known && !isCopy) {
      const where = known.file === node.file ? '' : `, here and in ${known.file.origin.name}`;
      const message = `The ${space} ${quote(node.name.local)} is declared twice${where}`;
      this.log.report(node, 'name', { message, help: 'Rename or remove one of the two.' });
    }
    return !known;
  }

  /** The first import of a namespace is read whole before any other, since its definitions are the ones that count. */
  private import(top: Part): void {
    const namespace = targetNamespaceOf(top.file);
    if (this.imported.has(namespace)) return void this.later.add(top);
    this.imported.add(namespace);
    this.loadTop(top);
  }

  private loadTop(top: Part): void {
    this.load(top, { namespace: targetNamespaceOf(top.file), overrides: new Map(), top });
  }

  private load(part: Part, inclusion: Inclusion): void {
    const { file } = part;
    const { namespace, overrides } = inclusion;
    const replaced = [...overrides.values()].map((node) => `${node.file.origin.url} ${node.element.start}`);
    const key = JSON.stringify([part.name, namespace, replaced.sort()]);
    const {
      elements: [element],
      problems: [syntax],
    } = file.tree();
    if (syntax) return this.log.reportSyntax(file, syntax);
    if (!element || this.visited.has(key)) return;
    this.visited.add(key);
    const document: SchemaDocument = {
      namespace,
      isChameleon: namespace !== targetNamespaceOf(file),
      imports: new Set(),
    };
    this.documents.push(document);
    this.tops.set(document, inclusion.top);
    // Editors put vc:minVersion on schemas that need nothing new, and validators of XSD 1.0 pass over it.
    if (!isIncluded({ element, file }, this.version, this.log) && this.version === '1.1')
      return void (this.log.dropsFile = true);
    const root = (document.root = this.read({ element, file }, document));
    if (root.get('targetNamespace') === '') {
      const help = 'Leave the attribute out for a schema without a namespace.';
      this.log.report(root, 'targetNamespace', { message: 'The target namespace is empty', help });
    }
    for (const written of root.children) {
      const space = spaceOf(written);
      if (!space || written.get('name') === undefined) continue;
      const override = overrides.get(overrideKey(written));
      const node = override ? this.read(override, document, root) : written;
      if (override) for (const imported of override.document.imports) document.imports.add(imported);
      if (this.define(space, node)) this.all.push(node);
    }
    for (const link of root.all('import')) document.imports.add(link.get('namespace') ?? '');
    for (const link of root.all('include', 'redefine', 'override', 'import')) {
      const target = part.links.find((each) => each.element === link.element)?.target;
      if (link.kind === 'import') this.followImport(link, target);
      else if (target) this.followInclude(link, target, inclusion);
    }
  }

  private read(
    { element, file }: Pick<SchemaNode, 'element' | 'file'>,
    document: SchemaDocument,
    parent?: SchemaNode,
  ): SchemaNode {
    return new NodeReader(file, document, this.version, this.log).read(element, parent);
  }

  private isSchema(link: SchemaNode, { file }: Part): boolean {
    const { root, origin } = file;
    const [syntax] = file.tree().problems;
    // The error is told when the file is loaded.
    if (syntax) return true;
    if (root?.namespace === namespaces.xsd && root.local === 'schema') return true;
    const message = `${origin.name} is not an XML Schema: its root is <${root?.name}>`;
    this.log.report(link, 'schemaLocation', { message, help: 'Correct the location, or that file.' });
    return false;
  }

  private followImport(link: SchemaNode, target: Part | undefined): void {
    const namespace = valueOf(link.element, 'namespace') ?? '';
    const { document } = link;
    if (link.get('namespace') === '') {
      const help = 'Leave the attribute out to import a schema without a namespace.';
      this.log.report(link, 'namespace', { message: 'The namespace to import is empty', help });
    } else if (namespace === (document.isChameleon ? '' : document.namespace)) {
      const message = `A schema with ${described(namespace)} cannot import another with the same`;
      this.log.report(link, 'namespace', { message, help: `Use <${link.spell('include')}> for that.` });
    }
    if (!target || !this.isSchema(link, target)) return;
    const found = targetNamespaceOf(target.file);
    if (found === namespace || !target.file.root) return this.import(target);
    this.log.report(link, 'namespace', {
      message: `${target.file.origin.name} has ${described(found)}, but is imported as a schema with ${described(namespace)}`,
      help: found
        ? `Write namespace=${JSON.stringify(found)}.`
        : `Remove "namespace", or use <${link.spell('include')}>.`,
    });
    document.imports.add(found);
    this.import(target);
  }

  private followInclude(link: SchemaNode, target: Part, inclusion: Inclusion): void {
    if (!this.isSchema(link, target)) return;
    const { document } = link;
    const found = targetNamespaceOf(target.file);
    if (found !== '' && found !== document.namespace) {
      this.log.report(link, 'schemaLocation', {
        message: `${target.file.origin.name} has ${described(found)}, but this schema has ${described(document.namespace)}`,
        help: `A schema of another namespace needs <${link.spell('import')}>.`,
      });
      document.imports.add(found);
      return this.import(target);
    }
    const own = new Map<string, SchemaNode>();
    for (const node of link.children.filter((child) => child.get('name') !== undefined)) {
      const message = `The ${spaceOf(node)} ${quote(node.name.local)} is replaced twice`;
      if (own.has(overrideKey(node))) this.log.report(node, 'name', { message, help: 'Remove one of the two.' });
      else own.set(overrideKey(node), node);
    }
    if (link.kind !== 'redefine')
      return this.load(target, { ...inclusion, overrides: new Map([...own, ...inclusion.overrides]) });
    this.load(target, { ...inclusion, overrides: new Map() });
    for (const node of own.values()) this.redefine(node, target);
  }

  private redefine(node: SchemaNode, target: Part): void {
    const space = spaceOf(node) ?? 'type';
    const original = this.in(space).get(node.name);
    if (original?.element === node.element) return;
    if (original?.kind !== node.kind || original.document === node.document) {
      return this.log.report(node, 'name', {
        message: `${target.file.origin.name} has no ${node.label} ${quote(node.name.local)} to redefine`,
        help: `Correct the name, or move this out of ${node.parent?.label} if it is new.`,
      });
    }
    node.redefines = original;
    this.in(space).set(node.name, node);
    this.all.push(node);
  }
}
