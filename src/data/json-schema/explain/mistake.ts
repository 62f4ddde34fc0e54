import type { DataObject } from '../../document/nodes.js';
import type { DataPath } from '../../document/document.js';
import type { Assertions, Refusal, SchemaNode } from '../graph/node.js';

/** A value in a document. There is one for each path, so they can be compared by identity. */
export class Spot {
  readonly depth: number;
  /** Most values have a mistake in only one child, and a file may have a million of them. */
  private firstChild: Spot | undefined;
  private otherChildren: Map<string | number, Spot> | undefined;

  constructor(
    readonly value: unknown,
    readonly parent?: Spot,
    readonly step: string | number = '',
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  child(step: string | number): Spot {
    const known = this.knownChild(step);
    if (known) return known;
    const child = new Spot((this.value as DataObject)[step], this, step);
    if (this.firstChild) (this.otherChildren ??= new Map<string | number, Spot>()).set(step, child);
    else this.firstChild = child;
    return child;
  }

  /** A child that `child` has already made. Every child with a mistake is one. */
  knownChild(step: string | number): Spot | undefined {
    return this.firstChild?.step === step ? this.firstChild : this.otherChildren?.get(step);
  }

  get path(): DataPath {
    const steps = [this.step];
    for (let above = this.parent; above; above = above.parent) steps.push(above.step);
    return steps.reverse().slice(1);
  }
}

/** A value, and the outermost schema through which it was reached. */
export interface Site {
  spot: Spot;
  schema: SchemaNode;
  parent?: Site;
}

/** One thing that would have been right in a value's place. */
export interface Expectation {
  node: SchemaNode;
  keyword: keyof Assertions;
  /** Whether the value has the right type for it at least. */
  isNear: boolean;
  /** A datatype's own words, which stand in for the keyword's value. */
  refusal?: Refusal;
}

/** The properties of an object that an `if` or a dependency looked at. */
interface Condition {
  spot: Spot;
  keys: string[];
  /** Those whose value mattered, and not only their presence. */
  valued: string[];
}

type Detail =
  /** Any one of the expectations would do. `isName`: it is the property's name that is judged. */
  | { kind: 'mismatch'; expected: Expectation[]; isName?: boolean }
  /** Any one of the sets of keys would do. */
  | { kind: 'missing'; options: string[][]; neededBy?: string }
  /** The site is the property. `meant` is the missing key that it stands for. */
  | { kind: 'unknown'; meant?: string }
  /** As `unknown`, in an object that allows any key. */
  | { kind: 'misspelt'; meant: string }
  /** The site is a property or an item that must not be there, or not beside `rivals`. */
  | { kind: 'forbidden'; rivals: string[] }
  /** The value is what a `not` describes. */
  | { kind: 'excluded' }
  /** The site is an item, or with `key` that property of it. `first` is the index of the earlier item. */
  | { kind: 'duplicate'; first: number; key?: string }
  | { kind: 'contains'; matches: number }
  | { kind: 'ambiguous'; matches: SchemaNode[] }
  /** One reason for each of the closest branches, or none if no cause was found. */
  | { kind: 'no-match'; reasons: Mistake[] };

/** Why a value is invalid. `node` is the schema that rejects it. `more` counts later mistakes that this one stands for. */
export type Mistake = Detail & { site: Site; node: SchemaNode; conditions?: Condition[]; more?: number };

export type MistakeOf<Kind extends Mistake['kind']> = Extract<Mistake, { kind: Kind }>;

export function hasWrongType(mistake: Mistake): boolean {
  return mistake.kind === 'mismatch' && !mistake.isName && !mistake.expected.some(({ isNear }) => isNear);
}

export function inside(site: Site, step: string | number, schema: SchemaNode): Site {
  return { spot: site.spot.child(step), schema, parent: site };
}

export function under(condition: Condition, mistakes: Mistake[]): Mistake[] {
  return mistakes.map((mistake) => ({ ...mistake, conditions: [...(mistake.conditions ?? []), condition] }));
}
