import type { Attr, Element } from 'slimdom';
import { UserError } from '../../findings/user-error.js';
import { quote } from '../../findings/wording.js';
import { namespaces } from '../namespaces.js';

/** By prefix, with the empty string for the default namespace and for no namespace. */
type Bindings = Map<string, string>;

/** The prefix that an attribute declares. It goes by the name, since `setAttribute` gives no namespace. */
function declaredBy({ name }: Attr): string | undefined {
  return name === 'xmlns' || name.startsWith('xmlns:') ? name.slice('xmlns:'.length) : undefined;
}

/** The prefixes in scope while a tree is written. It declares those that an edit has left out. */
export class Prefixes {
  private readonly bound: Bindings = new Map([['xml', namespaces.xml]]);
  /** For each open element, what the prefixes that it declares meant before. */
  private readonly shadowed: Bindings[] = [];

  /** Gives the names to write the element's attributes under, and the declarations to add to them. */
  enter(element: Element): { names: string[]; added: Bindings } {
    const own: Bindings = new Map();
    const added: Bindings = new Map();
    const bind = (prefix: string, namespace: string): void => {
      own.set(prefix, this.namespaceOf(prefix));
      this.bound.set(prefix, namespace);
    };
    const declare = (prefix: string, namespace: string): void => {
      if (this.namespaceOf(prefix) === namespace) return;
      bind(prefix, namespace);
      added.set(prefix, namespace);
    };
    this.shadowed.push(own);
    for (const attribute of element.attributes) {
      const prefix = declaredBy(attribute);
      if (prefix !== undefined) bind(prefix, attribute.value);
    }

    const [prefix, namespace] = [element.prefix ?? '', element.namespaceURI ?? ''];
    if (own.has(prefix) && this.namespaceOf(prefix) !== namespace) {
      throw new UserError(
        `<${element.tagName}> is in ${namespace ? `the namespace ${quote(namespace)}` : 'no namespace'}, but declares ` +
          `${quote(this.namespaceOf(prefix))} for itself; an element gets its namespace from createElementNS`,
      );
    }
    declare(prefix, namespace);

    const names = element.attributes.map((attribute) => {
      const { name, prefix, localName, namespaceURI } = attribute;
      if (namespaceURI === null || declaredBy(attribute) !== undefined) return name;
      const fitting = this.prefixFor(namespaceURI, prefix);
      declare(fitting, namespaceURI);
      return `${fitting}:${localName}`;
    });
    return { names, added };
  }

  leave(): void {
    for (const [prefix, namespace] of this.shadowed.pop() ?? []) this.bound.set(prefix, namespace);
  }

  private namespaceOf(prefix: string): string {
    return this.bound.get(prefix) ?? '';
  }

  /** An attribute keeps its prefix, unless it has none or that one means something else here. */
  private prefixFor(namespace: string, wanted: string | null): string {
    if (wanted !== null && [namespace, ''].includes(this.namespaceOf(wanted))) return wanted;
    for (const [prefix, bound] of this.bound) if (prefix !== '' && bound === namespace) return prefix;
    let number = 1;
    while (this.namespaceOf(`ns${number}`) !== '') number++;
    return `ns${number}`;
  }
}
