import { nearest } from '../../../../findings/nearest.js';
import { quote } from '../../../../findings/wording.js';
import { prefixesAt, type Element } from '../../../../xml/document/element.js';
import { attributeValueSpan } from '../../../../xml/document/places.js';
import { trimSpace } from '../../../../xml/reader/characters.js';
import type { XmlAttribute } from '../../../../xml/reader/events.js';
import { quoteVisibly } from '../../../grammar/value-mistake.js';
import { formatOf, type Format } from '../../attributes.js';
import { isResourceName, nameHelp } from '../../references.js';
import type { ResourceFile } from '../resource-file.js';

const javaKeyword =
  /^(?:abstract|assert|boolean|break|byte|case|catch|char|class|const|continue|default|do|double|else|enum|extends|false|final|finally|float|for|goto|if|implements|import|instanceof|int|interface|long|native|new|null|package|private|protected|public|return|short|static|strictfp|super|switch|synchronized|this|throws?|transient|true|try|void|volatile|while)$/;

/** Checks the name that a resource or a symbol is given. A symbol of an enum may be a keyword. */
export function checkName(attribute: XmlAttribute, file: ResourceFile, allowsKeyword = false): void {
  const name = trimSpace(attribute.value);
  const isKeyword = !allowsKeyword && javaKeyword.test(name);
  if (isResourceName(name) && !isKeyword) return;
  file.report({
    rule: 'android/invalid-name',
    message: `${quoteVisibly(name)} is ${isKeyword ? 'a Java keyword, and so ' : ''}not a valid name for a resource`,
    help: isKeyword ? `Choose another, such as ${quote(`${name}_label`)}.` : nameHelp,
    span: attributeValueSpan(attribute),
  });
}

/** Checks the name by which a style or a styleable refers to an attribute. Returns its format, if it is Android's. */
export function checkAttributeName(element: Element, attribute: XmlAttribute, file: ResourceFile): Format | undefined {
  const name = trimSpace(attribute.value);
  const [, prefix = '', local = name] = /^[@*]*([^:]+):(.+)$/.exec(name) ?? [];
  const span = attributeValueSpan(attribute);
  const refuse = (help: string): undefined => {
    file.report({
      rule: 'android/invalid-name',
      message: `${quoteVisibly(name)} is not the name of an attribute`,
      help,
      span,
    });
  };
  const bare = /^[@?]?attr\/(.+)$/.exec(local)?.[1];
  if (bare) return refuse(`Write ${quote(prefix ? `${prefix}:${bare}` : bare)}.`);
  if (!isResourceName(local)) return refuse(nameHelp);
  if (prefix === 'android') {
    const format = formatOf(local);
    // The star asks for a private attribute, and a vendor's platform has its own.
    if (!format && !name.includes('*')) file.attributes.reportUnknown({ name, prefix, local }, span, '');
    return format;
  }
  if (prefix === '' || prefixesAt(element)(prefix) !== undefined) return undefined;
  // Any other prefix is taken for a package, and there may be one by that name.
  if (prefix === 'app') return refuse(`Write it without a prefix: ${quote(local)}.`);
  if (nearest(prefix, ['android'])) return refuse(`Did you mean ${quote(`android:${local}`)}?`);
  return undefined;
}
