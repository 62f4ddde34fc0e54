import { quote } from '../../../findings/wording.js';
import { textProblems, unknownElement } from '../../content/wording.js';
import type { Element } from '../../document/element.js';
import { labelOf, problemAt } from '../../document/places.js';
import { isBlank, trimSpace } from '../../reader/characters.js';
import { valueTypeOf, type ElementDeclaration, type Schema } from '../model/components.js';
import { contentModels, type Position } from '../model/content-model.js';
import { Assertions } from './assertions.js';
import { Attributes } from './attributes.js';
import { Children } from './children.js';
import { Frame } from './frame.js';
import { GlobalElements } from './global-elements.js';
import { Identities } from './identities.js';
import { Ids } from './ids.js';
import { Log, type Assessment } from './log.js';
import { NamespaceSlips } from './namespace-slips.js';
import { Places } from './places.js';
import { TypeChoice, xsiAttribute } from './type-choice.js';
import { Values } from './values.js';

export interface AssessorOptions {
  /** How many problems of each kind are kept. */
  most: number;
  /** Tells the namespaces whose schemas are not here. */
  isAbsent: (namespace: string) => boolean;
  isUnparsedEntity: (name: string) => boolean;
  /** For base-uri() in XPath. */
  fileUrl: string;
}

/** Validates one document in one pass. It is told of each element's start, text and end, in order. */
export class Assessor {
  private readonly log;
  private readonly ids;
  private readonly slips;
  private readonly values;
  private readonly identities;
  private readonly assertions;
  private readonly attributes;
  private readonly types;
  private readonly globals;
  private readonly modelOf;
  private frame: Frame | undefined = undefined;
  /** By depth. */
  private readonly children: (Children | undefined)[] = [];
  /** How deep it is inside an element that is not checked. */
  private skipped = 0;
  /** That element is skipped because of a mistake, and not because the schema says so. */
  private isPassingOver = false;

  constructor(
    private readonly schema: Schema,
    { most, isAbsent, isUnparsedEntity, fileUrl }: AssessorOptions,
  ) {
    const log = (this.log = new Log(most, isAbsent));
    const places = new Places();
    this.modelOf = contentModels(schema);
    this.ids = new Ids(schema.version, places, log);
    this.slips = new NamespaceSlips(log);
    this.values = new Values(schema, log, this.ids, isUnparsedEntity);
    this.identities = new Identities(places, log);
    this.assertions = new Assertions(log, fileUrl);
    this.attributes = new Attributes(schema, log, this.values, this.identities, this.assertions);
    this.types = new TypeChoice(schema, log, fileUrl);
    this.globals = new GlobalElements(schema, log, this.slips, this.modelOf);
  }

  /** Whether the open element must keep all its children and text. */
  get needsTree(): boolean {
    return this.assertions.isWatching;
  }

  /** Whether white space between two pieces of markup may go untold. */
  get ignoresSpace(): boolean {
    return this.skipped > 0 ? !this.needsTree : this.frame?.needsText === false;
  }

  start(element: Element): void {
    if (this.skipped > 0) return this.skip(element, this.isPassingOver);
    const parent = this.frame;
    const siblings = parent && this.children[parent.depth];
    if (parent && !siblings) return this.refuseChild(element, parent);
    if (parent) parent.hasChildren = true;
    const position = siblings?.add(element);
    if (siblings && !position) return this.skip(element, true);
    if (position?.wildcard?.process === 'skip') return this.skip(element, false);
    const name = siblings?.name ?? element.tag;
    const declared = position?.declarations?.get(name) ?? this.schema.elements.get(name);
    const declaration = declared ?? this.undeclared(element, position, siblings);
    if (declaration === null) return this.skip(element, true);
    const type = this.types.typeOf(element, declaration, parent?.bequest ?? []);
    if (!type) return this.skip(element, true);
    const frame = new Frame(element, parent, declared ? name : (declaration?.name ?? name), declaration, type);
    if (position?.wildcard && this.schema.prefersDeclarations && (declaration ?? xsiAttribute(element, 'type')))
      this.globals.checkConsistent(frame);
    this.enter(frame);
  }

  /** Returns whether the element must keep this text until it ends. */
  text(value: string): boolean {
    const { frame } = this;
    if (this.skipped > 0 || !frame) {
      if (this.isPassingOver) this.log.passOver(value);
      return this.needsTree;
    }
    if (frame.takes === 'value' || frame.takes === 'mixed') return frame.needsText;
    if (value === '' || (frame.takes === 'elements' && isBlank(value))) return false;
    return (frame.hasStrayText = true);
  }

  end(): void {
    const { frame } = this;
    if (this.skipped > 0 || !frame) return void this.skipped--;
    const isExcused = frame.mayBeEmpty && !frame.hasChildren && frame.element.text === '';
    if (!isExcused) this.children[frame.depth]?.end();
    this.children[frame.depth] = undefined;
    if (frame.hasStrayText) this.refuseText(frame);
    else if (frame.needsText && !isExcused) this.checkText(frame);
    this.identities.close(frame);
    if (this.assertions.isWatching) this.assertions.end(frame);
    this.frame = frame.parent;
  }

  finish(): Assessment {
    this.slips.finish();
    this.ids.finish();
    return this.log.result();
  }

  private skip(element: Element, isMistake: boolean): void {
    this.skipped++;
    this.isPassingOver = isMistake;
    if (isMistake) this.passOver(element);
  }

  private passOver({ tag }: Element): void {
    this.log.gaps++;
    for (const { value } of tag.attributes) this.log.passOver(value);
  }

  /** Undefined if the element may go without a declaration, and null if it cannot be checked. */
  private undeclared(
    element: Element,
    position?: Position,
    siblings?: Children,
  ): ElementDeclaration | undefined | null {
    if (xsiAttribute(element, 'type')) return undefined;
    if (position?.wildcard?.process !== 'lax') {
      if (this.log.isAbsent(element.tag.namespace)) return null;
      return siblings?.namesakeOf(element) ?? this.globals.missed(element) ?? null;
    }
    // With its schema, the element might have had the ID that a reference names.
    if (this.log.isAbsent(element.tag.namespace, false)) this.passOver(element);
    return undefined;
  }

  private enter(frame: Frame): void {
    const { type, declaration } = frame;
    const content = type.kind === 'complex' ? type.content : undefined;
    this.frame = frame;
    this.identities.open(frame);
    this.assertions.start(frame);
    frame.valueType = valueTypeOf(type);
    this.readNil(frame);
    this.attributes.check(frame);
    const isFixed = declaration?.constraint?.isFixed === true;
    if (frame.isNil || content?.kind === 'empty') frame.needsText = true;
    else if (content?.kind === 'elements') {
      frame.takes = content.isMixed ? 'mixed' : 'elements';
      frame.needsText = content.isMixed && (isFixed || this.needsTree);
      this.children[frame.depth] = new Children(this.modelOf(content), frame, this.log, this.slips);
    } else {
      frame.takes = 'value';
      frame.needsText = !frame.valueType?.takesAnyText || isFixed || this.identities.isWatching || this.needsTree;
    }
  }

  private readNil(frame: Frame): void {
    const { element, declaration } = frame;
    const attribute = declaration && xsiAttribute(element, 'nil');
    if (!attribute) return;
    const isNil = ['true', '1'].includes(trimSpace(attribute.value));
    const { isNillable, constraint } = declaration;
    const isAllowed = isNillable && !(isNil && constraint?.isFixed);
    frame.isNil = isNil && isAllowed;
    // If it is empty, that is the same mistake as a refused or misspelt xsi:nil.
    frame.mayBeEmpty = !['false', '0'].includes(trimSpace(attribute.value));
    if (isAllowed) return;
    const message = `${labelOf(element)} cannot be nil${isNillable ? ', since it has a fixed value' : ''}`;
    const wording = { rule: 'xsd/invalid', message, help: `Remove ${attribute.name}.` } as const;
    this.log.add(problemAt(element, { attribute: attribute.name, part: 'name' }, wording), element.tag.local);
  }

  private refuseContentOfNil({ element }: Frame): void {
    const attribute = xsiAttribute(element, 'nil')?.name ?? '';
    const message = `${labelOf(element)} is nil, but has content`;
    const wording = { rule: 'xsd/invalid', message, help: `Remove ${attribute}, or all the content.` } as const;
    this.log.add(problemAt(element, { attribute, part: 'name' }, wording), element.tag.local);
  }

  private refuseChild(element: Element, parent: Frame): void {
    const help = `${labelOf(parent.element)} ${parent.takes === 'value' ? 'holds only text' : 'must be empty'}.`;
    if (!parent.hasChildren && parent.isNil) this.refuseContentOfNil(parent);
    else if (!parent.hasChildren) this.log.add({ ...unknownElement('xsd', element, []), help }, parent.name.local);
    parent.hasChildren = true;
    this.skip(element, true);
  }

  private refuseText(frame: Frame): void {
    const { element, takes, hasChildren, isNil } = frame;
    if (takes === 'nothing' && hasChildren && (isNil || !element.hasText)) return;
    if (isNil) return this.refuseContentOfNil(frame);
    for (const problem of textProblems('xsd', element, takes === 'elements' ? 'elements' : 'nothing'))
      this.log.add(problem);
  }

  private checkText(frame: Frame): void {
    const { element, declaration, valueType, takes, hasChildren } = frame;
    const { text } = element;
    const constraint = declaration?.constraint;
    if (takes === 'value' && valueType && !hasChildren) {
      frame.value = this.values.check(
        { element },
        text === '' && constraint ? undefined : text,
        valueType,
        declaration,
      );
    } else if (takes === 'mixed' && constraint?.isFixed && (hasChildren || (text !== '' && text !== constraint.text))) {
      const expected = `${quote(constraint.text)}${hasChildren ? ' alone, with no child elements' : ''}`;
      this.values.refuse({ element }, () => ({ expected }), declaration);
    }
  }
}
