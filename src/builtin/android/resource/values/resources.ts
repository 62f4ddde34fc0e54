import type { Span } from '../../../../findings/problem.js';
import { quote, shorten } from '../../../../findings/wording.js';
import { attributeOf, valueOf, type Element } from '../../../../xml/document/element.js';
import { attributeValueSpan, labelOf } from '../../../../xml/document/places.js';
import { trimSpace } from '../../../../xml/reader/characters.js';
import type { XmlAttribute } from '../../../../xml/reader/events.js';
import { oneOf } from '../../../grammar/value-mistake.js';
import { resourceTypes } from '../../references.js';
import type { ResourceFile } from '../resource-file.js';
import { checkAttr } from './attr.js';
import { checkArray, checkPlurals, checkStyle } from './groups.js';
import { checkItem } from './item.js';
import { checkAttributeName, checkName } from './names.js';
import { childrenNamed, isIgnored, variantOf } from './value.js';

/** The elements that hold others, each with the type of resource that it defines. */
const groups = new Map([
  ['style', { type: 'style', check: checkStyle }],
  ['plurals', { type: 'plurals', check: checkPlurals }],
  ['array', { type: 'array', check: checkArray }],
  ['string-array', { type: 'array', check: checkArray }],
  ['integer-array', { type: 'array', check: checkArray }],
]);

/** These say who may see a resource that is defined elsewhere. */
const declarations = ['public', 'java-symbol', 'symbol', 'add-resource'];
/** These are for those who build the platform, and change with it. */
const unchecked = /^(?:overlayable|bag|configVarying|(?:staging-)?public-group(?:-final)?)$/;

const usual = ['string', 'color', 'dimen', 'integer', 'bool', 'fraction', 'drawable', ...groups.keys()];
const elements = [...usual, 'attr', 'declare-styleable', 'item'];
const otherWords = new Map([
  ['boolean', 'bool'],
  ['int', 'integer'],
  ['dimension', 'dimen'],
  ['styleable', 'declare-styleable'],
]);

/** Checks the children of one `<resources>`. */
class Resources {
  private readonly defined = new Map<string, Span>();
  private readonly attrFormats = new Map<string, string>();

  constructor(private readonly file: ResourceFile) {}

  check(element: Element): void {
    const { file } = this;
    const { name, prefix } = element.tag;
    if (prefix !== '' || isIgnored(name) || unchecked.test(name)) return;
    const group = groups.get(name);
    if (group) {
      this.define(element, group.type);
      group.check(element, file);
    } else if (name === 'attr') this.checkAttr(element);
    else if (name === 'declare-styleable') {
      this.define(element, 'styleable');
      for (const attr of childrenNamed(element, ['attr'], file)) this.checkAttr(attr);
    } else if (declarations.includes(name)) this.checkDeclaration(element);
    else if (name === 'item') {
      const type = this.requireType(element);
      if (type) this.checkItem(element, type);
    } else if (resourceTypes.includes(name) && name !== 'styleable') this.checkItem(element, name);
    else {
      const meant = otherWords.get(name);
      file.reportUnknown(element, elements, { help: meant && `Did you mean <${meant}>?` });
    }
  }

  private checkItem(element: Element, type: string): void {
    this.define(element, type);
    checkItem(element, type, this.file);
  }

  private requireType(element: Element): string | undefined {
    const type = this.file.require(element, 'type', 'id');
    const isSound = type && this.file.checkAttribute(type, oneOf(...resourceTypes));
    return isSound ? trimSpace(type.value) : undefined;
  }

  private checkDeclaration(element: Element): void {
    // For Gradle, an empty <public/> makes all of a library's resources private.
    if (element.tag.name === 'public' && !attributeOf(element, 'name')) return;
    if (this.file.require(element, 'name', 'title')) this.requireType(element);
  }

  private define(element: Element, type: string): void {
    const attribute = this.file.require(element, 'name', 'title');
    if (!attribute) return;
    checkName(attribute, this.file);
    // aapt2 merges ids, and the attributes that an <item> only mentions.
    if (type !== 'id' && type !== 'attr') this.checkUnique(element, type, attribute);
  }

  private checkUnique(element: Element, type: string, attribute: XmlAttribute, help?: string): void {
    const name = trimSpace(attribute.value);
    const key = `${type}/${name}${variantOf(element)}`;
    this.file.checkUnique(
      this.defined,
      key,
      attributeValueSpan(attribute),
      `The ${type} ${quote(name)}`,
      help ? { help } : {},
    );
  }

  private checkAttr(attr: Element): void {
    const attribute = this.file.require(attr, 'name', 'title');
    const format = checkAttr(attr, this.file);
    const name = valueOf(attr, 'name') ?? '';
    if (!attribute) return;
    if (name.includes(':') && attr.parent?.tag.name === 'declare-styleable')
      return void checkAttributeName(attr, attribute, this.file);
    checkName(attribute, this.file);
    if (format === '' || this.attrFormats.get(name) === format) return;
    if (!this.attrFormats.has(name)) this.attrFormats.set(name, format);
    const help = `Its two formats differ. Define it once, and elsewhere write only <attr name="${shorten(name)}"/>.`;
    this.checkUnique(attr, 'attr', attribute, help);
  }
}

/** Checks a file in res/values. */
export function checkValues(root: Element, file: ResourceFile): void {
  if (root.tag.name !== 'resources') {
    file.reportUnknown(root, ['resources'], {
      help: root.children.some(({ tag }) => elements.includes(tag.name) && tag.name !== 'item')
        ? `Rename ${labelOf(root)} to <resources>.`
        : 'Put it inside <resources>, or move the file to the folder for its kind, such as res/drawable.',
    });
    return;
  }
  file.reportStrayText(root);
  const resources = new Resources(file);
  for (const child of root.children) resources.check(child);
}
