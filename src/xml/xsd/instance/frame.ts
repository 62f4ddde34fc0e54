import type { Element, Name } from '../../document/element.js';
import type { XmlAttribute } from '../../reader/events.js';
import type { SimpleType, TypedValue } from '../datatypes/simple-type.js';
import type { ElementDeclaration, Type } from '../model/components.js';

const noAttributes: readonly XmlAttribute[] = [];

/** What is known about an element while it is open. */
export class Frame {
  readonly depth: number;
  /** The type of its text, if it holds a value. */
  valueType: SimpleType | undefined = undefined;
  /** Undefined until it has ended, and if its text is faulty or of no interest. */
  value: TypedValue | undefined = undefined;
  takes: 'value' | 'elements' | 'mixed' | 'nothing' = 'nothing';
  isNil = false;
  mayBeEmpty = false;
  /** Its text has to be read. */
  needsText = false;
  hasChildren = false;
  hasStrayText = false;
  /** The attributes that its descendants inherit, for their type alternatives. */
  bequest = noAttributes;

  constructor(
    readonly element: Element,
    readonly parent: Frame | undefined,
    /** The name that was meant, if the written one is a slip. */
    readonly name: Name,
    /** Undefined where a wildcard or xsi:type lets an element go without one. */
    readonly declaration: ElementDeclaration | undefined,
    readonly type: Type,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
    if (parent) this.bequest = parent.bequest;
  }
}
