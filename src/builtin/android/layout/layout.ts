import type { Problem, Span } from '../../../findings/problem.js';
import { listOf, quote } from '../../../findings/wording.js';
import type { Visitor } from '../../../xml/document/builder.js';
import { attributeOf, Element } from '../../../xml/document/element.js';
import { attributeValueSpan, lacking, tagNameSpan } from '../../../xml/document/places.js';
import { trimSpace, trimSpan } from '../../../xml/reader/characters.js';
import type { StartTag } from '../../../xml/reader/events.js';
import { quoteVisibly } from '../../grammar/value-mistake.js';
import { AttributeChecker } from '../check-attributes.js';
import { aaptNamespace, isAndroid } from '../namespaces.js';
import { isOnlySpace, strayTextHelp } from '../stray-text.js';
import { DataBinding } from './data-binding.js';

class LayoutElement extends Element {
  /** Whether the inflater never sees it as a view: it is binding data, or a resource written in line. */
  isOpaque = false;
  /** Whether it or an element around it sets a theme, which may hold a width and a height. */
  isThemed = false;
  /** Where each id was first given, in the part of the layout that is shown together with this element. */
  readonly ids: Map<string, Span> =
    this.parent && !showsOneChild.test(this.parent.tag.name) ? this.parent.ids : new Map<string, Span>();
}

const directives = ['layout', 'merge', 'include', 'requestFocus', 'tag'];
const neededAttributes = new Map([
  ['include', { name: 'layout', example: '@layout/toolbar' }],
  ['view', { name: 'class', example: 'com.example.Dial' }],
]);

/** Parents known to fail on a child without a size. Tables, grids, radio groups and custom parents may supply one. */
const demandsSize =
  /^(?:(?:Linear|Frame|Relative|Absolute)Layout|(?:Horizontal)?ScrollView|(?:androidx|android\.support)\..*\.(?:(?:Constraint|Coordinator|Drawer)Layout|NestedScrollView|CardView|LinearLayoutCompat))$/;
const showsOneChild = /^View(?:Flipper|Switcher|Animator)$/;

/** Checks the elements of one layout. */
export class Layout implements Visitor<LayoutElement> {
  private readonly binding = new DataBinding();
  private readonly attributes: AttributeChecker;

  constructor(
    private readonly source: string,
    private readonly report: (problem: Problem) => void,
  ) {
    this.attributes = new AttributeChecker(report, this.binding);
  }

  open(tag: StartTag, parent: LayoutElement | undefined): LayoutElement {
    if (!parent) this.binding.isOn = tag.name === 'layout';
    const element = new LayoutElement(this.source, tag, parent);
    const isInline = tag.local === 'attr' && tag.namespace === aaptNamespace;
    const isData = tag.name === 'data' && parent?.tag.name === 'layout';
    element.isOpaque = isInline || isData || parent?.isOpaque === true;
    const present = this.attributes.check(tag, element.isOpaque);
    element.isThemed = parent?.isThemed === true || present.includes('theme');

    if (isInline) this.requireAttribute(tag, 'name', 'android:background', false);
    if (element.isOpaque) return element;
    const needed = neededAttributes.get(tag.name);
    if (needed) this.requireAttribute(tag, needed.name, needed.example, true);
    this.checkPlace(element);
    if (tag.name !== 'tag') this.checkId(element);
    if (!directives.includes(tag.name)) this.checkSize(element, present);
    return element;
  }

  keeps(): boolean {
    return false;
  }

  text(element: LayoutElement, value: string, start: number, end: number): void {
    if (isOnlySpace(value)) return;
    if (element.isOpaque || element.tag.name === 'tag' || this.source.startsWith('<![CDATA[', start)) return;
    const text = trimSpace(value);
    this.report({
      rule: 'android/unexpected-text',
      message: `Android ignores the text ${quoteVisibly(text)} in <${element.tag.name}>`,
      help: strayTextHelp(text),
      span: trimSpan(this.source, start, end),
    });
  }

  private requireAttribute(tag: StartTag, name: string, example: string, tolerated: boolean): void {
    if (attributeOf({ tag }, name)) return;
    this.report({
      rule: 'android/missing-attribute',
      message: `<${tag.name}> has no ${name} attribute`,
      help: `Add one without a prefix, such as ${name}="${example}".`,
      span: tagNameSpan(tag),
      lacks: [name],
      tolerated,
    });
  }

  private checkPlace({ tag, parent }: LayoutElement): void {
    const isRootView = !parent || parent.tag.name === 'layout';
    if (tag.name !== (isRootView ? 'include' : 'merge')) return;
    this.report({
      rule: 'android/misplaced-element',
      message: isRootView ? '<include> cannot be the root of a layout' : '<merge> can only be the root of a layout',
      help: isRootView ? 'Put it inside <merge> or a view group.' : 'Remove it, and keep its children.',
      span: tagNameSpan(tag),
    });
  }

  private checkId({ tag, ids }: LayoutElement): void {
    const attribute = tag.attributes.find((one) => one.local === 'id' && isAndroid(one));
    if (!attribute || !/^@\+?(?:android:)?id\/./.test(attribute.value)) return;
    const id = attribute.value.replace('+', '');
    const span = attributeValueSpan(attribute);
    const first = ids.get(id);
    if (!first) {
      ids.set(id, span);
      return;
    }
    this.report({
      rule: 'android/duplicate-id',
      message: `More than one view has the id ${quote(id)}`,
      help: 'Give each view its own id: findViewById finds only the first.',
      span,
      related: [{ message: 'The first one', span: first }],
    });
  }

  /** `present` are the Android attributes that the view has. */
  private checkSize({ tag, parent, isThemed }: LayoutElement, present: string[]): void {
    const missing = ['layout_width', 'layout_height'].filter((name) => !present.includes(name));
    if (missing.length === 0 || isThemed || attributeOf({ tag }, 'style') || present.includes('style')) return;
    if (parent && parent.tag.name !== 'layout' && !demandsSize.test(parent.tag.name)) return;
    // A <TableRow> gets its size from its table, and a lower-case root such as <shape> is not a view.
    if (tag.name === 'TableRow' || (/^[a-z-]+$/.test(tag.name) && !['view', 'fragment'].includes(tag.name))) return;
    const names = missing.map((name) => `android:${name}`);
    const additions = names.map((name) => `${name}="wrap_content"`);
    this.report({
      rule: 'android/missing-size',
      message: `<${tag.name}> has no ${listOf(names)}, and no style that could supply one`,
      help: `Add ${listOf(additions, 'and')}.`,
      span: tagNameSpan(tag),
      lacks: lacking(missing),
    });
  }
}
