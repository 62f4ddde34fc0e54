import { getOrMake } from '../../../memo.js';
import type { Name } from '../../document/element.js';

/** A map by expanded name, whose look-ups build no key. */
export class NameMap<Value> {
  private readonly byLocal = new Map<string, { namespace: Name['namespace']; value: Value }[]>();

  get({ namespace, local }: Name): Value | undefined {
    const entries = this.byLocal.get(local);
    if (entries) for (const entry of entries) if (entry.namespace === namespace) return entry.value;
    return undefined;
  }

  set({ namespace, local }: Name, value: Value): void {
    const entries = getOrMake(this.byLocal, local, () => []);
    const entry = entries.find((each) => each.namespace === namespace);
    if (entry) entry.value = value;
    else entries.push({ namespace, value });
  }

  values(): Value[] {
    return [...this.byLocal.values()].flatMap((entries) => entries.map(({ value }) => value));
  }

  names(): Name[] {
    return [...this.byLocal].flatMap(([local, entries]) => entries.map(({ namespace }) => ({ namespace, local })));
  }
}
