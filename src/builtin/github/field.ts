import { isPartial, type DataPath } from '../../data/document/document.js';
import { isObject } from '../../data/document/nodes.js';
import { quote } from '../../findings/wording.js';

/** A value of a workflow or an action, with the way to it. */
export class Field {
  private known?: Field[];

  constructor(
    readonly value: unknown,
    readonly parent?: Field,
    /** Its key, or its index in a list. */
    readonly step: string | number = '',
  ) {}

  get key(): string {
    return String(this.step);
  }

  get path(): DataPath {
    return this.parent ? [...this.parent.path, this.step] : [];
  }

  get children(): Field[] {
    const { value } = this;
    return (this.known ??= Array.isArray(value)
      ? value.map((item, index) => new Field(item, this, index))
      : Object.entries(isObject(value) ? value : {}).map(([key, item]) => new Field(item, this, key)));
  }

  /** Those of a mapping. Any other value has none. */
  get entries(): Field[] {
    return Array.isArray(this.value) ? [] : this.children;
  }

  /** Those of a list. Any other value stands for a list of itself. */
  get items(): Field[] {
    return Array.isArray(this.value) ? this.children : [this];
  }

  /** Whether it is `[]` or `{}`. */
  get isEmpty(): boolean {
    const { value } = this;
    return typeof value === 'object' && value !== null && this.children.length === 0 && !isPartial(value);
  }

  /** A scalar as GitHub converts it, unless it is empty or holds an expression. */
  get text(): string | undefined {
    const { value } = this;
    if (typeof value === 'number' || typeof value === 'boolean') return String(value);
    return typeof value === 'string' && value !== '' && !value.includes('${{') ? value : undefined;
  }

  /** What a message calls it. */
  get label(): string {
    if (!this.parent) return 'the file';
    if (typeof this.step === 'number')
      return this.parent.key === 'steps' ? 'a step' : `an item of ${this.parent.label}`;
    return this.parent.key === 'jobs' ? `the job ${quote(this.step)}` : quote(this.step);
  }

  get(key: string): Field | undefined {
    return this.entries.find(({ step }) => step === key);
  }

  /** By a name that the user chose, for which GitHub ignores letter case. */
  named(name: string): Field | undefined {
    return this.entries.find(({ key }) => isSameName(key, name));
  }
}

export const isSameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

/** The steps of a job or a composite action, with those inside `parallel`. */
export const stepsOf = (owner: Field | undefined, key = 'steps'): Field[] =>
  owner?.get(key)?.items.flatMap((step) => [step, ...stepsOf(step, 'parallel')]) ?? [];
