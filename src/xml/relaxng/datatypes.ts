import { didYouMean, nearest } from '../../findings/nearest.js';
import { listOf, quote } from '../../findings/wording.js';
import { once } from '../../memo.js';
import { inheritedValue, prefixesAt, valueOf, type Element } from '../document/element.js';
import type { Part as Place } from '../document/places.js';
import { namespaces } from '../namespaces.js';
import { builtInType } from '../xsd/datatypes/built-ins.js';
import { restrictType, type FacetSource } from '../xsd/datatypes/derive.js';
import { expectationOf } from '../xsd/datatypes/describe.js';
import { applicableKinds } from '../xsd/datatypes/facets.js';
import { isRefusal, parseValue } from '../xsd/datatypes/parse-value.js';
import type { Facet, Prefixes, SimpleType } from '../xsd/datatypes/simple-type.js';
import { compileRegex } from '../xsd/regex/compile.js';

export interface DatatypeMistake {
  element: Element;
  at: Place;
  message: string;
  help?: string;
  /** What it spoils. If nothing, the meaning is plain and the type works as it was meant to. */
  spoils: 'nothing' | 'type' | 'schema';
}

/** The type of a `data` or a `value`, with its parameters. */
export interface Datatype {
  type: SimpleType;
  mistakes: DatatypeMistake[];
}

/** RELAX NG's guidelines for the datatypes of XML Schema refer to this version. */
const version = '1.0';
export const xsdLibrary = `${namespaces.xsd}-datatypes`;
const dtdLibrary = 'http://relaxng.org/ns/compatibility/datatypes/1.0';
const noPrefixes: Prefixes = () => undefined;

export const patternsIn = (element: Element): Element[] =>
  element.children.filter(({ tag }) => tag.namespace === namespaces.relaxng);

export const parametersOf = (source: Element): Element[] =>
  patternsIn(source).filter(({ tag }) => tag.local === 'param');

/** The prefixes for the text of a `value`. Its `ns` takes the place of the default namespace. */
export function prefixesOfValue(source: Element, namespace: string): Prefixes {
  return (prefix) => (prefix === '' ? namespace : prefixesAt(source)(prefix));
}

export const isBuiltIntoRelaxNg = (source: Element): boolean =>
  valueOf(source, 'type') === undefined || !inheritedValue(source, 'datatypeLibrary');

function baseTypeOf(source: Element): SimpleType | undefined {
  const name = valueOf(source, 'type') ?? (source.tag.local === 'value' ? 'token' : '');
  const library = inheritedValue(source, 'datatypeLibrary');
  const among = (...names: string[]): SimpleType | undefined =>
    names.includes(name) && parametersOf(source).length === 0 ? builtInType(name, version) : undefined;
  if (isBuiltIntoRelaxNg(source)) return among('string', 'token');
  if (library === dtdLibrary) return among('ID', 'IDREF', 'IDREFS');
  return library === xsdLibrary ? builtInType(name === 'anyType' ? 'anySimpleType' : name, version) : undefined;
}

function facetSourceOf(param: Element): FacetSource {
  return { kind: valueOf(param, 'name') ?? '', value: param.text, isFixed: false, prefixes: noPrefixes };
}

function patternFacet(param: Element, mistakes: DatatypeMistake[]): Facet[] {
  const compiled = compileRegex(param.text, version);
  const regex = 'test' in compiled ? compiled : compiled.tolerated;
  if ('mistake' in compiled) {
    const message = `The pattern ${quote(param.text)} is not valid: ${compiled.mistake}`;
    mistakes.push({
      element: param,
      at: { text: 0 },
      message,
      help: compiled.help,
      spoils: regex ? 'nothing' : 'type',
    });
  }
  if (!regex) return [];
  const holds: Facet['holds'] = ({ text }) => regex.test(text);
  return [{ kind: 'pattern', value: '', choices: [param.text], isFixed: false, isBuiltIn: false, holds }];
}

const insteadOf: Record<string, string> = {
  enumeration: 'List the values in a <choice> of <value> elements.',
  whiteSpace: 'Use the type string, normalizedString or token.',
};

function limitFacet(param: Element, base: SimpleType, mistakes: DatatypeMistake[]): Facet[] {
  const source = facetSourceOf(param);
  const { type, mistakes: found } = restrictType(base, [source], version);
  const spoils = found.length > 0 ? 'type' : 'nothing';
  const kinds = applicableKinds(base, version).filter((kind) => !Object.hasOwn(insteadOf, kind));
  if (!kinds.includes(source.kind)) {
    const message = `The type ${base.builtIn} has no parameter ${quote(source.kind)}`;
    const help = Object.hasOwn(insteadOf, source.kind)
      ? insteadOf[source.kind]
      : (didYouMean(nearest(source.kind, kinds)) ?? `Use ${listOf(kinds)}.`);
    mistakes.push({ element: param, at: { attribute: 'name', part: 'value' }, message, help, spoils });
  } else
    for (const { message, help } of found) mistakes.push({ element: param, at: { text: 0 }, message, help, spoils });
  return type.facets.filter((facet) => !base.facets.includes(facet));
}

/** Every parameter must hold, where the patterns of one restriction in XSD are alternatives. */
function withParameters(base: SimpleType, params: Element[]): Datatype {
  const mistakes: DatatypeMistake[] = [];
  const patterns = params.filter((param) => valueOf(param, 'name') === 'pattern');
  const limits = params.filter((param) => !patterns.includes(param));
  const facets = [...limits.flatMap((param) => limitFacet(param, base, mistakes)), ...base.facets];
  if (limits.length > 1 && mistakes.length === 0) {
    for (const { facet = 0, message, help } of restrictType(base, limits.map(facetSourceOf), version).mistakes) {
      const element = limits[facet];
      if (element) mistakes.push({ element, at: { text: 0 }, message, help, spoils: 'nothing' });
    }
  }
  facets.push(...patterns.flatMap((param) => patternFacet(param, mistakes)));
  return { type: { ...base, facets, takesAnyText: false }, mistakes };
}

function valueMistakes(element: Element, type: SimpleType): DatatypeMistake[] {
  const { text } = element;
  const value = parseValue(type, text, prefixesOfValue(element, ''));
  if (!isRefusal(value)) return [];
  const { expected, help } = expectationOf(value);
  const message = `The value is ${text === '' ? 'empty' : quote(text)}, but must be ${expected}`;
  // libxml2 lets an empty one pass, so schemas in use may have it. It matches nothing.
  return [{ element, at: { text: 0 }, message, help, spoils: text === '' ? 'nothing' : 'schema' }];
}

/** Undefined if the type is unknown or the markup is wrong, which libxml2 reports. */
export const datatypeOf = once((source: Element): Datatype | undefined => {
  const type = baseTypeOf(source);
  if (!type) return undefined;
  if (source.tag.local === 'value') {
    return source.children.length > 0 ? undefined : { type, mistakes: valueMistakes(source, type) };
  }
  const params = parametersOf(source);
  if (params.length === 0) return { type, mistakes: [] };
  const isSound = (param: Element, at: number): boolean =>
    patternsIn(source)[at] === param && param.children.length === 0 && valueOf(param, 'name') !== undefined;
  return params.every(isSound) ? withParameters(type, params) : undefined;
});
