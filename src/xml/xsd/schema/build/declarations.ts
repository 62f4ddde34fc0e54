import { quote } from '../../../../findings/wording.js';
import { valueProblem } from '../../../content/wording.js';
import { prefixesAt, type Name } from '../../../document/element.js';
import { expectationOf } from '../../datatypes/describe.js';
import { isRefusal, parseValue } from '../../datatypes/parse-value.js';
import type { SimpleType } from '../../datatypes/simple-type.js';
import { valueKey } from '../../datatypes/value-key.js';
import { isEmptiable, valueTypeOf, type Type, type ValueConstraint } from '../../model/components.js';
import type { SchemaNode } from '../read/node.js';
import type { Builder } from './builder.js';

/** Only a restriction may declare a name of another namespace, to restrict what its base declares. */
function checkOwnNamespace(node: SchemaNode, namespace: string, builder: Builder): void {
  const report = (message: string, help: string): void =>
    builder.log.report(node, 'targetNamespace', { message, help });
  if (node.has('form')) return report(`${node.label} has both "targetNamespace" and "form"`, 'Keep only one of them.');
  if (namespace === node.document.namespace) return;
  let holder = node.parent;
  while (holder && holder.kind !== 'restriction' && holder.kind !== 'complexType') holder = holder.parent;
  if (holder?.kind === 'restriction' && !/(?:^|:)anyType$/.test(holder.get('base') ?? '')) return;
  report(
    `${node.label} may be in another namespace only in a restriction of a complex type`,
    'Declare it in a schema of that namespace, and refer to it with "ref".',
  );
}

/** The name that an xs:element or an xs:attribute gives to its instances. */
export function declaredName(node: SchemaNode, builder: Builder): Name {
  const { name, document, kind } = node;
  if (node.isGlobal) return name;
  const namespace = node.get('targetNamespace');
  if (namespace !== undefined) checkOwnNamespace(node, namespace, builder);
  const isQualified = (node.get('form') ?? document.root?.get(`${kind}FormDefault`)) === 'qualified';
  return { namespace: namespace ?? (isQualified ? document.namespace : ''), local: name.local };
}

/** XSD 1.0 wants the notations listed that a value may name. */
export function checkNotationUse(node: SchemaNode, type: Type, builder: Builder): void {
  const valueType = valueTypeOf(type);
  if (builder.version === '1.1' || valueType?.primitive !== 'NOTATION' || valueType.hasFacets) return;
  builder.log.report(node, 'type', {
    message: `${node.spell('NOTATION')} cannot be used without an enumeration`,
    help: 'Restrict it to the names of the notations that the schema declares.',
  });
}

export const isId = ({ builtIn }: SimpleType): boolean => builtIn === 'ID';

/** The default or fixed value of a declaration or an attribute use, if it has a sound one. */
export function valueConstraintOf(node: SchemaNode, type: Type, builder: Builder): ValueConstraint | undefined {
  const attribute = node.has('fixed') ? 'fixed' : 'default';
  const text = node.get(attribute);
  if (text === undefined) return undefined;
  const report = (message: string, help: string, at = attribute): undefined =>
    void builder.log.report(node, at, { message, help });
  if (attribute === 'fixed' && node.has('default'))
    report(`${node.label} has both "default" and "fixed"`, 'Keep only one of them.', 'default');
  const constraint = { isFixed: attribute === 'fixed', text, prefixes: prefixesAt(node.element), key: text };
  if (!builder.isKnown(type)) return constraint;
  const valueType = valueTypeOf(type);
  if (!valueType) {
    const content = type.kind === 'complex' ? type.content : undefined;
    if (content?.kind === 'elements' && content.isMixed && isEmptiable(content.particle)) return constraint;
    return report(
      `${node.label} has a ${attribute} value, but its type takes no text alone`,
      `Remove ${quote(attribute)}.`,
    );
  }
  if (builder.version === '1.0' && isId(valueType))
    return report(`An ID cannot have a ${attribute} value in XSD 1.0`, `Remove ${quote(attribute)}.`);
  const value = parseValue(valueType, text, constraint.prefixes);
  if (!isRefusal(value)) return { ...constraint, key: valueKey(value) };
  builder.log.add(node.file, valueProblem('xsd', { element: node.element, attribute }, expectationOf(value)));
  return undefined;
}
