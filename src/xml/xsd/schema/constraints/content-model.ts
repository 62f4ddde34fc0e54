import { getOrMake, once } from '../../../../memo.js';
import { LineIndex } from '../../../../files/positions.js';
import { after, nextLeaves } from '../../../content/pattern.js';
import { placeOf } from '../../../document/places.js';
import { Automaton } from '../../model/automaton.js';
import type { ElementDeclaration, Particle, Schema, Source } from '../../model/components.js';
import { ContentModel, type ElementContent, type Position } from '../../model/content-model.js';
import { NameMap } from '../../model/name-map.js';
import { overlap } from '../../model/wildcard.js';
import type { SchemaNode } from '../read/node.js';
import type { Checker } from './checker.js';
import { haveSameAlternatives } from './element-restriction.js';

/** How many states of a content model are searched for an ambiguity. */
const mostStates = 2000;
/** Groups that refer to each other twice make a model of any size. One with more places than this is not checked. */
const mostPositions = 20_000;

const sizeOf = once((parts: readonly Particle[]): number =>
  parts.reduce((size, part) => size + ('parts' in part ? sizeOf(part.parts) : 1), 0),
);

function lineOf({ element, file }: Source, from: Source): string {
  const { line } = new LineIndex(file.text).position(placeOf(element, 'name').start);
  return file === from.file ? `line ${line}` : `${file.origin.name}, line ${line}`;
}

/** Whether counts make a model ambiguous depends only on whether each allows none, several, and a range. */
function withLowCounts(particle: Particle): Particle {
  const min = Math.min(particle.min, 2);
  const max = particle.max === particle.min ? min : Math.min(particle.max, Math.max(min + 1, 2));
  const counts = { min, max: particle.max === Infinity ? Infinity : max };
  return 'parts' in particle
    ? { ...particle, ...counts, parts: particle.parts.map(withLowCounts) }
    : { ...particle, ...counts };
}

/** For each position, those that match a name which it matches too. */
function rivalsAmong(positions: readonly Position[], { version }: Schema): Map<Position, Position[]> {
  const rivals = new Map<Position, Position[]>();
  const pair = (a: Position, b: Position): unknown => getOrMake(rivals, a, () => []).push(b);
  const byName = new NameMap<Position[]>();
  const wildcards = positions.filter(({ wildcard }) => wildcard);
  for (const position of positions) {
    for (const name of position.names) {
      const same = getOrMake(byName, name, () => []);
      for (const other of same) pair(position, other);
      same.push(position);
    }
    const { wildcard } = position;
    for (const other of wildcards) {
      if (other === position || !other.wildcard) continue;
      const competes = wildcard
        ? overlap(wildcard, other.wildcard)
        : version === '1.0' && position.names.some((name) => other.matches(name));
      if (competes) pair(position, other);
    }
  }
  return rivals;
}

/** Two positions that could both take the next child. */
function findAmbiguity(model: ContentModel, schema: Schema): [Position, Position] | undefined {
  const rivals = rivalsAmong(model.positions, schema);
  if (rivals.size === 0) return undefined;
  const automaton = new Automaton(model.declared, (leaves) => leaves);
  const states = new Set([automaton.start]);
  for (const { pattern } of states) {
    const next = new Set(nextLeaves(pattern));
    for (const position of next) {
      const rival = rivals.get(position)?.find((other) => next.has(other));
      if (rival) return [position, rival];
    }
    // In an xs:all, every position is among the first.
    if (pattern.kind === 'interleave') return undefined;
    for (const position of states.size < mostStates ? next : [])
      states.add(automaton.stateOf(after(pattern, (other) => other === position)));
  }
  return undefined;
}

function checkOneTypeForEachName({ positions }: ContentModel, node: SchemaNode, { schema, log }: Checker): void {
  const first = new NameMap<ElementDeclaration>();
  for (const { declarations, source = node } of positions) {
    for (const declaration of declarations?.values() ?? []) {
      const known = getOrMake(first, declaration.name, () => declaration);
      if (known === declaration || schema.lacking.has(known.type) || schema.lacking.has(declaration.type)) continue;
      if (known.type === declaration.type && haveSameAlternatives(known, declaration)) continue;
      log.report(source, declaration.isGlobal ? 'ref' : 'name', {
        message: `<${declaration.name.local}> has two types in one content model, here and at ${lineOf(known.source, source)}`,
        help: 'Give both the same named type, or declare the element once and refer to it.',
        tolerated: true,
      });
    }
  }
}

/** A child must match one particle without looking ahead, and have the same type wherever it stands. */
export function checkContentModel(content: ElementContent, node: SchemaNode, checker: Checker): void {
  if (sizeOf([content.particle]) > mostPositions) return;
  const model = new ContentModel(
    { ...content, particle: withLowCounts(content.particle), open: undefined },
    checker.schema,
  );
  const [position, rival] = findAmbiguity(model, checker.schema) ?? [];
  if (!position || !rival) return checkOneTypeForEachName(model, node, checker);
  const name = position.names.find((each) => rival.matches(each));
  const lines = [rival, position].map(({ source = node }) => lineOf(source, node));
  const where = lines[0] === lines[1] ? `two particles at ${lines[0]}` : `the particles at ${lines.join(' and at ')}`;
  checker.log.report(node, undefined, {
    message: `The content model of this ${node.label} is ambiguous: ${name ? `<${name.local}>` : 'an element'} can match ${where}`,
    help: 'Each child must match one particle without looking ahead. Merge the branches that start alike.',
    tolerated: true,
  });
}
