import { didYouMean, nearest } from '../../../../findings/nearest.js';
import { quote } from '../../../../findings/wording.js';
import { spell } from '../../../content/wording.js';
import { localPart, sameName } from '../../../document/element.js';
import { namespaces } from '../../../namespaces.js';
import { builtInNames } from '../../datatypes/built-ins.js';
import type { Version } from '../../datatypes/simple-type.js';
import type { Definitions, Space } from '../read/definitions.js';
import type { Wording } from '../read/mistake-log.js';
import type { SchemaNode } from '../read/node.js';

function wrongPrefix({ element }: SchemaNode, namespace: string, local: string): string {
  if (namespace === '')
    return `It is declared in no namespace, so write it without a prefix, where no default namespace applies.`;
  const spelled = spell({ namespace, local }, element, 'attribute');
  if (spelled !== local) return `Did you mean ${quote(spelled)}?`;
  return `It is declared in ${JSON.stringify(namespace)}: give that namespace a prefix, or make it the default with xmlns.`;
}

/** Words a reference to nothing, with the likely cause. */
export function undeclared(
  space: Space,
  node: SchemaNode,
  written: string,
  definitions: Definitions,
  version: Version,
): Wording {
  const name = node.expand(written);
  const { namespace, local } = name;
  const builtIns = space === 'type' ? ['anyType', ...builtInNames(version)] : [];
  const declared = definitions.in(space).names();
  const isBuiltIn = namespace === namespaces.xsd;
  const siblings = declared.filter((other) => other.namespace === namespace).map((other) => other.local);
  const spelling = nearest(local, isBuiltIn ? builtIns : siblings);
  const elsewhere = declared.find((other) => other.local === local)?.namespace;
  const otherKind = definitions.all.find((other) => sameName(other.name, name));
  let help = didYouMean(spelling && written.slice(0, -localPart(written).length) + spelling);
  if (elsewhere !== undefined) help = wrongPrefix(node, elsewhere, local);
  else if (!isBuiltIn && builtIns.includes(local)) help = didYouMean(node.spell(local));
  else if (otherKind && !spelling) help = `That is the name of ${otherKind.label}, which is no ${space}.`;
  help ??= isBuiltIn
    ? 'XML Schema has no such name of its own. For one of yours, use the prefix of the target namespace.'
    : 'Declare it, or include or import the schema that does.';
  return { message: `The ${space} ${quote(written)} is not declared`, help, isUnresolved: !isBuiltIn };
}
