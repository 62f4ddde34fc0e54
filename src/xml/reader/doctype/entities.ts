import { LimitExceeded, type Limits } from '../../../findings/limits.js';
import type { Span } from '../../../findings/problem.js';
import { count } from '../../../findings/wording.js';
import { Source } from '../source.js';

export interface Entity {
  /** With the leading `%` for a parameter entity. */
  name: string;
  /** The replacement text; absent for an external entity. */
  text?: string;
  /** The replacement text has no markup and no references. */
  isPlain?: boolean;
  systemId?: string;
  unparsed?: boolean;
}

/** A reference to an entity that is external, or that only an unread part of the DTD can declare. */
export interface UnresolvedReference extends Span {
  name: string;
  /** Present where the internal subset declares the entity. */
  systemId?: string;
}

/** Expansion recurses, so the call stack bounds it whatever the config allows. */
const deepestExpansion = 200;

/** The entities that the internal subset declares, and the guard on their expansion. */
export class Entities {
  readonly declared = new Map<string, Entity>();
  readonly unresolved: UnresolvedReference[] = [];
  /** The names that have been reported as undeclared. */
  readonly missing = new Set<string>();
  /** An external subset or a parameter entity may declare more. */
  mayBeMore = false;
  /** The text of some general entity has markup. */
  hasMarkup = false;
  /** XML 1.1 lets a reference stand for a control character, and tools that write it use this. */
  allowsControls = false;
  private readonly open = new Set<Entity>();
  private readonly broken = new Set<Entity>();
  private added = 0;

  constructor(private readonly limits: Limits) {}

  /** Counts characters that the DTD adds to the document. */
  charge(characters: number, { start, end }: Span): void {
    this.added += characters;
    if (this.added <= this.limits.expansion) return;
    const message = `Entities expand to more than ${count(this.limits.expansion, 'character')}`;
    throw new LimitExceeded('expansion', message, { start, end });
  }

  /** Hands the replacement text to `read`. An entity that has given a problem is not read again. */
  expand(entity: Entity, from: Source, reference: Span, read: (replacement: Source) => void): void {
    if (entity.text === undefined || this.broken.has(entity)) return;
    const { start, end } = from.origin ?? reference;
    if (this.open.has(entity)) {
      this.broken.add(entity);
      from.guess({
        rule: 'xml/recursive-entity',
        message: `The entity "${entity.name}" refers to itself`,
        help: 'Take the reference out of its value in the DOCTYPE.',
        span: reference,
      });
      return;
    }
    const deepest = Math.min(this.limits.depth, deepestExpansion);
    if (this.open.size >= deepest) {
      throw new LimitExceeded('depth', `Entities are nested more than ${count(deepest, 'level')} deep`, { start, end });
    }
    this.charge(entity.text.length, { start, end });
    const known = from.log.problems.length;
    this.open.add(entity);
    read(new Source(entity.text, from.log, { start, end, entity: entity.name }));
    this.open.delete(entity);
    if (from.log.problems.length > known) this.broken.add(entity);
  }
}
