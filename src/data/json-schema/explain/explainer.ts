import { isPartial, opaque } from '../../document/document.js';
import type { DataObject } from '../../document/nodes.js';
import { leftoverSchema, leftoversOf, type Container } from '../engine/leftovers.js';
import { ownKeywords } from '../engine/own-keywords.js';
import type { Evaluator } from '../engine/evaluator.js';
import { assertionNames, type Assertions, type SchemaNode } from '../graph/node.js';
import { knowsKey, outlineOf } from '../graph/outline.js';
import { itemSchema, memberSchemas } from '../graph/subschemas.js';
import { getOrMake } from '../../../memo.js';
import { isArray, isContainer, repeatedItems, repeatedKeys, typeOf, type Repeat } from '../json.js';
import { explainChoice } from './choice.js';
import { explainOverlap, explainProhibition } from './exclusions.js';
import { MistakeList, type Cap } from './mistake-list.js';
import { hasWrongType, inside, Spot, under, type Mistake, type Site } from './mistake.js';
import { tidy, withoutRepeats } from './tidy.js';

/** Follows a rejection down to its causes. Every verdict on the way is the validator's. */
export class Explainer {
  /** Branches often share a subschema, which would otherwise be explained once for each way down to it. */
  private readonly explained = new Map<SchemaNode, Map<Spot, Mistake[]>>();

  constructor(
    private readonly evaluator: Evaluator,
    /** A mistake that is not reported, as its rule is off, must not hide one that is. */
    private readonly isReported: (mistake: Mistake) => boolean,
    private readonly cap: Cap,
  ) {}

  explain(node: SchemaNode, site: Site): Mistake[] {
    return this.evaluator.judge(node, site.spot.value) ? [] : this.causes(node, site);
  }

  /** Why a node rejects a value. Never empty. */
  private causes(node: SchemaNode, site: Site): Mistake[] {
    const { value } = site.spot;
    if (value === opaque || node.keywords.assertions.enum?.length === 0) {
      return [{ kind: 'forbidden', rivals: [], node, site }];
    }
    const mistakes = this.assertionMistakes(node, site);
    if (mistakes.some((mistake) => hasWrongType(mistake) && this.isReported(mistake))) return mistakes;
    const inPlace = this.inPlaceMistakes(node, site);
    append(mistakes, inPlace);
    if (isContainer(value)) {
      append(mistakes, isArray(value) ? this.arrayMistakes(node, site, value) : this.objectMistakes(node, site, value));
      append(mistakes, this.leftoverMistakes(node, site, value, inPlace.length > 0 || mistakes.some(this.isReported)));
    }
    return mistakes.length > 0 ? mistakes : [{ kind: 'no-match', reasons: [], node, site }];
  }

  private assertionMistakes(node: SchemaNode, site: Site): Mistake[] {
    const { assertions } = node.keywords;
    const { value } = site.spot;
    const broken = assertionNames(node.keywords).filter((keyword) => !this.evaluator.holds(node, keyword, value));
    const mistakesOf = (keyword: keyof Assertions): Mistake[] => {
      if (keyword === 'required') return missing(assertions.required ?? [], node, site);
      if (keyword === 'uniqueItems') return this.repeatMistakes(node, site, repeatedItems(value as unknown[]));
      if (keyword === 'uniqueKeys')
        return this.repeatMistakes(node, site, repeatedKeys(value as unknown[], assertions.uniqueKeys));
      if (keyword === 'datatype' && assertions.datatype) {
        const refusal = assertions.datatype.refusalOf(value);
        const expected = [{ node, keyword: refusal.like, isNear: refusal.like !== 'type', refusal }];
        return [{ kind: 'mismatch', expected, node, site }];
      }
      const isOfItsType = (allowed: unknown): boolean => typeOf(allowed) === typeOf(value);
      const isNear = keyword === 'enum' ? assertions.enum?.some(isOfItsType) === true : keyword !== 'type';
      return [{ kind: 'mismatch', expected: [{ node, keyword, isNear }], node, site }];
    };
    // Either of these says all that the other keywords would.
    for (const keyword of ['enum', 'type'] as const) {
      const mistakes = broken.includes(keyword) ? mistakesOf(keyword) : [];
      if (mistakes.some(this.isReported)) return mistakes;
    }
    return broken.flatMap(mistakesOf);
  }

  private repeatMistakes(node: SchemaNode, site: Site, repeats: Iterable<Repeat>): Mistake[] {
    const list = new MistakeList(this.cap);
    for (const { index, first, key } of repeats) {
      const parent = list.kept.length < this.cap.most ? site : detached(site);
      const item = inside(parent, index, node);
      list.add({ kind: 'duplicate', first, key, node, site: key === undefined ? item : inside(item, key, node) });
    }
    return list.kept;
  }

  private inPlaceMistakes(node: SchemaNode, site: Site): Mistake[] {
    const { allOf, anyOf, oneOf, not } = node.keywords;
    const { value } = site.spot;
    const mistakes: Mistake[] = [];
    for (const part of allOf) append(mistakes, this.explain(part, site));
    for (const branches of [anyOf, oneOf]) {
      if (!branches) continue;
      if (!branches.some((branch) => this.evaluator.judge(branch, value))) {
        append(mistakes, this.choiceMistakes(branches, node, site));
      } else if (branches === oneOf) {
        const matches = branches.filter((branch) => this.evaluator.judge(branch, value) === true);
        if (matches.length > 1) mistakes.push(explainOverlap(matches, node, site));
      }
    }
    if (not && this.evaluator.judge(not, value) === true)
      append(mistakes, explainProhibition(not, site, this.evaluator));
    return append(mistakes, this.conditionalMistakes(node, site));
  }

  private choiceMistakes(branches: SchemaNode[], node: SchemaNode, site: Site): Mistake[] {
    return explainChoice(branches, node, site, (branch) => this.causes(branch, site), this.isReported);
  }

  private conditionalMistakes(node: SchemaNode, site: Site): Mistake[] {
    const { keywords } = node;
    if (!keywords.if) return [];
    const { spot } = site;
    const isMet = this.evaluator.judge(keywords.if, spot.value);
    if (isMet === 'maybe') {
      const rejecting = [keywords.then, keywords.else]
        .filter((branch) => branch !== undefined)
        .filter((branch) => !this.evaluator.judge(branch, spot.value));
      return rejecting.length === 2 ? this.choiceMistakes(rejecting, node, site) : [];
    }
    const consequence = isMet ? keywords.then : keywords.else;
    if (!consequence) return [];
    const { names, properties } = outlineOf(keywords.if);
    return under({ spot, keys: [...names], valued: [...properties.keys()] }, this.explain(consequence, site));
  }

  private objectMistakes(node: SchemaNode, site: Site, value: DataObject): Mistake[] {
    const { keywords } = node;
    const list = new MistakeList(this.cap);
    const mistakes = list.kept;
    for (const key of Object.keys(value)) {
      if (keywords.propertyNames) append(mistakes, this.nameMistakes(keywords.propertyNames, node, site, key));
      for (const schema of memberSchemas(keywords, key)) this.addInner(list, schema, node, site, key);
      const needed = keywords.dependentRequired?.get(key);
      if (needed && !isPartial(value)) append(mistakes, missing(needed, node, site, key));
      const dependent = keywords.dependentSchemas?.get(key);
      if (dependent)
        append(mistakes, under({ spot: site.spot, keys: [key], valued: [] }, this.explain(dependent, site)));
    }
    return mistakes;
  }

  private nameMistakes(schema: SchemaNode, node: SchemaNode, site: Site, key: string): Mistake[] {
    if (this.evaluator.judge(schema, key)) return [];
    const [cause] = this.causes(schema, { spot: new Spot(key), schema });
    const property = inside(site, key, schema);
    if (cause?.kind === 'mismatch') return [{ ...cause, isName: true, site: property }];
    return [{ kind: 'forbidden', rivals: [], node, site: property }];
  }

  private arrayMistakes(node: SchemaNode, site: Site, value: unknown[]): Mistake[] {
    const { keywords } = node;
    const list = new MistakeList(this.cap);
    for (let index = 0; index < value.length; index++) {
      const schema = itemSchema(keywords, index);
      if (schema) this.addInner(list, schema, node, site, index);
      // The first surplus item stands for the rest.
      if (schema?.raw === false && index >= (keywords.prefixItems?.length ?? 0)) break;
    }
    if (!keywords.contains || ownKeywords.contains(this.evaluator, node, value)) return list.kept;
    const { schema } = keywords.contains;
    const matches = value.filter((item) => this.evaluator.judge(schema, item)).length;
    return [...list.kept, { kind: 'contains', matches, node, site }];
  }

  private leftoverMistakes(node: SchemaNode, site: Site, value: Container, hasOtherMistakes: boolean): Mistake[] {
    const schema = leftoverSchema(node.keywords, value);
    if (!schema) return [];
    const list = new MistakeList(this.cap);
    const steps = leftoversOf(node, value, (inner, part, expected) => this.evaluator.judge(inner, part) !== !expected);
    for (const step of steps) {
      // A branch that fails evaluates nothing, so what it describes may be left over only because of another mistake.
      if (hasOtherMistakes && (typeof step === 'number' || knowsKey(node, step))) continue;
      this.addInner(list, schema, node, site, step);
    }
    return list.kept;
  }

  private addInner(list: MistakeList, schema: SchemaNode, node: SchemaNode, site: Site, step: string | number): void {
    if (this.evaluator.judge(schema, (site.spot.value as DataObject)[step])) return;
    if (list.kept.length < this.cap.most) return void append(list.kept, this.innerMistakes(schema, node, site, step));
    // The rest may only be counted, so they are tidied now, and explained where no memo keeps them alive.
    const explainer = new Explainer(this.evaluator, this.isReported, this.cap);
    const causes = explainer.innerMistakes(schema, node, detached(site), step);
    for (const mistake of tidy(causes, this.isReported)) list.add(mistake);
  }

  private innerMistakes(schema: SchemaNode, node: SchemaNode, site: Site, step: string | number): Mistake[] {
    const inner = inside(site, step, schema);
    if (schema.raw === false) {
      const isUnknown = typeof step === 'string' && !node.keywords.properties?.has(step);
      return [
        isUnknown ? { kind: 'unknown', node, site: inner } : { kind: 'forbidden', rivals: [], node, site: inner },
      ];
    }
    if (!isContainer(inner.spot.value)) return this.causes(schema, inner);
    const known = getOrMake(this.explained, schema, () => new Map<Spot, Mistake[]>());
    return getOrMake(known, inner.spot, () => withoutRepeats(this.causes(schema, inner)));
  }
}

/** A copy of a site, so that the original does not keep the children that are made for it. */
function detached(site: Site): Site {
  return { ...site, spot: new Spot(site.spot.value, site.spot.parent, site.spot.step) };
}

/** Spreading a long list into `push` would overflow the stack. */
function append(mistakes: Mistake[], more: Mistake[]): Mistake[] {
  for (const mistake of more) mistakes.push(mistake);
  return mistakes;
}

function missing(required: string[], node: SchemaNode, site: Site, neededBy?: string): Mistake[] {
  const keys = required.filter((key) => !Object.hasOwn(site.spot.value as DataObject, key));
  return keys.length > 0 ? [{ kind: 'missing', options: [keys], neededBy, node, site }] : [];
}
