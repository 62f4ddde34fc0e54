import { didYouMean, nearest } from '../../findings/nearest.js';
import type { Problem, Span } from '../../findings/problem.js';
import { quote, shorten } from '../../findings/wording.js';
import { getOrMake } from '../../memo.js';
import { attributeNameSpan, attributeValueSpan } from '../../xml/document/places.js';
import type { StartTag, XmlAttribute, XmlName } from '../../xml/reader/events.js';
import { valueProblem, type ValueMistake } from '../grammar/value-mistake.js';
import { apiLevel } from './attribute-table.js';
import { formatOf, suggestAttribute, type Suggestion } from './attributes.js';
import { checkValue } from './check-value.js';
import { libraryOf } from './library-attributes.js';
import { androidNamespace, isAndroid, packageNamespace } from './namespaces.js';

/** The inflater reads these without a namespace. */
const unprefixed = ['style', 'layout', 'class'];

/** Each search reads the whole table, so a file with more unknown names than this gets no more guesses. */
const mostSearches = 500;

/** What a tool that runs before aapt2, such as data binding or the manifest merger, makes of a value. */
export interface Preprocessor {
  /** Whether it takes out an attribute with this value, which may then have any name. */
  removes?(value: string): boolean;
  /** Has the last word on a value, given what aapt2 would find in it. */
  review?(value: string, mistake: ValueMistake | undefined): ValueMistake | undefined;
}

/** Checks the attributes of the tags in one layout, resource or manifest. */
export class AttributeChecker {
  private readonly suggestions = new Map<string, Suggestion | undefined>();
  private readonly declarations = new Map<string, XmlAttribute>();
  /** Whether each other namespace that an attribute has used is a slip for Android's. */
  private readonly slips = new Map<string, boolean>();

  constructor(
    private readonly report: (problem: Problem) => void,
    private readonly preprocessor: Preprocessor = {},
  ) {}

  /**
   * Returns the Android attributes that the tag has, or was meant to have. Unless `allowsUnprefixed`, one of Android's
   * names without a prefix is reported.
   */
  check(tag: StartTag, allowsUnprefixed: boolean): string[] {
    const present: string[] = [];
    for (const attribute of tag.attributes) {
      if (attribute.prefix === 'xmlns') this.declarations.set(attribute.value, attribute);
    }
    for (const attribute of tag.attributes) {
      const { namespace = '' } = attribute;
      if (isAndroid(attribute)) present.push(this.checkAndroid(attribute));
      else if (attribute.prefix !== '') {
        if (getOrMake(this.slips, namespace, () => this.checkNamespace(namespace))) present.push(attribute.local);
      } else if (!allowsUnprefixed && this.lacksPrefix(attribute, tag)) present.push(attribute.local);
    }
    return present;
  }

  /**
   * Reports a name that Android does not have, and returns the one that was probably meant. `libraryPrefix` is what a
   * library's attribute takes in this place.
   */
  reportUnknown({ name, prefix, local }: Omit<XmlName, 'namespace'>, span: Span, libraryPrefix = 'app:'): string {
    const message = `Android has no attribute ${shorten(name)}`;
    const rule = 'android/misspelt-attribute';
    const library = libraryOf(local);
    const asLibrary = `${libraryPrefix}${shorten(local)}${libraryPrefix ? '' : ' without a prefix'}`;
    if (library || unprefixed.includes(local)) {
      const help = library ? `It belongs to ${library}: write ${asLibrary}.` : `Write it without a prefix: ${local}.`;
      this.report({ rule, message, help, span });
      return local;
    }
    if (!this.suggestions.has(local) && this.suggestions.size < mostSearches) {
      this.suggestions.set(local, suggestAttribute(local));
    }
    const suggestion = this.suggestions.get(local);
    const help =
      didYouMean(suggestion?.name, (meant) => `${prefix}:${meant}`) ??
      `If it comes from a library or from your app, write ${asLibrary}.`;
    if (suggestion?.isCertain) this.report({ rule, message, help, span });
    else this.report({ rule: 'android/unknown-attribute', message: `${message} up to API ${apiLevel}`, help, span });
    return suggestion?.name ?? local;
  }

  private checkAndroid(attribute: XmlAttribute): string {
    const { name, local, value } = attribute;
    const { preprocessor } = this;
    if (preprocessor.removes?.(value)) return local;
    const format = formatOf(local);
    if (!format) return this.reportUnknown(attribute, attributeNameSpan(attribute));
    const found = checkValue(value, local, format);
    const mistake = preprocessor.review ? preprocessor.review(value, found) : found;
    if (mistake)
      this.report(valueProblem('android/invalid-value', name, value, attributeValueSpan(attribute), mistake));
    return local;
  }

  private lacksPrefix(attribute: XmlAttribute, tag: StartTag): boolean {
    const { name, value } = attribute;
    // Binding adapters and custom views are free to read attributes that have no namespace.
    const mayBeOwn = this.preprocessor.removes?.(value) === true || tag.name.includes('.') || tag.name === 'view';
    if (unprefixed.includes(name) || (mayBeOwn && !/^layout_(width|height)$/.test(name)) || !formatOf(name))
      return false;
    this.report({
      rule: 'android/missing-prefix',
      message: `Android ignores ${name} without its prefix`,
      help: `Write android:${name}.`,
      span: attributeNameSpan(attribute),
    });
    return true;
  }

  /** Returns whether the namespace is a slip for Android's. */
  private checkNamespace(namespace: string): boolean {
    const declaration = this.declarations.get(namespace);
    const isPackage = namespace.startsWith(packageNamespace);
    // Under another prefix, a package with a name close to "android" may well exist.
    const mayBeMeant = isPackage && /\w$/.test(namespace) && declaration?.local !== 'android';
    const isSlip = !mayBeMeant && nearest(namespace, [androidNamespace]) !== undefined;
    if (isSlip && declaration) {
      this.report({
        rule: 'android/wrong-namespace',
        message: `${quote(namespace)} is not Android's namespace, so its attributes are not Android's`,
        help: `Write ${declaration.name}="${androidNamespace}".`,
        span: attributeValueSpan(declaration),
        tolerated: !isPackage,
      });
    }
    return isSlip;
  }
}
