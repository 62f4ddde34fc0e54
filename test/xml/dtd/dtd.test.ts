import { expect, test } from 'vitest';
import { against, shown, xmlProject } from '../../support/xml.js';

const dtd = `<!ENTITY % inline "#PCDATA | em">
<!ELEMENT memo (to+, (body | link))>
<!ATTLIST memo state (draft | final) "draft" version CDATA #FIXED "1">
<!ELEMENT to EMPTY>
<!ATTLIST to name CDATA #REQUIRED id ID #IMPLIED cc IDREFS #IMPLIED>
<!ELEMENT body (%inline;)*>
<!ELEMENT link EMPTY>
<!ELEMENT em (#PCDATA)>
<!ENTITY product "Thing">`;
const memo = (text, subset = '') => `<!DOCTYPE memo SYSTEM "memo.dtd"${subset && ` [${subset}]`}>\n${text}`;
const to = '<to name="a"/>';
test('validity against an external subset', () => {
  const result = xmlProject({
    'memo.dtd': dtd,
    'good.xml': memo(`<memo>${to}<body>&product; <em>x</em></body></memo>`),
    'children.xml': memo(`<memo>${to}<bdy><em>x</em><b>y</b></bdy></memo>`),
    'missing.xml': memo(`<memo>${to}</memo>`),
    'both.xml': memo(`<memo>${to}<body/><link/></memo>`),
    'text.xml': memo('<memo>hello<to name="a"> </to><link/></memo>'),
    'comment.xml': memo(`<memo>${to}<link><!-- c --></link></memo>`),
    'attributes.xml': memo('<memo state="finel" version="2"><to nam="a"/><to id="1"/><link/></memo>'),
    'ids.xml': memo('<memo><to name="a" id="ann" cc="ann anne"/><to name="b" id="ann"/><link/></memo>'),
    'root.xml': memo('<Memo><to name="a"/><link/></Memo>'),
    'entity.xml': memo(`<memo>${to}<body>&produkt; &mdash;</body></memo>`),
  }).lint();
  expect(shown(result)).toMatchInlineSnapshot(`
    "
    attributes.xml:2 dtd/invalid-value ⟦finel⟧
      The attribute "state" of <memo> is "finel", but must be "draft" or "final"
      Did you mean "final"?
    attributes.xml:2 dtd/invalid-value ⟦2⟧
      The attribute "version" of <memo> is "2", but must be "1"
    attributes.xml:2 dtd/unknown-attribute ⟦nam⟧
      The attribute "nam" is not allowed on <to>
      Did you mean "name"?
    attributes.xml:2 dtd/missing-attribute ⟦<to id="1"/>⟧
      <to> is missing the attribute "name"
      Add name="…" to the start tag.
    attributes.xml:2 dtd/invalid-value ⟦1⟧
      The attribute "id" of <to> is "1", but must be a name without spaces or colons that starts with a letter or "_"
    both.xml:2 dtd/misplaced-element ⟦link⟧
      <memo> takes either <body> or <link>, but has both
      Keep only one of them.
    children.xml:2 dtd/unknown-element ⟦bdy⟧
      <bdy> is not allowed in <memo>
      Did you mean <body>?
    children.xml:2 dtd/unknown-element ⟦b⟧
      <b> is not allowed in <bdy>
      Expected here: <em>.
    comment.xml:2 dtd/invalid ⟦</link>⟧
      <link> must be empty, without even a comment
    entity.xml:2 xml/undeclared-entity ⟦&produkt;⟧
      The entity &produkt; is not declared
      Did you mean &product;?
    entity.xml:2 xml/html-entity ⟦&mdash;⟧
      &mdash; is an HTML entity, which XML does not know
      Write &#8212; instead.
    ids.xml:2 dtd/unknown-reference ⟦ann anne⟧
      No element has the ID "anne"
      Did you mean "ann"?
    ids.xml:2 dtd/duplicate-key ⟦ann⟧
      The ID "ann" is already used in this document
      Give each element an ID of its own.
    missing.xml:2 dtd/missing-element ⟦<memo>⟧
      <memo> is missing <body> or <link>
      Add one of them at the end of <memo>.
    root.xml:2 dtd/wrong-root ⟦Memo⟧
      The root element is <Memo>, but the DOCTYPE names <memo>
      Make the two names the same.
    text.xml:2 dtd/unexpected-text ⟦hello⟧
      <memo> holds only elements, not text
      Remove the text, or put it inside a child element.
    text.xml:2 dtd/unexpected-text ⟦<to name="a">⟧
      <to> must be empty
      Remove all content, white space too: <to/>.
    "
  `);
});

test('mistakes in declarations and in other files', () => {
  const result = xmlProject({
    'memo.dtd': dtd,
    'broken.dtd': '<!ELEMENT a EMPTY>\n<!ELEMENT b (c d)>',
    'parts/body.ent': '<body>\n<strong/></body>',
    'parts/cut.ent': '<body>\n<em></body>',
    'external.xml': '<!DOCTYPE a SYSTEM "broken.dtd">\n<a/>',
    'internal.xml': '<!DOCTYPE a [\n<!ELEMENT a EMPTY>\n<!ATTLIST a b TEXT #IMPLIED>\n]>\n<a/>',
    'twice.xml': '<!DOCTYPE a [\n<!ELEMENT a EMPTY>\n<!ELEMENT a ANY>\n]>\n<a/>',
    'ambiguous.xml':
      '<!DOCTYPE a [<!ELEMENT a ((b, b) | (b, c))><!ELEMENT b EMPTY><!ELEMENT c EMPTY>]>\n<a><b/><c/></a>',
    'invalid-part.xml': memo(`<memo>${to}&body;</memo>`, '<!ENTITY body SYSTEM "parts/body.ent">'),
    'cut-part.xml': memo(`<memo>${to}&body;</memo>`, '<!ENTITY body SYSTEM "parts/cut.ent">'),
    'gone-part.xml': memo(`<memo>${to}&body;</memo>`, '<!ENTITY body SYSTEM "parts/gone.ent">'),
  }).lint();
  expect(shown(result)).toMatchInlineSnapshot(`
    "
    ambiguous.xml:1 warning dtd/invalid-declaration ⟦<!ELEMENT a ((b, b) | (b, c))>⟧
      The content model of <a> is ambiguous: a child can match it in two places
    cut-part.xml:2 xml/malformed ⟦&body;⟧
      Expected </em>, but found </body> (in parts/cut.ent, line 2)
    external.xml:1 xml/malformed ⟦<!DOCTYPE a SYSTEM "broken.dtd">⟧
      Expected ",", "|" or ")" in the content model (in broken.dtd, line 2)
    gone-part.xml:1 warning schema/not-applied ⟦⟧
      The schema memo.dtd was not applied: an entity is not here
      If this file is not meant to be validated, bind it to "none" under "schemas" in the config.
    gone-part.xml:2 warning xml/unavailable-entity ⟦&body;⟧
      The entity &body; is in parts/gone.ent, which does not exist
      Correct the path in its declaration, or add the file.
    internal.xml:3 xml/malformed ⟦<!ATTLIST a b TEXT #IMPLIED>⟧
      Expected the type of the attribute, such as CDATA, ID or (a | b)
    invalid-part.xml:2 dtd/unknown-element ⟦&body;⟧
      <strong> is not allowed in <body> (in parts/body.ent, line 2)
      Expected here: <em>.
    twice.xml:3 dtd/invalid-declaration ⟦<!ELEMENT a ANY>⟧
      <a> is declared twice
    "
  `);
});

test('a DOCTYPE that declares no element, or whose DTD is not here, raises no error', () => {
  const result = xmlProject({
    'page.xml': '<!DOCTYPE html>\n<html/>',
    'entities.xml': '<!DOCTYPE r [<!ENTITY a "A">]><r>&a;</r>',
    'names.dtd': '<!ENTITY a "A">',
    'outer-entities.xml': '<!DOCTYPE r SYSTEM "names.dtd"><r>&a;</r>',
    'icon.svg': `<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "https://example.invalid/svg11.dtd" [
      <!ENTITY ns "http://www.w3.org/2000/svg"><!ELEMENT extra EMPTY>]><svg xmlns="&ns;"><text>&mdash;</text></svg>`,
    'link.svg': '<!DOCTYPE svg SYSTEM "https://example.invalid/svg11.dtd"><svg><use xlink:href="#a"/></svg>',
    'set.xml':
      '<!DOCTYPE r [<!ENTITY % set SYSTEM "https://example.invalid/set.ent">%set;]><r a="&eacute;">&eacute;</r>',
  }).lint();
  expect(result.findings.map(({ path, rule, severity }) => [path, rule, severity])).toEqual([
    ['icon.svg', 'schema/unavailable', 'warning'],
    ['link.svg', 'xml/undeclared-prefix', 'warning'],
    ['set.xml', 'schema/unavailable', 'warning'],
  ]);
  expect(result.report.summary.withSchema).toBe(0);
});

test('parameter entities load one another, and the internal subset switches sections', () => {
  const result = xmlProject({
    'dtd/main.dtd':
      '<!ENTITY % extra "IGNORE"><!ENTITY % more SYSTEM "my parts/more.mod">%more;<![%extra;[<!ELEMENT b EMPTY>]]>',
    'dtd/my parts/more.mod': '<!ENTITY % last SYSTEM "../last.mod">%last;',
    'dtd/last.mod': '<!ELEMENT a ANY>',
    'on.xml': '<!DOCTYPE a SYSTEM "dtd/main.dtd" [<!ENTITY % extra "INCLUDE">]><a><b/></a>',
    'off.xml': '<!DOCTYPE a SYSTEM "dtd/main.dtd"><a><b/></a>',
  }).lint();
  expect(shown(result)).toMatchInlineSnapshot(`
    "
    off.xml:1 dtd/unknown-element ⟦b⟧
      <b> is not declared in the DTD
      Remove it, or add <!ELEMENT b …> to the DTD.
    "
  `);
});

test('a DTD that the user gives replaces the external subset', () => {
  const result = against(
    'memo.dtd',
    { 'memo.dtd': dtd },
    {
      'bare.xml': `<?xml version="1.0" standalone="yes"?><memo>\n${to}<link/></memo>`,
      'other.xml': `<!DOCTYPE memo SYSTEM "https://example.invalid/x.dtd"><memo>${to}<lnk/></memo>`,
    },
  );
  expect(shown(result)).toMatchInlineSnapshot(`
    "
    other.xml:1 dtd/unknown-element ⟦lnk⟧
      <lnk> is not allowed in <memo>
      Did you mean <link>?
    "
  `);
  const broken = against('broken.dtd', { 'broken.dtd': '\n<!ELEMENT a (b c)>' }, { 'a.xml': '<a/>' });
  expect(broken.status).toBe(2);
  expect(broken.findings[0].message).toContain('broken.dtd:2:1');
});

test('xml.dtd chooses what is validated', () => {
  const files = {
    'none.xml': '<a/>',
    'bare.xml': '<!DOCTYPE a><a/>',
    'invalid.xml': '<!DOCTYPE a [<!ELEMENT a EMPTY>]><a>x</a>',
    'remote.xml': '<!DOCTYPE a SYSTEM "https://example.invalid/a.dtd"><a>&x;</a>',
    'strict.xml': '<!DOCTYPE a [<!ELEMENT a (a*)><!ATTLIST a id ID #IMPLIED>]><a id="x:y">&#32;<![CDATA[]]></a>',
  };
  const rules = (dtd) =>
    xmlProject(files, { xml: { dtd } })
      .lint()
      .findings.map(({ path, rule }) => `${path} ${rule}`);
  expect(rules('never')).toEqual([]);
  expect(rules('auto')).toEqual(['invalid.xml dtd/unexpected-text', 'remote.xml schema/unavailable']);
  expect(rules('always')).toEqual([
    'bare.xml dtd/unknown-element',
    'invalid.xml dtd/unexpected-text',
    'none.xml dtd/missing-doctype',
    'remote.xml schema/unavailable',
    'strict.xml dtd/invalid-value',
    'strict.xml dtd/unexpected-text',
    'strict.xml dtd/unexpected-text',
  ]);
});

test('expansion and depth follow the limits of the config', () => {
  const files = {
    'big.dtd': `<!ENTITY a "${'x'.repeat(1000)}"><!ENTITY b "${'&a;'.repeat(100)}"><!ENTITY c "${'&b;'.repeat(100)}"><!ENTITY d "${'&c;'.repeat(100)}">`,
    'bomb.xml': '<!DOCTYPE r SYSTEM "big.dtd"><r>&d;</r>',
    'deep.xml': `<!DOCTYPE r SYSTEM "big.dtd">${'<r>'.repeat(9)}${'</r>'.repeat(9)}`,
    'fine.xml': '<!DOCTYPE r SYSTEM "big.dtd"><r>&a;</r>',
  };
  const { findings } = xmlProject(files, { limits: { depth: 8 } }).lint();
  expect(findings.map(({ path, rule }) => `${path} ${rule}`)).toEqual(['bomb.xml file/limit', 'deep.xml file/limit']);
});

test('an odd xml:id is no syntax error, with a DOCTYPE or without', () => {
  const files = { 'a.xml': '<a xml:id="1"/>', 'b.xml': '<!DOCTYPE a [<!ENTITY e "">]><a xml:id="1"/>' };
  expect(xmlProject(files).lint().findings).toEqual([]);
});
