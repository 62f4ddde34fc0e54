import { examplesIn, type RuleDefinition, type RuleExample, type RuleTable } from '../findings/rule.js';

type Family = 'xsd' | 'dtd' | 'relaxng';

/** One small vocabulary in each language: a note has a recipient, then perhaps a date. */
const schemas: Record<Family, { name: string; file: string; text: string }> = {
  xsd: {
    name: 'XML Schema',
    file: 'note.xsd',
    text: `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="note">
    <xs:complexType>
      <xs:sequence>
        <xs:element name="to">
          <xs:complexType>
            <xs:attribute name="name" type="xs:NCName" use="required"/>
          </xs:complexType>
        </xs:element>
        <xs:element name="date" type="xs:string" minOccurs="0"/>
      </xs:sequence>
      <xs:attribute name="from" type="xs:NCName"/>
      <xs:attribute name="reply" type="xs:NCName"/>
    </xs:complexType>
    <xs:unique name="people"><xs:selector xpath=".|to"/><xs:field xpath="@from|@name"/></xs:unique>
    <xs:keyref name="replies" refer="people"><xs:selector xpath="."/><xs:field xpath="@reply"/></xs:keyref>
  </xs:element>
</xs:schema>
`,
  },
  dtd: {
    name: 'DTD',
    file: 'note.dtd',
    text: `<!ELEMENT note (to, date?)>
<!ATTLIST note from ID #IMPLIED reply IDREF #IMPLIED>
<!ELEMENT to EMPTY>
<!ATTLIST to name ID #REQUIRED>
<!ELEMENT date (#PCDATA)>
`,
  },
  relaxng: {
    name: 'RELAX NG schema',
    file: 'note.rng',
    text: `<element name="note" xmlns="http://relaxng.org/ns/structure/1.0"
    datatypeLibrary="http://www.w3.org/2001/XMLSchema-datatypes">
  <optional><attribute name="from"><data type="ID"/></attribute></optional>
  <optional><attribute name="reply"><data type="IDREF"/></attribute></optional>
  <element name="to"><attribute name="name"><data type="ID"/></attribute></element>
  <optional><element name="date"><text/></element></optional>
</element>
`,
  },
};

function example(family: Family, bad: string, good: string): RuleExample {
  const { file, text } = schemas[family];
  const hint = family === 'dtd' ? `<!DOCTYPE note SYSTEM "${file}">` : `<?xml-model href="${file}"?>`;
  return { file: 'note.xml', bad: `${hint}\n${bad}\n`, good: `${hint}\n${good}\n`, beside: { [file]: text } };
}

const to = '<to name="ann"/>';
const date = '<date>today</date>';
const note = (content: string, attributes = ''): string => `<note${attributes}>${content}</note>`;

/** The mistakes that all three languages know. `%` stands for the language. */
const common = {
  'unknown-element': [
    'An element is not one that the % allows here.',
    'Its name is misspelt, it belongs in another parent, or it is in the wrong namespace. The finding names the likely element, or those that may stand there.',
    note(`${to}<dat>today</dat>`),
    note(to + date),
  ],
  'misplaced-element': [
    'An element is out of the order that the % gives.',
    'The parent may have this child, but not at this point: it comes too early or too late, or an earlier child rules it out.',
    note(date + to),
    note(to + date),
  ],
  'repeated-element': [
    'An element appears more often than the % allows.',
    'Remove it, or merge its content into the earlier one.',
    note(to + date + date),
    note(to + date),
  ],
  'missing-element': [
    'An element lacks a child that the % requires.',
    'The finding is on the start tag of the parent, and says where the child goes.',
    note(date),
    note(to + date),
  ],
  'unexpected-text': [
    'An element has text where the % allows none.',
    'The element holds only other elements, or must be empty. Such text is often a stray character, or a value that lost its tags.',
    note(`${to}today`),
    note(to + date),
  ],
  'unknown-attribute': [
    'An attribute is not one that the % allows on its element.',
    'Its name is misspelt, it has the wrong prefix, or it belongs on another element.',
    note(to, ' form="bob"'),
    note(to, ' from="bob"'),
  ],
  'missing-attribute': [
    'An element lacks an attribute that the % requires.',
    'Add the attribute to the start tag.',
    note('<to/>'),
    note(to),
  ],
  'invalid-value': [
    'A value is not one that the % allows.',
    'The text of an element or the value of an attribute is not of its type, not among the listed values, or past a bound. The message says what is allowed.',
    note('<to name="ann lee"/>'),
    note(to),
  ],
  'duplicate-key': [
    'A value that the % requires to be unique is used twice.',
    'Two elements have the same ID or key. The finding is on the later one.',
    note(to, ' from="ann"'),
    note(to, ' from="bob"'),
  ],
  'unknown-reference': [
    'A value that the % declares to be a reference matches no ID or key.',
    'The value is misspelt, or the element that it names was renamed or removed.',
    note(to, ' reply="anne"'),
    note(to, ' reply="ann"'),
  ],
} as const;

function rulesOf<F extends Family>(family: F): Record<`${F}/${keyof typeof common}`, RuleDefinition> {
  const entries = Object.entries(common).map(([id, [summary, description, bad, good]]): [string, RuleDefinition] => [
    `${family}/${id}`,
    {
      level: 'error',
      summary: summary.replace('%', schemas[family].name),
      description,
      example: example(family, bad, good),
    },
  ]);
  return Object.fromEntries(entries) as Record<`${F}/${keyof typeof common}`, RuleDefinition>;
}

const alone = examplesIn('note.xml');

const xsi = ' xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const emptyNote = '<!ELEMENT note EMPTY>';
const logo = '<!NOTATION png SYSTEM "image/png"><!ENTITY logo SYSTEM "logo.png" NDATA png>';
const withImage = `<!DOCTYPE note [${emptyNote}<!ATTLIST note image ENTITY #IMPLIED>${logo}]>`;
const withDefault = { 'note.dtd': `${emptyNote}\n<!ATTLIST note kind CDATA "memo">\n` };

const including = (attributes: string): string =>
  `<!DOCTYPE note SYSTEM "note.dtd">\n<note xmlns:xi="http://www.w3.org/2001/XInclude">\n  <xi:include ${attributes}/>\n</note>`;
const withPart = { 'note.dtd': schemas.dtd.text, 'to.xml': `${to}\n` };
const rangeHint = '<?xml-model href="range.xsd"?>\n';
const rangeSchema = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="range">
    <xs:complexType>
      <xs:attribute name="min" type="xs:int"/>
      <xs:attribute name="max" type="xs:int"/>
      <xs:assert test="@min le @max"/>
    </xs:complexType>
  </xs:element>
</xs:schema>
`;

export const xmlValidityRules = {
  'xml/unavailable-entity': {
    level: 'error',
    summary: 'The file of an external entity cannot be read.',
    description:
      'It lies outside the repository, where a checked file may not point. For a file that is absent, which a build may generate, and for a remote one that has not been fetched, this is a warning. The programs behind the built-in schemas load no external entity at all. Validity is not checked without the entity.',
    example: alone(
      '<!DOCTYPE note [<!ENTITY body SYSTEM "../body.txt">]>\n<note>&body;</note>',
      '<!DOCTYPE note [<!ENTITY body SYSTEM "body.txt">]>\n<note>&body;</note>',
      { 'body.txt': 'Hello\n' },
    ),
  },
  'xml/unavailable-include': {
    level: 'error',
    summary: 'What an xi:include names cannot be read.',
    description:
      'The file lies outside the repository, where a checked file may not point, and the include has no fallback. This is a warning for a file that is absent, which a build may generate, for a remote one that has not been fetched, and for a pointer that schemagate cannot evaluate. Includes are followed only in a document that has a schema and is not valid as written. Validity is not checked without them.',
    example: alone(including('href="../to.xml"'), including('href="to.xml"'), withPart),
  },
  'xml/invalid-include': {
    level: 'error',
    summary: 'An xi:include breaks a rule of XInclude.',
    description:
      'It names nothing, has a wrong "parse" or two fallbacks, leads back to itself, or has a pointer that matches nothing. Includes are followed only in a document that has a schema and is not valid as written. Validity is not checked without them.',
    example: alone(including('herf="to.xml"'), including('href="to.xml"'), withPart),
  },
  'xml/web-page': {
    level: 'error',
    summary: 'The file is an HTML page under the name of an XML file.',
    description:
      'This happens when a download gives the page about a file, or a login page, in place of the file. It is one finding, since mending the HTML would not help.',
    example: alone('<!DOCTYPE html>\n<html><body>Not found<br></body></html>', '<note/>'),
  },
  ...rulesOf('xsd'),
  'xsd/invalid': {
    level: 'error',
    summary: 'An element breaks another rule of its XML Schema.',
    description:
      'This covers what has no rule of its own, such as an abstract element or type, xsi:nil where it is not allowed, or a key that lacks a field.',
    example: example('xsd', note(`${to}<date xsi:nil="true"/>`, xsi), note(to, xsi)),
  },
  'xsd/failed-assertion': {
    level: 'error',
    summary: 'An element fails an assertion of its XML Schema.',
    description:
      'The finding quotes the test of the xs:assert, with its documentation or its message as help. A test that cannot be evaluated fails too. An xs:assertion on a simple type gives xsd/invalid-value.',
    example: alone(`${rangeHint}<range min="10" max="9"/>`, `${rangeHint}<range min="9" max="10"/>`, {
      'range.xsd': rangeSchema,
    }),
  },
  'xsd/unpaired-location': {
    level: 'warning',
    summary: 'xsi:schemaLocation does not hold pairs.',
    description:
      'Each location follows the namespace that its schema describes. A validator ignores a word that stands alone, so that schema is not applied.',
    example: alone(
      note(to, `${xsi} xsi:schemaLocation="note.xsd"`),
      note(to, `${xsi} xsi:noNamespaceSchemaLocation="note.xsd"`),
      {
        'note.xsd': schemas.xsd.text,
      },
    ),
  },
  ...rulesOf('dtd'),
  'dtd/wrong-root': {
    level: 'error',
    summary: 'The root element is not the one that the DOCTYPE names.',
    description:
      'The name after "<!DOCTYPE" must be that of the root element, with its prefix and in the same letter case.',
    example: example('dtd', date, note(to)),
  },
  'dtd/invalid-declaration': {
    level: 'error',
    summary: 'A declaration in the DTD breaks a rule of XML.',
    description:
      'For instance, an element is declared twice or has two ID attributes, or a default is not of its type. An ambiguous content model is a warning, since most parsers accept one.',
    example: alone(
      `<!DOCTYPE note [\n${emptyNote}\n<!ELEMENT note ANY>\n]>\n<note/>`,
      `<!DOCTYPE note [\n${emptyNote}\n]>\n<note/>`,
    ),
  },
  'dtd/false-standalone': {
    level: 'error',
    summary: 'The document says standalone="yes", but depends on declarations outside it.',
    description:
      'A parser that skips the external DTD would read other attributes or other white space than one that loads it.',
    example: alone(
      '<?xml version="1.0" standalone="yes"?>\n<!DOCTYPE note SYSTEM "note.dtd">\n<note/>',
      '<?xml version="1.0"?>\n<!DOCTYPE note SYSTEM "note.dtd">\n<note/>',
      withDefault,
    ),
  },
  'dtd/not-standalone': {
    level: 'off',
    summary: 'The document has an external DTD or a parameter entity, and does not say standalone="yes".',
    description: 'Turn this on where the consumer never loads a DTD, so that no file comes to depend on one.',
    example: alone('<!DOCTYPE note SYSTEM "note.dtd">\n<note/>', `<!DOCTYPE note [${emptyNote}]>\n<note/>`, {
      ...withDefault,
      '.schemagaterc.yaml': 'rules:\n  dtd/not-standalone: error\n',
    }),
  },
  'dtd/missing-doctype': {
    level: 'error',
    summary: 'The document has no DOCTYPE, although the config requires one.',
    description: 'With xml.dtd set to "always", every XML file that has no other schema must be valid against a DTD.',
    example: alone('<note/>', `<!DOCTYPE note [${emptyNote}]>\n<note/>`, {
      '.schemagaterc.yaml': 'xml:\n  dtd: always\n',
    }),
  },
  'dtd/invalid': {
    level: 'error',
    summary: 'An element breaks another rule of its DTD.',
    description:
      'This covers what has no rule of its own, such as an ENTITY attribute that names no unparsed entity, or a comment in an EMPTY element.',
    example: alone(`${withImage}\n<note image="lago"/>`, `${withImage}\n<note image="logo"/>`),
  },
  ...rulesOf('relaxng'),
  'relaxng/invalid': {
    level: 'error',
    summary: 'An element breaks another rule of its RELAX NG schema.',
    description: 'This covers what has no rule of its own, such as text on the wrong side of a child element.',
    example: alone(
      '<?xml-model href="note.rng"?>\n<note><to/>Hello</note>',
      '<?xml-model href="note.rng"?>\n<note>Hello<to/></note>',
      {
        'note.rng':
          '<element name="note" xmlns="http://relaxng.org/ns/structure/1.0">\n  <text/>\n  <element name="to"><empty/></element>\n</element>\n',
      },
    ),
  },
} satisfies RuleTable;

declare module '../findings/rule.js' {
  interface RuleTables {
    xmlValidity: typeof xmlValidityRules;
  }
}
