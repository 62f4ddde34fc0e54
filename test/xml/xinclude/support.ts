import { grammar, xmlProject, xsd } from '../../support/xml.js';

export const xi = 'xmlns:xi="http://www.w3.org/2001/XInclude"';

const optional = (name, type) => `<optional><attribute name="${name}"><data type="${type}"/></attribute></optional>`;

/** One vocabulary in each language: a book has chapters, each with a title and paragraphs. */
export const schemas = {
  'book.dtd': `<!ELEMENT book (chapter+)>
<!ELEMENT chapter (title, para*)>
<!ATTLIST chapter id ID #IMPLIED>
<!ELEMENT title (#PCDATA)>
<!ELEMENT para (#PCDATA)>
<!ATTLIST para see IDREF #IMPLIED role NMTOKEN #IMPLIED>`,
  'book.rng': grammar(`<start><element name="book"><oneOrMore><element name="chapter">${optional('id', 'ID')}
<element name="title"><text/></element>
<zeroOrMore><element name="para">${optional('see', 'IDREF')}${optional('role', 'NMTOKEN')}<text/></element></zeroOrMore>
</element></oneOrMore></element></start>`),
  'book.xsd': xsd(`<xs:element name="book"><xs:complexType><xs:sequence>
<xs:element name="chapter" maxOccurs="unbounded"><xs:complexType><xs:sequence>
  <xs:element name="title" type="xs:string"/>
  <xs:element name="para" minOccurs="0" maxOccurs="unbounded"><xs:complexType mixed="true">
    <xs:attribute name="see" type="xs:IDREF"/><xs:attribute name="role" type="xs:NMTOKEN"/>
  </xs:complexType></xs:element>
</xs:sequence><xs:attribute name="id" type="xs:ID"/></xs:complexType></xs:element>
</xs:sequence></xs:complexType></xs:element>`),
};

export const chapter = (content = '', attributes = '') => `<chapter${attributes}><title>T</title>${content}</chapter>`;

/** Its content starts on line 2. */
export const book = (content, attributes = '') => `<book ${xi}${attributes}>\n${content}\n</book>`;

export const include = (href, attributes = '') => `<xi:include href="${href}"${attributes}/>`;

export const withFallback = (href, content, attributes = '') =>
  `<xi:include href="${href}"${attributes}><xi:fallback>${content}</xi:fallback></xi:include>`;

/** The `.xml` files at the top are books. */
export function books(files, schema = 'book.dtd', config = {}) {
  return xmlProject(
    { ...schemas, ...files },
    { schemas: { './*.xml': `./${schema}` }, ignore: ['parts/**', '*.rng', '*.xsd'], ...config },
  );
}

/** Without the warning that follows from an include which is not followed. */
export const causes = ({ findings }) => ({ findings: findings.filter(({ rule }) => rule !== 'schema/not-applied') });
