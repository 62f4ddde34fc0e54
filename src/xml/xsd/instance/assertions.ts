import type { Element } from '../../document/element.js';
import { labelOf, problemAt } from '../../document/places.js';
import type { XmlAttribute } from '../../reader/events.js';
import type { AtomicValue } from '../../xpath/index.js';
import type { TypedValue } from '../datatypes/simple-type.js';
import { atomicValues, breachOf } from '../model/assertion.js';
import type { Condition } from '../model/components.js';
import type { Frame } from './frame.js';
import type { Log } from './log.js';

/** For a test that names a child without a prefix, and so cannot see it. */
function namespaceHelp({ children }: Element, { test, namespace }: Condition): string | undefined {
  const unprefixed: string[] = test.replace(/'[^']*'|"[^"]*"/g, '').match(/[@$]?[\p{L}\p{N}_.:-]+\(?/gu) ?? [];
  const unseen = children.find(({ tag }) => tag.namespace && namespace === '' && unprefixed.includes(tag.local));
  return (
    unseen &&
    `The test cannot see ${labelOf(unseen)}, which is in a namespace. Add xpathDefaultNamespace="##targetNamespace" to the schema.`
  );
}

/** Checks xs:assert. An assertion sees the whole of its element, so that is kept until it ends, with its values. */
export class Assertions {
  /** The open elements that have assertions, each with the number of names that were blamed before it. */
  private readonly open: { frame: Frame; blamed: number }[] = [];
  private readonly values = new Map<Element | XmlAttribute, TypedValue>();
  private readonly defaults = new Map<Element, XmlAttribute[]>();

  constructor(
    private readonly log: Log,
    private readonly fileUrl: string,
  ) {}

  get isWatching(): boolean {
    return this.open.length > 0;
  }

  start(frame: Frame): void {
    if (frame.type.kind === 'simple' || frame.type.assertions.length === 0) return;
    this.open.push({ frame, blamed: (this.log.blamed ??= []).length });
  }

  takeAttribute({ element }: Frame, attribute: XmlAttribute, value: TypedValue | undefined): void {
    if (value) this.values.set(attribute, value);
    const known = this.defaults.get(element) ?? element.tag.attributes;
    if (!known.includes(attribute)) this.defaults.set(element, [...known, attribute]);
  }

  end(frame: Frame): void {
    const value = frame.isNil ? { atoms: [], isList: false, text: '' } : frame.value;
    const innermost = this.open.at(-1);
    if (innermost?.frame === frame) {
      this.open.pop();
      this.check(frame, value ? atomicValues(value) : [], this.log.blamed?.slice(innermost.blamed) ?? []);
    }
    // To its own assertions an element is untyped. They have its value in $value.
    if (value) this.values.set(frame.element, value);
    if (this.isWatching) return;
    this.values.clear();
    this.defaults.clear();
    this.log.blamed = undefined;
  }

  private check(
    { element, type, valueType, value: typed, isNil }: Frame,
    value: AtomicValue[],
    blamed: string[],
  ): void {
    if (type.kind === 'simple' || (valueType && !typed && !isNil)) return;
    const input = {
      element,
      variables: { value },
      fileUrl: this.fileUrl,
      typedValueOf: (node: Element | XmlAttribute) => {
        const known = this.values.get(node);
        return known && atomicValues(known);
      },
      attributesOf: (each: Element) => this.defaults.get(each) ?? each.tag.attributes,
    };
    for (const assertion of type.assertions) {
      const breach = breachOf(assertion, input);
      if (!breach) continue;
      const words: string[] = assertion.test.match(/[\p{L}\p{N}_.-]+/gu) ?? [];
      const followsFromOther = breach.error ? blamed.length > 0 : blamed.some((name) => words.includes(name));
      if (followsFromOther) continue;
      const message = `${labelOf(element)} fails the assertion ${breach.test}`;
      this.log.add(
        problemAt(element, 'tag', {
          rule: 'xsd/failed-assertion',
          message,
          help: namespaceHelp(element, assertion) ?? breach.help,
        }),
      );
    }
  }
}
