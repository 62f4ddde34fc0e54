import { quote } from '../../../../findings/wording.js';
import { sameName, type Name } from '../../../document/element.js';
import { namespaces } from '../../../namespaces.js';
import type { compileXPath } from '../../../xpath/index.js';
import { builtInType, knownType } from '../../datatypes/built-ins.js';
import type { SimpleType, Version } from '../../datatypes/simple-type.js';
import { anyType, type Blocked, type Schema, type Type } from '../../model/components.js';
import { spaceOf, type Definitions, type Space } from '../read/definitions.js';
import type { MistakeLog } from '../read/mistake-log.js';
import type { SchemaNode } from '../read/node.js';
import { undeclared } from './undeclared.js';

/** Work that waits until all the work of the stages before it is done. */
const stages = ['types', 'substitutes', 'checks'] as const;

/** A qualified name in an attribute of a schema's element. */
export interface Mention {
  node: SchemaNode;
  attribute: string;
  /** One word of the value, where that is a list. */
  written?: string;
}

const underWay = Symbol('under way');

/** What the making of components shares: the definitions, what has been made of them, and the log. */
export class Builder {
  readonly finals = new Map<Type, Blocked>();
  readonly version: Version;
  private readonly made = new Map<SchemaNode, unknown>();
  private readonly waiting = stages.map((): (() => void)[] => []);

  constructor(
    readonly schema: Schema & { lacking: Map<Type, string> },
    readonly definitions: Definitions,
    readonly log: MistakeLog,
    private readonly makeType: (node: SchemaNode, builder: Builder) => Type,
    /** Present if the schema has XPath expressions. */
    readonly compile?: typeof compileXPath,
  ) {
    this.version = schema.version;
  }

  /** Makes the component of a node once. Undefined while that is under way, which means a circle. */
  componentOf<Component>(node: SchemaNode, make: () => Component): Component | undefined {
    if (!this.made.has(node)) this.made.set(node, underWay).set(node, make());
    const made = this.made.get(node);
    return made === underWay ? undefined : (made as Component);
  }

  later(stage: (typeof stages)[number], work: () => void): void {
    this.waiting[stages.indexOf(stage)]?.push(work);
  }

  finish(): void {
    for (const stage of this.waiting) for (const work of stage) work();
  }

  anySimpleType(): SimpleType {
    return knownType('anySimpleType', this.version);
  }

  /** Stands for a type that cannot be had, so that nothing more is said about what uses it. */
  unknownType(namespace = ''): SimpleType {
    const type = { ...this.anySimpleType() };
    this.schema.lacking.set(type, namespace);
    return type;
  }

  isKnown(...types: Type[]): boolean {
    return !types.some((type) => this.schema.lacking.has(type));
  }

  typeAt(node: SchemaNode): Type {
    return this.componentOf(node, () => this.makeType(node, this)) ?? this.unknownType();
  }

  nameIn({ node, attribute, written = node.get(attribute) }: Mention): Name | undefined {
    return written === undefined ? undefined : node.expand(written);
  }

  typeNamed(mention: Mention): Type {
    const name = this.nameIn(mention);
    if (name?.namespace === namespaces.xsd) {
      const builtIn = name.local === 'anyType' ? anyType() : builtInType(name.local, this.version);
      if (builtIn) return builtIn;
    }
    const node = this.find('type', mention);
    if (!node) return this.unknownType(name?.namespace);
    return (
      this.componentOf(node, () => this.makeType(node, this)) ?? this.circle(mention, 'type') ?? this.unknownType()
    );
  }

  /** The type that a node names in `attribute`, or defines inside it. */
  typeOf(node: SchemaNode, attribute: string): Type | undefined {
    const inline = node.child('simpleType', 'complexType');
    if (!node.has(attribute)) return inline && this.typeAt(inline);
    if (inline) {
      const message = `${node.label} has both the attribute ${quote(attribute)} and ${inline.label}`;
      this.log.report(node, attribute, { message, help: 'Keep only one of them.' });
    }
    return this.typeNamed({ node, attribute });
  }

  /** `role` starts the message if the type is complex. */
  asSimple(type: Type, { node, attribute, written = node.get(attribute) }: Mention, role: string): SimpleType {
    if (type.kind === 'simple') return type;
    const message = `${role} must be a simple type, but ${quote(written ?? '')} is a complex one`;
    this.log.report(node, attribute, { message, help: 'Name a type that has no attributes and no child elements.' });
    return this.unknownType();
  }

  circle({ node, attribute, written = node.get(attribute) }: Mention, space: Space): undefined {
    const message = `The ${space} ${quote(written ?? '')} is defined in terms of itself`;
    this.log.report(node, attribute, { message, help: 'Break the circle of references.' });
  }

  /** The definition that a name refers to. If there is none, that is reported, unless its schema is absent. */
  find(space: Space, mention: Mention): SchemaNode | undefined {
    const name = this.nameIn(mention);
    if (!name) return undefined;
    const { node, attribute } = mention;
    const { namespace = '' } = name;
    const found = this.redefinedOriginal(space, mention, name) ?? this.definitions.in(space).get(name);
    const isVisible = [node.document.namespace, namespaces.xsd, namespaces.xsi].includes(namespace);
    if (found && !isVisible && !node.document.imports.has(namespace)) {
      this.log.report(node, attribute, {
        message: `${quote(mention.written ?? node.get(attribute) ?? '')} is in ${namespace ? JSON.stringify(namespace) : 'no namespace'}, which this file does not import`,
        help: `Add <${node.spell('import')}${namespace && ` namespace=${JSON.stringify(namespace)}`}/> at the top of the schema.`,
      });
    }
    if (found) return found;
    if (this.schema.absent.has(namespace)) return void (this.log.lacksPart = true);
    if (space === 'type' && namespace === namespaces.xsd && builtInType(name.local, '1.1'))
      this.log.reportNewer(node, attribute, node.spell(name.local));
    else
      this.log.report(
        node,
        attribute,
        undeclared(space, node, mention.written ?? node.get(attribute) ?? '', this.definitions, this.version),
      );
    return undefined;
  }

  /** Inside a redefinition, its own name as a base or as a group means the original. */
  private redefinedOriginal(space: Space, { node, attribute }: Mention, name: Name): SchemaNode | undefined {
    let holder: SchemaNode | undefined = node;
    while (holder && !holder.isGlobal) holder = holder.parent;
    if (!holder?.redefines || spaceOf(holder) !== space || !sameName(holder.name, name)) return undefined;
    const derives = attribute === 'base' && (node.parent === holder || node.parent?.parent === holder);
    return space !== 'type' || derives ? holder.redefines : undefined;
  }
}
