import { didYouMean, nearest } from '../../../findings/nearest.js';
import { listOf, quote } from '../../../findings/wording.js';
import { inNamespace, spell, valueProblem } from '../../content/wording.js';
import { Element, expandName, prefixesAt, prefixPart, sameName, type Name } from '../../document/element.js';
import { labelOf, problemAt } from '../../document/places.js';
import { namespaces } from '../../namespaces.js';
import { trimSpace } from '../../reader/characters.js';
import type { XmlAttribute } from '../../reader/events.js';
import { builtInNames, builtInType } from '../datatypes/built-ins.js';
import { anyType, type ElementDeclaration, type Schema, type Type } from '../model/components.js';
import { derives } from '../model/derivation.js';
import type { Log } from './log.js';

export function xsiAttribute({ tag }: Element, local: string): XmlAttribute | undefined {
  for (const attribute of tag.attributes)
    if (attribute.local === local && attribute.namespace === namespaces.xsi) return attribute;
  return undefined;
}

/** A type alternative sees the element with its own and its inherited attributes, and nothing else. */
function alternativeOf(
  element: Element,
  declaration: ElementDeclaration,
  inherited: readonly XmlAttribute[],
  fileUrl: string,
): Type {
  const { source, tag, parent } = element;
  const attributes = [
    ...tag.attributes,
    ...inherited.filter((each) => !tag.attributes.some((own) => sameName(own, each))),
  ];
  const input = { element: new Element(source, { ...tag, attributes }, parent), fileUrl };
  const chosen = declaration.alternatives.find(({ condition }) => !condition || condition.xpath.test(input) === true);
  return chosen?.type ?? declaration.type;
}

/** Finds the type of each element, from its declaration, its type alternatives and its xsi:type. */
export class TypeChoice {
  constructor(
    private readonly schema: Schema,
    private readonly log: Log,
    private readonly fileUrl: string,
  ) {}

  /** Undefined if the element cannot be checked, which has then been reported. */
  typeOf(
    element: Element,
    declaration: ElementDeclaration | undefined,
    inherited: readonly XmlAttribute[],
  ): Type | undefined {
    let type = declaration?.type ?? anyType();
    if (declaration?.alternatives.length) type = alternativeOf(element, declaration, inherited, this.fileUrl);
    const stated = xsiAttribute(element, 'type');
    const chosen = stated && this.isKnown(type) ? this.statedType(element, stated, type, declaration) : type;
    if (!chosen || !this.isKnown(chosen)) return undefined;
    if (declaration?.isAbstract) {
      const members = declaration.substitutes.filter(({ isAbstract }) => !isAbstract);
      const names = listOf(members.map(({ name }) => `<${spell(name, element)}>`));
      const help = `Use an element of its substitution group instead${names && `: ${names}`}.`;
      return this.refuse(element, 'name', `${labelOf(element)} is abstract`, help);
    }
    if (chosen.kind === 'complex' && chosen.isAbstract) {
      const names = listOf(this.concreteTypes(element, chosen, declaration).map(quote));
      const help = `${stated ? 'Set xsi:type to' : 'Add xsi:type with'} the name of a type that is derived from it${names && `: ${names}`}.`;
      return this.refuse(element, 'tag', `The type of ${labelOf(element)} is abstract`, help);
    }
    if (chosen.kind === 'simple' && chosen.builtIn === 'error') {
      const test = declaration?.alternatives.find((alternative) => alternative.type === chosen)?.condition?.test;
      const help =
        test === undefined ? 'Its attributes match none of its type alternatives.' : `The schema rules out ${test}.`;
      return this.refuse(element, 'tag', `${labelOf(element)} is not allowed with these attributes`, help);
    }
    return chosen;
  }

  private refuse(element: Element, part: 'name' | 'tag', message: string, help: string): undefined {
    this.log.add(problemAt(element, part, { rule: 'xsd/invalid', message, help }), element.tag.local);
  }

  private isKnown(type: Type): boolean {
    const lacks = this.schema.lacking.size > 0 ? this.schema.lacking.get(type) : undefined;
    if (lacks !== undefined) this.log.lack(lacks);
    return lacks === undefined;
  }

  private named(name: Name): Type | undefined {
    const isBuiltIn = name.namespace === namespaces.xsd;
    const builtIn = isBuiltIn && (name.local === 'anyType' ? anyType() : builtInType(name.local, this.schema.version));
    return builtIn || this.schema.types.get(name);
  }

  private mayReplace(type: Type, declared: Type, declaration: ElementDeclaration | undefined): boolean {
    return derives(type, declared, [
      ...(declaration?.block ?? []),
      ...(declared.kind === 'complex' ? declared.block : []),
    ]);
  }

  /** The types that xsi:type could name, as they would be written there. */
  private concreteTypes(element: Element, declared: Type, declaration: ElementDeclaration | undefined): string[] {
    const fits = (type: Type): boolean =>
      !(type.kind === 'complex' && type.isAbstract) && this.mayReplace(type, declared, declaration);
    return this.schema.types.values().flatMap((type) => (type.name && fits(type) ? spell(type.name, element) : []));
  }

  private statedType(
    element: Element,
    stated: XmlAttribute,
    declared: Type,
    declaration?: ElementDeclaration,
  ): Type | undefined {
    const written = trimSpace(stated.value);
    const name = expandName(element, written);
    const prefix = prefixPart(written);
    const isBound = !written.includes(':') || (prefix !== '' && prefixesAt(element)(prefix) !== undefined);
    const type = isBound ? this.named(name) : undefined;
    if (type && (this.schema.lacking.has(type) || this.mayReplace(type, declared, declaration))) return type;
    if (!type && isBound && this.log.isAbsent(name.namespace)) return undefined;

    const options = this.concreteTypes(element, declared, declaration);
    const choices = options.length > 0 ? `Use ${listOf(options.map(quote))}.` : `Remove ${stated.name}.`;
    let expectation = { expected: `a type that is derived from that of ${labelOf(element)}`, help: choices };
    if (type && derives(type, declared)) expectation.expected = `a type that the "block" of ${labelOf(element)} allows`;
    if (!type) {
      const builtIns = name.namespace === namespaces.xsd ? builtInNames(this.schema.version) : [];
      const spellings = [...options, ...builtIns.map((local) => spell({ ...name, local }, element))];
      const namesake = this.schema.types.names().find(({ local }) => local === name.local);
      let help = didYouMean(nearest(written, spellings)) ?? choices;
      if (namesake) help = `That type is ${inNamespace(namesake.namespace)}: check the prefix.`;
      if (!isBound) help = `Declare its prefix with xmlns:${prefix}="…".`;
      expectation = { expected: 'the name of a type in the schema', help };
    }
    this.log.add(valueProblem('xsd', { element, attribute: stated.name }, expectation), element.tag.local);
    // Content that is held to a wrong type would be all mistakes.
    return type && derives(type, declared) ? type : undefined;
  }
}
