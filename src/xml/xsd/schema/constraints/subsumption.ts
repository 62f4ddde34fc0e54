import { getOrMake } from '../../../../memo.js';
import { gapToEnd, nextLeaves } from '../../../content/pattern.js';
import type { Name } from '../../../document/element.js';
import type { State } from '../../model/automaton.js';
import type { Schema } from '../../model/components.js';
import { ContentModel, type ElementContent, type Position } from '../../model/content-model.js';
import { anything, isAsStrict } from '../../model/wildcard.js';
import type { Excess } from './checker.js';
import { elementExcess } from './element-restriction.js';

/** How many pairs of states are compared. The search goes deep first, so it meets the end of a model early. */
const mostPairs = 3000;

/** No document can have this in a name, so it stands for every name that no schema mentions. */
const unmentioned = '*';

/** One name of each kind that the wildcards of two models can tell apart. */
function sampleNames(positions: readonly Position[], schema: Schema): Name[] {
  const wildcards = positions.flatMap(({ wildcard }) => wildcard ?? []);
  const namespaces = new Set([unmentioned, '', ...wildcards.flatMap((wildcard) => wildcard.namespaces)]);
  return [
    ...[...namespaces].map((namespace) => ({ namespace, local: unmentioned })),
    ...positions.flatMap(({ names }) => names),
    ...wildcards.flatMap(({ notNames }) => notNames),
    ...(wildcards.some(({ notDefined }) => notDefined) ? schema.elements.names() : []),
  ];
}

const describe = (name: Name | undefined): string =>
  !name || name.local === unmentioned ? 'the element of a wildcard' : `<${name.local}>`;

/** What a child is held to in the base, but not in the restriction. */
function bindingExcess(own: Position, base: Position, name: Name, schema: Schema): Excess {
  const inherited = base.declarations?.get(name);
  if (base.wildcard) {
    const isWeaker = own.wildcard && base.wildcard !== anything && !isAsStrict(own.wildcard, base.wildcard);
    return isWeaker ? 'a wildcard has a weaker processContents' : undefined;
  }
  const isSkipped = own.wildcard?.process === 'skip';
  const declaration = own.declarations?.get(name) ?? (isSkipped ? undefined : schema.elements.get(name));
  if (!declaration) return `a wildcard takes ${describe(name)}, which has a declaration there`;
  return inherited && elementExcess(declaration, inherited, schema);
}

/** XSD 1.1 asks only that the base allow every sequence of children that its restriction does. */
export function contentExcess(ownContent: ElementContent, baseContent: ElementContent, schema: Schema): Excess {
  const [own, base] = [new ContentModel(ownContent, schema), new ContentModel(baseContent, schema)];
  const samples = sampleNames([...own.positions, ...base.positions], schema);
  const seen = new Map<State<Position>, Set<State<Position>>>();
  const waiting = [[own.automaton.start, base.automaton.start] as const];
  for (let pair = waiting.pop(), left = mostPairs; pair && left > 0; pair = waiting.pop(), left--) {
    const [state, baseState] = pair;
    if (state.pattern.nullable && !baseState.pattern.nullable)
      return `it may leave out ${describe(gapToEnd(baseState.pattern)[0]?.[0]?.names[0])}, which is required`;
    const next = nextLeaves(state.pattern);
    for (const name of next.some(({ wildcard }) => wildcard) ? samples : next.flatMap(({ names }) => names)) {
      const move = own.automaton.move(state, name);
      if (!move) continue;
      const baseMove = base.automaton.move(baseState, name);
      if (!baseMove) return `it allows ${describe(name)} where the base does not`;
      const excess = bindingExcess(move.leaf, baseMove.leaf, name, schema);
      if (excess) return excess;
      const partners = getOrMake(seen, move.next, () => new Set());
      if (!partners.has(baseMove.next)) waiting.push([move.next, baseMove.next]);
      partners.add(baseMove.next);
    }
  }
  return undefined;
}
