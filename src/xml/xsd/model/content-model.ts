import { getOrMake, once } from '../../../memo.js';
import { all, choice, repeat, single, type Leaf, type Pattern } from '../../content/pattern.js';
import type { Name } from '../../document/element.js';
import { Automaton } from './automaton.js';
import type { Content, ElementDeclaration, Particle, Schema, Source } from './components.js';
import { NameMap } from './name-map.js';
import { allows, type Wildcard } from './wildcard.js';

/** One place in a content model: an element with its substitutes, or a wildcard. */
export interface Position extends Leaf {
  declarations?: NameMap<ElementDeclaration>;
  wildcard?: Wildcard;
  /** Of the positions that match a name, the lowest rank takes it. */
  rank: number;
  source?: Source;
}

export type ElementContent = Extract<Content, { kind: 'elements' }>;

const ranks = { element: 0, wildcard: 1, open: 2 };

const standingFor = once((head: ElementDeclaration) => {
  const members = [head, ...head.substitutes];
  const declarations = new NameMap<ElementDeclaration>();
  for (const member of members) declarations.set(member.name, member);
  const names = members.filter(({ isAbstract }) => !isAbstract).map(({ name }) => name);
  return { declarations, names, matches: (name: Name) => declarations.get(name) !== undefined };
});

/** The children that a complex type allows. */
export class ContentModel {
  readonly positions: Position[] = [];
  /** Without the open content. */
  readonly declared: Pattern<Position>;
  readonly automaton: Automaton<Position>;
  private readonly byName = once(() => {
    const byName = new NameMap<ElementDeclaration>();
    for (const { declarations } of this.positions.toReversed())
      for (const declaration of declarations?.values() ?? []) byName.set(declaration.name, declaration);
    return byName;
  });

  constructor(
    { particle, open }: ElementContent,
    private readonly schema: Pick<Schema, 'elements' | 'prefersDeclarations'>,
  ) {
    let pattern = (this.declared = this.patternOf(particle));
    if (open) {
      const others = repeat(this.wildcard(open.wildcard, ranks.open), 0, Infinity);
      pattern = all(open.mode === 'suffix' ? 'sequence' : 'interleave', [pattern, others]);
    }
    this.automaton = new Automaton(pattern, (matching) => this.choose(matching));
  }

  /** The declaration that it has for a name, wherever that may stand. */
  declarationOf(name: Name): ElementDeclaration | undefined {
    return this.byName().get(name);
  }

  /** XSD 1.0 has no winner between an element and a wildcard, so in such an ambiguous model both ways are followed. */
  private choose(matching: Position[]): Position[] {
    const ranked = matching.sort((a, b) => a.rank - b.rank);
    return this.schema.prefersDeclarations ? ranked.filter(({ rank }) => rank === ranked[0]?.rank) : ranked;
  }

  private patternOf(particle: Particle): Pattern<Position> {
    return repeat(this.termOf(particle), particle.min, particle.max);
  }

  private termOf(particle: Particle): Pattern<Position> {
    const { source } = particle;
    if (particle.kind === 'any') return this.wildcard(particle.wildcard, ranks.wildcard, source);
    if (particle.kind === 'element')
      return this.add({ ...standingFor(particle.declaration), rank: ranks.element, source });
    const parts = particle.parts.map((part) => this.patternOf(part));
    if (particle.kind === 'choice') return choice(parts);
    return all(particle.kind === 'all' ? 'interleave' : 'sequence', parts);
  }

  private wildcard(wildcard: Wildcard, rank: number, source?: Source): Pattern<Position> {
    const matches = (name: Name): boolean =>
      allows(wildcard, name) &&
      !(wildcard.notDefined && this.schema.elements.get(name)) &&
      !(wildcard.notSibling && this.declarationOf(name));
    return this.add({ names: [], matches, wildcard, rank, source });
  }

  private add(position: Position): Pattern<Position> {
    this.positions.push(position);
    return single(position);
  }
}

const modelsOf = once(() => new Map<ElementContent, ContentModel>());

/** Returns the function that gives a schema's content models, each built on first need. */
export function contentModels(schema: Schema): (content: ElementContent) => ContentModel {
  const models = modelsOf(schema);
  return (content) => models.get(content) ?? getOrMake(models, content, () => new ContentModel(content, schema));
}
