import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseXml } from '../../dist/index.js';
import { project } from '../support/project.js';

const text = fc.string({ unit: fc.constantFrom(...'a &<>"\'\t\r\n]😀') });
const namespace = fc.constantFrom('urn:a', 'urn:b', 'urn:c');
const name = fc.constantFrom('e', 'p:e', 'q:e', 'ns1:e');
const edits = fc.array(
  fc.tuple(fc.nat(), fc.constantFrom('element', 'attribute', 'text', 'move'), namespace, name, text),
  { minLength: 5, maxLength: 30 },
);

/** What a tree means, whatever its prefixes. */
const meaning = (node) => [
  node.namespaceURI,
  node.localName,
  node.nodeValue,
  node.attributes?.filter(({ name }) => !name.startsWith('xmlns')).map(meaning),
  node.childNodes.map(meaning),
];

test('an edited tree is read back from its XML', async () => {
  const options = { cwd: project().root };
  const source = '<a xmlns="urn:a" xmlns:p="urn:b">\r\n]]<p:b p:c="&#9;">></p:b>\r<d xmlns:p="urn:c"><p:f/></d>\n</a>';
  const property = fc.asyncProperty(edits, async (steps) => {
    const { document, serialize } = await parseXml(source, options);
    for (const [index, kind, namespace, name, value] of steps) {
      const elements = document.getElementsByTagName('*');
      const element = elements[index % elements.length];
      if (kind === 'element') element.append(document.createElementNS(namespace, name));
      else if (kind === 'attribute') element.setAttributeNS(namespace, name, value);
      else if (kind === 'text') element.append(value);
      else if (element.parentElement) document.documentElement.prepend(element);
    }
    const again = await parseXml(serialize(), options);
    document.normalize();
    expect(meaning(again.document)).toEqual(meaning(document));
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});
