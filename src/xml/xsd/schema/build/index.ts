import { namespaces } from '../../../namespaces.js';
import type { Assembly } from '../../../schema/compilation.js';
import type { compileXPath } from '../../../xpath/index.js';
import { knownType } from '../../datatypes/built-ins.js';
import { listType } from '../../datatypes/derive.js';
import type { SimpleType, Version } from '../../datatypes/simple-type.js';
import type { AttributeDeclaration, Schema, Type } from '../../model/components.js';
import { NameMap } from '../../model/name-map.js';
import { Definitions } from '../read/definitions.js';
import { MistakeLog } from '../read/mistake-log.js';
import type { SchemaNode } from '../read/node.js';
import { attributeAt, attributesIn, checkOneId } from './attributes.js';
import { Builder } from './builder.js';
import { complexTypeAt } from './complex-types.js';
import { elementAt } from './elements.js';
import { defineIdentities } from './identities.js';
import { groupAt } from './particles.js';
import { checkRedefinition } from './redefinitions.js';
import { simpleTypeAt } from './simple-types.js';

export interface Built {
  /** Usable even with mistakes: what is faulty is left out. */
  schema: Schema;
  log: MistakeLog;
}

function instanceAttributes(version: Version): NameMap<AttributeDeclaration> {
  const builtIn = (local: string): SimpleType => knownType(local, version);
  const types = {
    type: builtIn('QName'),
    nil: builtIn('boolean'),
    schemaLocation: listType(builtIn('anyURI'), version).type,
    noNamespaceSchemaLocation: builtIn('anyURI'),
  };
  const attributes = new NameMap<AttributeDeclaration>();
  for (const [local, type] of Object.entries(types)) {
    const name = { namespace: namespaces.xsi, local };
    attributes.set(name, { name, type, isInheritable: false });
  }
  return attributes;
}

function buildGlobal(node: SchemaNode, builder: Builder): void {
  const { schema, log } = builder;
  const { kind, name, redefines } = node;
  if (redefines) builder.later('checks', () => checkRedefinition(node, redefines, builder));
  if (kind === 'element') schema.elements.set(name, elementAt(node, builder));
  else if (kind === 'attribute') schema.attributes.set(name, attributeAt(node, builder));
  else if (kind === 'group') groupAt(node, builder);
  else if (kind === 'attributeGroup') checkOneId(attributesIn(node, builder).uses, node, builder);
  else if (kind !== 'notation') schema.types.set(name, builder.typeAt(node));
  else if (!node.has('public') && !node.has('system'))
    log.report(node, undefined, {
      message: `${node.label} has neither "public" nor "system"`,
      help: 'Add one of them.',
    });
}

const makeType = (node: SchemaNode, builder: Builder): Type =>
  node.kind === 'simpleType' ? simpleTypeAt(node, builder) : complexTypeAt(node, builder);

/** Makes the components of a schema, read as one version. */
export function buildSchema({ entries, absent }: Assembly, version: Version, xpath?: typeof compileXPath): Built {
  const log = new MistakeLog();
  const definitions = new Definitions(entries, version, log);
  const schema: Builder['schema'] = {
    version,
    prefersDeclarations: version === '1.1',
    namespaces: new Set(definitions.documents.map(({ namespace }) => namespace)),
    elements: new NameMap(),
    attributes: instanceAttributes(version),
    types: new NameMap(),
    notations: definitions.in('notation'),
    absent,
    lacking: new Map(),
  };
  const builder = new Builder(schema, definitions, log, makeType, xpath);
  for (const node of definitions.all) defineIdentities(node, builder);
  for (const node of definitions.all) buildGlobal(node, builder);
  for (const { root } of definitions.documents)
    if (root) builder.find('attribute group', { node: root, attribute: 'defaultAttributes' });
  builder.finish();
  return { schema, log };
}
