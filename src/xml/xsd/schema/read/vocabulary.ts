import { getOrMake, once } from '../../../../memo.js';
import { all, choice, repeat, single, type Leaf } from '../../../content/pattern.js';
import { attributeOf, type Element } from '../../../document/element.js';
import { namespaces } from '../../../namespaces.js';
import type { Version } from '../../datatypes/simple-type.js';
import { Automaton } from '../../model/automaton.js';

const particle = 'group|all|choice|sequence?';
const attributes = 'attribute|attributeGroup* anyAttribute?';
const facets =
  'minExclusive|minInclusive|maxExclusive|maxInclusive|totalDigits|fractionDigits|length|minLength|maxLength|' +
  'enumeration|whiteSpace|pattern|+assertion|+explicitTimezone*';
const structure = `+openContent? ${particle} ${attributes} +assert*`;
const members = 'element|group|choice|sequence|any*';
const occurs = 'minOccurs maxOccurs';
const declaration = 'name! type default fixed';
const elementContent = 'simpleType|complexType? +alternative* unique|key|keyref*';
const wildcard = 'namespace processContents +notNamespace +notQName';
const definitions = 'simpleType|complexType|group|attributeGroup';
const complexType = 'mixed +defaultAttributesApply';

/**
 * For each form of a schema's elements, its attributes and then its children in order. `!` marks a required
 * attribute, and `+` what only XSD 1.1 has. Every form may also have an id and start with an annotation.
 */
const forms: Record<string, [attributes: string, children?: string]> = {
  schema: [
    'targetNamespace version finalDefault blockDefault attributeFormDefault elementFormDefault +defaultAttributes +xpathDefaultNamespace',
    `include|import|redefine|+override* +defaultOpenContent? ${definitions}|element|attribute|notation*`,
  ],
  include: ['schemaLocation!'],
  import: ['namespace schemaLocation'],
  redefine: ['schemaLocation!', `${definitions}*`],
  override: ['schemaLocation!', `${definitions}|element|attribute|notation*`],
  annotation: ['', 'appinfo|documentation*'],
  appinfo: ['source'],
  documentation: ['source'],
  notation: ['name! public system'],
  'global element': [`${declaration} nillable block abstract final substitutionGroup`, elementContent],
  element: [`${declaration} nillable block form ${occurs} +targetNamespace`, elementContent],
  'element ref': [`ref! ${occurs}`],
  alternative: ['test type xpathDefaultNamespace', 'simpleType|complexType?'],
  'global attribute': [`${declaration} +inheritable`, 'simpleType?'],
  attribute: [`${declaration} use form +inheritable +targetNamespace`, 'simpleType?'],
  'attribute ref': ['ref! use default fixed +inheritable'],
  'global attributeGroup': ['name!', attributes],
  attributeGroup: ['ref!'],
  'global group': ['name!', 'all|choice|sequence'],
  group: [`ref! ${occurs}`],
  all: [occurs, 'element|+any|+group*'],
  choice: [occurs, members],
  sequence: [occurs, members],
  'all in group': ['', 'element|+any|+group*'],
  'choice in group': ['', members],
  'sequence in group': ['', members],
  any: [`${wildcard} ${occurs}`],
  'open any': ['namespace processContents notNamespace notQName'],
  anyAttribute: [wildcard],
  openContent: ['mode', 'any?'],
  defaultOpenContent: ['mode appliesToEmpty', 'any'],
  'global complexType': [`name! abstract block final ${complexType}`, structure],
  complexType: [complexType, structure],
  simpleContent: ['', 'restriction|extension'],
  complexContent: ['mixed', 'restriction|extension'],
  'restriction in simpleContent': ['base!', `simpleType? ${facets} ${attributes} +assert*`],
  'extension in simpleContent': ['base!', `${attributes} +assert*`],
  'restriction in complexContent': ['base!', structure],
  'extension in complexContent': ['base!', structure],
  'global simpleType': ['name! final', 'restriction|list|union'],
  simpleType: ['', 'restriction|list|union'],
  restriction: ['base', `simpleType? ${facets}`],
  list: ['itemType', 'simpleType?'],
  union: ['memberTypes', 'simpleType*'],
  facet: ['value! fixed'],
  enumeration: ['value!'],
  pattern: ['value!'],
  assert: ['test! xpathDefaultNamespace'],
  assertion: ['test! xpathDefaultNamespace'],
  unique: ['name!', 'selector field field*'],
  key: ['name!', 'selector field field*'],
  keyref: ['name! refer!', 'selector field field*'],
  'unique ref': ['+ref'],
  'key ref': ['+ref'],
  'keyref ref': ['+ref'],
  selector: ['xpath! +xpathDefaultNamespace'],
  field: ['xpath! +xpathDefaultNamespace'],
};

export interface Form {
  key: string;
  attributes: string[];
  required: string[];
  children: Automaton<Leaf>;
  /** The names of the children that it allows anywhere. */
  childNames: string[];
}

function makeForm(key: string, version: Version, isDerived: boolean): Form {
  const [written = '', ownChildren = ''] = forms[key] ?? [];
  const inVersion = (words: string[]): string[] =>
    words.filter((word) => word && (version === '1.1' || !word.startsWith('+'))).map((word) => word.replace('+', ''));
  const attributeWords = inVersion(written.split(' '));
  const childNames: string[] = [];
  const leafOf = (local: string): Leaf => {
    childNames.push(local);
    return { names: [{ namespace: namespaces.xsd, local }], matches: (name) => name.local === local };
  };
  const content = isDerived ? 'simpleContent|complexContent' : ownChildren;
  const slots = `${key === 'annotation' ? '' : 'annotation? '}${content}`.trim().split(' ');
  const patterns = slots.map((slot) => {
    const options = inVersion(slot.replace(/[?*]$/, '').split('|')).map((local) => single(leafOf(local)));
    return repeat(choice(options), /[?*]$/.test(slot) ? 0 : 1, slot.endsWith('*') ? Infinity : 1);
  });
  return {
    key,
    attributes: [...(key === 'appinfo' || key === 'documentation' ? [] : ['id']), ...attributeWords].map((word) =>
      word.replace('!', ''),
    ),
    required: attributeWords.filter((word) => word.endsWith('!')).map((word) => word.slice(0, -1)),
    children: new Automaton(all('sequence', patterns), (leaves) => leaves),
    childNames,
  };
}

function keyOf(element: Element): string {
  const { local } = element.tag;
  const parent = element.parent?.tag.local ?? '';
  if (local === 'any' && /^(?:defaultO|o)penContent$/.test(parent)) return 'open any';
  const isGlobal = parent === 'schema' || parent === 'redefine' || parent === 'override';
  const candidates = [
    isGlobal && `global ${local}`,
    attributeOf(element, 'ref') && `${local} ref`,
    `${local} in ${parent}`,
    local,
  ];
  return candidates.find((key) => key && Object.hasOwn(forms, key)) || 'facet';
}

const madeForms = once(() => new Map<string, Form>());

/** What an element may have, given that its parent allows it. */
export function formOf(element: Element, version: Version): Form {
  const key = keyOf(element);
  const isDerived =
    element.tag.local === 'complexType' &&
    element.children.some(({ tag }) => tag.local === 'simpleContent' || tag.local === 'complexContent');
  return getOrMake(madeForms(), `${version} ${isDerived} ${key}`, () => makeForm(key, version, isDerived));
}
