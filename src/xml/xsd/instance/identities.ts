import { partOf, type Value } from '../../content/wording.js';
import type { Name } from '../../document/element.js';
import { problemAt } from '../../document/places.js';
import type { TypedValue } from '../datatypes/simple-type.js';
import { valueKey } from '../datatypes/value-key.js';
import type { NameTest, Path, Selection } from '../model/components.js';
import type { Frame } from './frame.js';
import { duplicateKey, incompleteKey, unfitField } from './identity-problems.js';
import { awaitedForm, KeyTables, type Scope } from './key-tables.js';
import type { Log } from './log.js';
import { PlaceList, PlaceTable } from './place-table.js';
import type { Places } from './places.js';

/** An element that a selector has picked, and what its fields have found so far. */
interface Target {
  scope: Scope;
  frame: Frame;
  found: ({ holder: Value; value: TypedValue | undefined } | undefined)[];
  /** A field has a problem of its own. */
  isSpoilt: boolean;
  /** The log's count when it opened. */
  gaps: number;
}

const passes = ({ namespace, local }: NameTest, name: Name): boolean =>
  (local === undefined || local === name.local) && (namespace === undefined || namespace === name.namespace);

/** Whether the element steps of a path lead from one open element to another. */
function leads({ isDeep, steps }: Path, from: Frame, to: Frame): boolean {
  const distance = to.depth - from.depth;
  if (isDeep ? distance < steps.length : distance !== steps.length) return false;
  let frame: Frame | undefined = to;
  for (let at = steps.length - 1; at >= 0 && frame; at--, frame = frame.parent)
    if (!passes(steps[at] as NameTest, frame.name)) return false;
  return true;
}

const selects = ({ paths }: Selection, from: Frame, to: Frame, attribute?: Name): boolean =>
  paths.some(
    (path) =>
      (attribute && path.attribute ? passes(path.attribute, attribute) : attribute === path.attribute) &&
      leads(path, from, to),
  );

/** Enforces xs:unique, xs:key and xs:keyref as the elements go by. */
export class Identities {
  private readonly scopes: Scope[] = [];
  private readonly targets: Target[] = [];
  private readonly tables: KeyTables;

  constructor(
    private readonly places: Places,
    private readonly log: Log,
  ) {
    this.tables = new KeyTables(places, log);
  }

  /** Whether a value here may be a field. */
  get isWatching(): boolean {
    return this.targets.length > 0;
  }

  open(frame: Frame): void {
    const constraints = frame.declaration?.identities;
    if (constraints?.length)
      for (const constraint of constraints)
        this.scopes.push({ constraint, frame, table: new PlaceTable(), awaited: new PlaceList() });
    for (const scope of this.scopes) {
      if (selects(scope.constraint.selector, scope.frame, frame))
        this.targets.push({ scope, frame, found: [], isSpoilt: false, gaps: this.log.gaps });
    }
  }

  /** Takes the value of an attribute, or without one that of the element. Undefined stands for a faulty one. */
  take(frame: Frame, value: TypedValue | undefined, attribute?: Name & { name: string }): void {
    for (const target of this.targets) {
      const { constraint } = target.scope;
      for (const [at, field] of constraint.fields.entries()) {
        if (target.isSpoilt || !selects(field, target.frame, frame, attribute)) continue;
        const holder = { element: frame.element, attribute: attribute?.name };
        let reason: Parameters<typeof unfitField>[2] | undefined;
        if (target.found[at]) reason = 'several';
        else if (!attribute && !frame.valueType) reason = 'complex';
        else if (!attribute && constraint.kind === 'key' && frame.declaration?.isNillable) reason = 'nillable';
        target.found[at] = { holder, value };
        target.isSpoilt = reason !== undefined || (!value && (attribute !== undefined || !frame.isNil));
        if (reason)
          this.log.add(
            problemAt(frame.element, attribute ? partOf(holder) : 'name', unfitField(constraint, field, reason)),
          );
      }
    }
  }

  close(frame: Frame): void {
    if (this.scopes.length === 0) return;
    this.take(frame, frame.value);
    for (const target of takeLast(this.targets, frame)) if (!target.isSpoilt) this.enter(target);
    this.tables.close(frame, takeLast(this.scopes, frame), this.scopes);
  }

  private enter({ scope, frame: { element }, found, gaps }: Target): void {
    const { constraint, table } = scope;
    const values: TypedValue[] = [];
    for (const field of found) if (field?.value) values.push(field.value);
    if (values.length < constraint.fields.length) {
      if (constraint.kind !== 'key' || gaps < this.log.gaps) return;
      const absent = constraint.fields.filter((_, at) => !found[at]?.value);
      return this.log.add(problemAt(element, 'tag', incompleteKey(constraint, element, absent)));
    }
    const key = values.map(valueKey).join('\x02');
    const isMet = (other: Scope): boolean =>
      other.frame === scope.frame && other.constraint === constraint.key && other.table.has(key);
    if (constraint.key && this.scopes.some(isMet)) return;
    const only = values.length === 1 ? found[0]?.holder : undefined;
    const place = only ? this.places.add(only.element, partOf(only)) : this.places.add(element, 'tag');
    const texts = values.map(({ text }) => text);
    if (constraint.key) return scope.awaited.add(awaitedForm(key, texts), place);
    const first = table.get(key);
    if (first === undefined) table.add(key, place);
    else
      this.log.add(this.places.problemAt(place, duplicateKey(constraint, element, texts, this.places.spanOf(first))));
  }
}

/** Removes and returns the items at the end of a stack that belong to an element. */
function takeLast<Item extends { frame: Frame }>(stack: Item[], frame: Frame): Item[] {
  let from = stack.length;
  while (stack[from - 1]?.frame === frame) from--;
  return stack.splice(from);
}
