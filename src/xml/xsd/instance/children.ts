import type { Problem } from '../../../findings/problem.js';
import { Aligner, likelyName, namesOf, reach, type Mistake } from '../../content/align.js';
import { nextLeaves, nothing } from '../../content/pattern.js';
import { contentProblem, isWrongNamespace, spell } from '../../content/wording.js';
import { sameName, type Element, type Name } from '../../document/element.js';
import { bracketed, labelOf, problemAt } from '../../document/places.js';
import type { State } from '../model/automaton.js';
import type { ElementDeclaration } from '../model/components.js';
import type { ContentModel, Position } from '../model/content-model.js';
import { describeWildcard } from '../model/wildcard.js';
import type { Frame } from './frame.js';
import { documented, type Log } from './log.js';
import type { NamespaceSlips } from './namespace-slips.js';

/** Follows the children of one element through its content model. */
export class Children {
  /** The name that the last child was taken under. */
  name: Name;
  private state: State<Position>;
  /** The last children, in case one of them turns out to be misplaced. */
  private readonly recent: { element: Element; name: Name; state: State<Position> }[] = [];
  /** Takes over at the first child that does not fit. */
  private aligner: Aligner<Position> | undefined = undefined;

  constructor(
    readonly model: ContentModel,
    private readonly frame: Frame,
    private readonly log: Log,
    private readonly slips: NamespaceSlips,
  ) {
    this.name = frame.name;
    this.state = model.automaton.start;
  }

  /** The position that a child has, or was meant to have. Undefined for a stranger. */
  add(element: Element): Position | undefined {
    let name = this.inheritedName(element);
    const position = this.tryMove(element, name);
    if (position) return position;

    const { model } = this;
    if (model.declared === nothing) return undefined;
    const meant = this.meantBy(name);
    if (isWrongNamespace(element, meant) && !sameName(meant, name)) {
      this.slips.note(element, model.declarationOf(meant) as ElementDeclaration);
      name = meant;
      const moved = this.tryMove(element, name);
      if (moved) return moved;
    }
    this.align().add({ element, name });
    this.report();
    this.name = meant ?? name;
    const fitting = model.positions.filter((each) => meant && each.matches(meant));
    return fitting.find(({ declarations }) => declarations) ?? fitting[0];
  }

  /** For a child that a wildcard took and no schema declares: the declaration that it misses only by its namespace. */
  namesakeOf(element: Element): ElementDeclaration | undefined {
    const name = namesOf(this.model.positions).find(({ local }) => local === element.tag.local);
    const declaration = isWrongNamespace(element, name) ? this.model.declarationOf(name) : undefined;
    if (declaration) this.slips.note(element, declaration);
    return declaration;
  }

  end(): void {
    if (!this.aligner && this.state.pattern.nullable) return;
    if (this.model.declared === nothing) return this.refuseAll();
    this.align().end();
    this.report();
  }

  /** For a child that does not fit where it stands. */
  private meantBy(name: Name): Name | undefined {
    const { positions } = this.model;
    const expected = this.aligner ? [] : namesOf(nextLeaves(this.state.pattern));
    const isKnown = positions.some((each) => each.matches(name));
    if (!isKnown && this.log.isAbsent(name.namespace)) return undefined;
    if (isKnown) return expected.find(({ local }) => local === name.local) ?? name;
    return likelyName(name, expected) ?? likelyName(name, namesOf(positions));
  }

  private refuseAll(): void {
    const { element } = this.frame;
    const help = 'Its type requires a choice that has no branches. Give that minOccurs="0" in the schema.';
    this.log.add(
      problemAt(element, 'name', { rule: 'xsd/invalid', message: `No content is valid in ${labelOf(element)}`, help }),
    );
  }

  /** A child that shares its parent's wrong namespace is no further mistake. */
  private inheritedName({ tag }: Element): Name {
    const { name, element } = this.frame;
    if (name === element.tag || tag.namespace !== element.tag.namespace || name.namespace === tag.namespace) return tag;
    return this.model.declarationOf(tag) ? tag : { namespace: name.namespace, local: tag.local };
  }

  private tryMove(element: Element, name: Name): Position | undefined {
    const { state, recent } = this;
    const move = this.aligner ? undefined : this.model.automaton.move(state, name);
    if (!move) return undefined;
    if (recent.push({ element, name, state }) === 2 * reach) recent.splice(0, reach);
    this.state = move.next;
    this.name = name;
    return move.leaf;
  }

  private align(): Aligner<Position> {
    if (this.aligner) return this.aligner;
    const steps = this.recent.map((child) => ({ child, state: child.state.pattern }));
    return (this.aligner = new Aligner(this.model.positions, this.state.pattern, steps));
  }

  private report(): void {
    for (const mistake of this.aligner?.mistakes.splice(0) ?? []) {
      if (mistake.kind === 'missing') this.log.add(this.problemOf(mistake));
      else if (!this.log.isAbsent(mistake.element.tag.namespace) || this.model.declarationOf(mistake.element.tag)) {
        const others = mistake.kind === 'unknown' ? [mistake.meant ?? mistake.expected].flat() : [];
        this.log.add(this.problemOf(mistake), ...[mistake.element.tag, ...others].map(({ local }) => local));
      }
    }
  }

  private problemOf(mistake: Mistake): Problem {
    const { model, frame } = this;
    const problem = contentProblem('xsd', frame.element, mistake);
    const wanted =
      mistake.kind === 'missing' ? mistake.gap.flat() : 'expected' in mistake ? mistake.expected : undefined;
    const [only] = wanted ?? [];
    if (mistake.kind === 'missing' && only && wanted?.length === 1)
      return documented(problem, bracketed(spell(only, frame.element)), model.declarationOf(only)?.source);
    const wildcard = model.positions.find((position) => position.wildcard)?.wildcard;
    if (wildcard && wanted?.length === 0 && mistake.kind !== 'unexpected' && !problem.help?.startsWith('Did you'))
      problem.help = `Expected here: an element ${describeWildcard(wildcard)}.`;
    return problem;
  }
}
