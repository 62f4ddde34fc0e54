import { nearest } from '../../../findings/nearest.js';
import { quote } from '../../../findings/wording.js';
import { declaresNamespace, sameName } from '../../document/element.js';
import { labelOf, problemAt } from '../../document/places.js';
import { namespaces } from '../../namespaces.js';
import type { XmlAttribute } from '../../reader/events.js';
import { newAttribute } from '../../reader/start-tag.js';
import { knownType } from '../datatypes/built-ins.js';
import type { AttributeDeclaration, AttributeUse, ComplexType, Schema } from '../model/components.js';
import { allows } from '../model/wildcard.js';
import type { Assertions } from './assertions.js';
import { nameProblems } from './attribute-problems.js';
import type { Frame } from './frame.js';
import type { Identities } from './identities.js';
import type { Log } from './log.js';
import type { Values } from './values.js';

type Governing = AttributeUse | AttributeDeclaration;

const isIdUse = ({ declaration }: AttributeUse): boolean => declaration.type.builtIn === 'ID';

/** Checks the attributes of each element against its type. */
export class Attributes {
  constructor(
    private readonly schema: Schema,
    private readonly log: Log,
    private readonly values: Values,
    private readonly identities: Identities,
    private readonly assertions: Assertions,
  ) {}

  check(frame: Frame): void {
    const { element } = frame;
    const { attributes } = element.tag;
    const type = frame.type.kind === 'complex' ? frame.type : undefined;
    let unknown: XmlAttribute[] | undefined;
    let expectedSeen = 0;
    for (const attribute of attributes) {
      if (attribute.namespace !== '' && declaresNamespace(attribute)) continue;
      const use = type?.attributes.get(attribute);
      if (use && (use.isRequired || use.constraint)) expectedSeen++;
      if (use) this.take(frame, attribute, use);
      else if (!this.takeUndeclared(frame, attribute, type)) (unknown ??= []).push(attribute);
    }
    let lacksOne = false;
    for (const use of type && expectedSeen < type.expected.length ? type.expected : []) {
      const { name } = use.declaration;
      if (attributes.some((attribute) => sameName(attribute, name))) continue;
      if (use.isRequired) lacksOne = true;
      else this.take(frame, { ...newAttribute(name.local, use.constraint?.text ?? '', 0, 0, 0), ...name }, use, true);
    }
    if (!unknown && !lacksOne) return;
    const uses = type?.attributes.values() ?? [];
    const locals = uses.map(({ declaration }) => declaration.name.local);
    const misspelt = unknown?.filter(({ local }) => locals.includes(local) || nearest(local, locals)) ?? [];
    for (const { value } of misspelt) this.log.passOver(value);
    this.log.gaps += misspelt.length;
    const blamed = unknown ? [...unknown.map(({ local }) => local), ...(misspelt.length > 0 ? locals : [])] : [];
    for (const problem of nameProblems(element, unknown ?? [], uses)) this.log.add(problem, ...blamed);
  }

  /** Without a declaration, it is only a text that a key or an assertion may look at. */
  private take(frame: Frame, attribute: XmlAttribute, governing?: Governing, isDefault = false): void {
    const declaration = governing && 'declaration' in governing ? governing.declaration : governing;
    if (governing?.isInheritable)
      frame.bequest = [attribute, ...frame.bequest.filter((other) => !sameName(other, attribute))];
    const type = declaration?.type ?? knownType('anySimpleType', this.schema.version);
    const isWatched = this.identities.isWatching || this.assertions.isWatching;
    if (type.takesAnyText && !isWatched && !governing?.constraint?.isFixed && this.schema.lacking.size === 0) return;
    const holder = { element: frame.element, attribute: attribute.name };
    const declared = { constraint: governing?.constraint, source: declaration?.source };
    const value = this.values.check(holder, isDefault ? undefined : attribute.value, type, declared);
    if (this.identities.isWatching) this.identities.take(frame, value, attribute);
    if (this.assertions.isWatching) this.assertions.takeAttribute(frame, attribute, value);
  }

  /** Returns whether the attribute is allowed without a use in the type. */
  private takeUndeclared(frame: Frame, attribute: XmlAttribute, type: ComplexType | undefined): boolean {
    const { namespace, local } = attribute;
    const declaration = this.schema.attributes.get(attribute);
    // These are always allowed. xsi:type and a refused xsi:nil have had their say, and the locations are only hints.
    if (namespace === namespaces.xsi && declaration) {
      const isSettled = local === 'type' || (local === 'nil' && frame.declaration?.isNillable === false);
      if (local === 'nil' || this.identities.isWatching)
        this.take(frame, attribute, isSettled ? undefined : declaration);
      return true;
    }
    const wildcard = type?.attributeWildcard;
    if (!wildcard || !allows(wildcard, attribute) || (wildcard.notDefined && declaration))
      return namespace !== '' && this.log.isAbsent(namespace);
    const isStrict = wildcard.process === 'strict';
    if (wildcard.process === 'skip') return true;
    if (!declaration) {
      const isAbsent = this.log.isAbsent(namespace, isStrict);
      if (isAbsent) this.log.passOver(attribute.value);
      else if (!isStrict) this.take(frame, attribute);
      return isAbsent || !isStrict;
    }
    this.take(frame, attribute, declaration);
    if (declaration.type.builtIn === 'ID' && this.schema.version === '1.0') this.checkOnlyId(frame, attribute, type);
    return true;
  }

  /** XSD 1.0 allows an element one ID attribute, also where a wildcard would let in another. */
  private checkOnlyId({ element }: Frame, attribute: XmlAttribute, type: ComplexType): void {
    const earlier = element.tag.attributes.slice(0, element.tag.attributes.indexOf(attribute));
    const other =
      type.attributes.values().find(isIdUse)?.declaration.name ??
      earlier.find((each) => this.schema.attributes.get(each)?.type.builtIn === 'ID');
    if (!other) return;
    const message = `${labelOf(element)} may have only one ID attribute, and ${quote(other.local)} is one`;
    const wording = { rule: 'xsd/invalid', message, help: `Remove ${attribute.name}.` } as const;
    this.log.add(problemAt(element, { attribute: attribute.name, part: 'name' }, wording));
  }
}
