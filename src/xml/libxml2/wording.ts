import { capitalised } from '../../findings/wording.js';
import type { Message } from './contract.js';

/** libxml2's sentences that name its own functions or grammar rules. The first that matches is used. */
const translations: [RegExp, string][] = [
  [/^(?:Space|Blank) (?:required|needed) (after|before) (.*)/, 'Expected a space $1 $2'],
  [/^(?:Space|Blank) needed here/, 'Expected a space'],
  [/^ContentDecl : Name or '\(' expected/, 'Expected the name of an element or "(" in the content model'],
  [/^ContentDecl : ',' '\|' or '\)' expected/, 'Expected ",", "|" or ")" in the content model'],
  [/^xmlParseElementChildrenContentDecl : '.' expected/, 'One group of a content model cannot mix "," and "|"'],
  [
    /^MixedContentDecl|^xmlParseElementMixedContentDecl/,
    'A content model with text is written (#PCDATA) or (#PCDATA | a | b)*',
  ],
  [
    /^xmlParseElementDecl: 'EMPTY'|^xmlParseElementContentDecl/,
    'Expected EMPTY, ANY or a content model in parentheses',
  ],
  [/^(?:xmlParseElementDecl|ATTLIST): no name for Element/, 'Expected the name of an element'],
  [/^ATTLIST: no name for Attribute/, 'Expected the name of an attribute, or ">"'],
  [/^xmlParseEntityDecl: no name/, 'Expected the name of the entity'],
  [/^xmlParseEntityDecl: entity (.*) not terminated/, 'Expected ">" after the value of the entity "$1"'],
  [/^'\(' required to start ATTLIST/, 'Expected the type of the attribute, such as CDATA, ID or (a | b)'],
  [/^NmToken expected|^'\)' required to finish ATTLIST/, 'Expected values separated by "|", and then ")"'],
  [/^AttValue: " or ' expected|^Attribute default value/, 'Expected #REQUIRED, #IMPLIED or a default value in quotes'],
  [/^Entity value required/, 'Expected a value in quotes, SYSTEM or PUBLIC after the name of the entity'],
  [/^EntityValue: '(.)' forbidden/, 'A "$1" in the value of an entity must start a reference'],
  [
    /^PEReferences? forbidden|^PEReference: forbidden/,
    'In the internal subset a parameter entity may stand only between declarations',
  ],
  [/^PEReference: %(.*); not found|^Entity '(.*)' not defined/, 'The entity "$1$2" is not declared'],
  [
    /^Content error in the|^internal error: xmlParseInternalSubset/,
    'Expected a declaration, such as <!ELEMENT …> or <!ATTLIST …>',
  ],
  [/^expected '>'/, 'Expected ">"'],
  [/^Detected an entity reference loop/, 'An entity refers to itself, or entities expand too far'],
  [
    /^chunk is not well balanced|^Premature end of data|^extra content at the end of well/,
    'An element must start and end within the same entity',
  ],
  [/^Opening and ending tag mismatch: (\S+) line \d+ and (\S+)/, 'Expected </$1>, but found </$2>'],
  [/^xmlParse(?:String)?EntityRef: no name|^EntityRef: expecting/, 'A plain "&" must be written &amp;'],
  [/^Namespace prefix (\S+) .*is not defined/, 'The prefix "$1" is not declared'],
  [/^Redefinition of element (.*)/, '<$1> is declared twice'],
  [
    /^Content model of (\S+) is not determinist.*/s,
    'The content model of <$1> is ambiguous: a child can match it in two places',
  ],
  [/^Element (\S+) was declared EMPTY.*/, '<$1> must be empty, without even a comment'],
  [/^standalone: (attribute (?:notation|enumeration) value) token (.*) duplicated/, 'The $1 "$2" is listed twice'],
  [
    /^standalone: attribute (\S+) on (\S+) defaulted.*/,
    'The attribute "$1" of <$2> gets its default from outside the document',
  ],
  [
    /^standalone: (\S+) declared in the external subset contains.*/,
    'Only a declaration outside the document makes the white space in <$1> ignorable',
  ],
  [
    /^standalone: (?:normalization of attribute )?(\S+) on (\S+) .*/,
    'A declaration outside the document changes the spaces in the attribute "$1" of <$2>',
  ],
];

/** A message for which there is no more exact explanation, in words that need no knowledge of libxml2. */
export function reword({ text }: Message): string {
  const [line = ''] = text.split('\n');
  for (const [pattern, wording] of translations) {
    const matched = pattern.exec(line)?.[0];
    if (matched !== undefined) return matched.replace(pattern, wording);
  }
  const plain = line.replace(/^xml[A-Z]\w+ ?: /, '').replace(/\.$/, '');
  return capitalised(plain);
}
