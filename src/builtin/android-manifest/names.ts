import type { Problem } from '../../findings/problem.js';
import { quote } from '../../findings/wording.js';
import { attributeOf } from '../../xml/document/element.js';
import { attributeValueSpan } from '../../xml/document/places.js';
import type { StartTag, XmlAttribute } from '../../xml/reader/events.js';
import { androidNamespace, isAndroid } from '../android/namespaces.js';
import { matching, valueProblem, type ValueCheck } from '../grammar/value-mistake.js';
import type { Facts } from './elements.js';
import { placeholder } from './placeholders.js';

export function androidAttribute({ attributes }: StartTag, local: string): XmlAttribute | undefined {
  return attributes.find((attribute) => attribute.local === local && isAndroid(attribute));
}

const isJavaName = (name: string): boolean =>
  name.split('.').every((part) => /^[\p{XID_Start}_$][\p{XID_Continue}$]*$/u.test(part));
const help = 'Each part between the dots starts with a letter, and goes on with letters, digits or "_".';

const nameChecks: Record<NonNullable<Facts['name']>, ValueCheck> = {
  class: (value) =>
    isJavaName(value.replace(/^\./, '')) ? undefined : { expected: 'a class name, such as .MainActivity', help },
  package: (value) => (isJavaName(value) ? undefined : { expected: 'a package name, such as com.example.app', help }),
  text: matching(/./s, 'a name', 'Fill it in, or remove the element.'),
};

/** The merger puts the application's id in its place, so a library's need only suit Java, and a template's may be empty. */
const appPackage: ValueCheck = (value) =>
  /^(?:android|[a-z]\w*(?:\.[a-z]\w*)+)$/i.test(value)
    ? undefined
    : {
        expected: 'a package name of two or more parts, such as com.example.app',
        help,
        tolerated: value === '' || isJavaName(value),
      };

export function checkedValue(attribute: XmlAttribute | undefined, check: ValueCheck): Problem[] {
  const mistake = attribute && !placeholder.test(attribute.value) && check(attribute.value);
  if (!mistake) return [];
  return [
    valueProblem('android/invalid-value', attribute.name, attribute.value, attributeValueSpan(attribute), mistake),
  ];
}

/** The problems of the values that aapt2 judges by their element, beyond the kind that the attribute always takes. */
export function nameProblems(tag: StartTag, { name }: Facts): Problem[] {
  if (tag.name !== 'manifest') return name ? checkedValue(androidAttribute(tag, 'name'), nameChecks[name]) : [];
  return [
    ...checkedValue(attributeOf({ tag }, 'package'), appPackage),
    ...checkedValue(attributeOf({ tag }, 'split'), nameChecks.package),
    ...checkedValue(attributeOf({ tag }, 'coreApp'), matching(/^\s*(?:true|false)\s*$/i, 'true or false')),
  ];
}

/** With a wrong declaration on the root, no element or no attribute is what it seems to be. */
export function namespaceProblem(root: StartTag): Problem | undefined {
  const wrong = root.attributes.find(({ name, value }) =>
    name === 'xmlns' ? value !== '' : name === 'xmlns:android' && value !== androidNamespace,
  );
  if (!wrong) return undefined;
  const isDefault = wrong.name === 'xmlns';
  return {
    rule: 'android/wrong-namespace',
    message: isDefault
      ? `The elements of a manifest take no namespace, but are in ${quote(wrong.value)}`
      : `${quote(wrong.value)} is not Android's namespace, so its attributes are not Android's`,
    help: isDefault ? 'Remove the xmlns attribute, or give it a prefix.' : `Write xmlns:android="${androidNamespace}".`,
    span: attributeValueSpan(wrong),
  };
}
