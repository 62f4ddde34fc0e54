import type { Limits } from '../../findings/limits.js';
import { nothing } from '../content/pattern.js';
import { declaresNamespace } from '../document/element.js';
import { namespaces } from '../namespaces.js';
import { isBlank, trimSpace, wordsOf } from '../reader/characters.js';
import type { StartTag, XmlAttribute, XmlHandler } from '../reader/events.js';
import { scanXml } from '../reader/scan.js';
import type { Prefixes } from '../xsd/datatypes/simple-type.js';
import { contentOf, type Node } from './grammar.js';
import type { State, States } from './states.js';
import type { Values } from './values.js';

/** One of the patterns that an open element may match, and how far it has got. The document has no node. */
interface Candidate {
  node: Node | undefined;
  state: State;
}

interface Frame {
  parent: Frame | undefined;
  tag: StartTag | undefined;
  index: number;
  candidates: Candidate[];
  hasChildren: boolean;
}

export interface Match {
  /** The index of the first element that matches none of its patterns. */
  misfit: number | undefined;
  /** An ID is repeated, or a reference leads to none. */
  hasIdMistake: boolean;
}

/** Matches a document in one pass, following every pattern that an element could be meant for. */
class Matcher implements XmlHandler {
  private misfit: number | undefined;
  private frame: Frame;
  private elements = 0;
  private pending = '';
  private readonly ids = new Set<string>();
  private readonly references = new Set<string>();
  private repeatsId = false;

  constructor(
    private readonly states: States,
    private readonly values: Values,
  ) {
    const candidates = [{ node: undefined, state: states.of(states.start) }];
    this.frame = { parent: undefined, tag: undefined, index: 0, candidates, hasChildren: false };
  }

  result(): Match {
    const hasIdMistake = this.repeatsId || [...this.references].some((id) => !this.ids.has(id));
    return { misfit: this.misfit, hasIdMistake };
  }

  start(tag: StartTag): void {
    if (this.misfit !== undefined) return;
    const { states, frame: parent } = this;
    parent.hasChildren = true;
    this.takeText();
    const candidates: Candidate[] = [];
    for (const { state } of parent.candidates) {
      for (const node of states.named(state, 'element', tag)) {
        if (!candidates.some((other) => other.node === node)) candidates.push({ node, state: states.startOf(node) });
      }
    }
    this.frame = { parent, tag, index: this.elements++, candidates, hasChildren: false };
    for (const attribute of tag.attributes) if (!declaresNamespace(attribute)) this.takeAttribute(attribute);
    for (const candidate of candidates) candidate.state = states.content(candidate.state);
    this.dropFailed();
  }

  text(value: string): void {
    if (this.misfit === undefined) this.pending += value;
  }

  cdata(value: string): void {
    this.text(value);
  }

  end(): void {
    const { states, frame } = this;
    if (this.misfit !== undefined || !frame.parent) return;
    const mayBeEmpty = !frame.hasChildren && isBlank(this.pending);
    const matched: Node[] = [];
    if (frame.hasChildren) this.takeText();
    for (const { node, state } of frame.candidates) {
      const isDone = frame.hasChildren
        ? state.pattern.nullable
        : (mayBeEmpty && state.pattern.nullable) || this.pastText(state).pattern.nullable;
      if (node && isDone) matched.push(node);
    }
    this.pending = '';
    if (matched.length === 0) this.misfit ??= frame.index;
    this.frame = frame.parent;
    for (const candidate of this.frame.candidates) candidate.state = states.past(candidate.state, matched);
    this.dropFailed();
  }

  private takeAttribute(attribute: XmlAttribute): void {
    const { states, values, prefixes } = this;
    const { value } = attribute;
    let idType: string | undefined;
    for (const candidate of this.frame.candidates) {
      const named = states.named(candidate.state, 'attribute', attribute);
      const fitting = named.filter((node) => values.fits(contentOf(node), value, prefixes));
      for (const node of fitting) idType ??= values.idType(contentOf(node), value, prefixes);
      candidate.state = states.past(candidate.state, fitting);
    }
    if (idType === 'ID' || attribute.name === 'xml:id') {
      const id = trimSpace(value);
      this.repeatsId ||= this.ids.has(id);
      this.ids.add(id);
    } else if (idType) for (const id of wordsOf(value)) this.references.add(id);
  }

  /** Takes the text between child elements, where white space does not count. */
  private takeText(): void {
    if (!isBlank(this.pending)) {
      for (const candidate of this.frame.candidates) candidate.state = this.pastText(candidate.state);
      this.dropFailed();
    }
    this.pending = '';
  }

  private pastText(state: State): State {
    const taking = this.states.texts(state).filter((node) => this.values.takes(node, this.pending, this.prefixes));
    return this.states.past(state, taking);
  }

  private dropFailed(): void {
    const { frame } = this;
    if (frame.candidates.some(hasFailed)) frame.candidates = frame.candidates.filter((each) => !hasFailed(each));
    if (frame.candidates.length === 0) this.misfit ??= frame.index;
  }

  private readonly prefixes: Prefixes = (prefix) => {
    if (prefix === 'xml') return namespaces.xml;
    const name = prefix ? `xmlns:${prefix}` : 'xmlns';
    for (let frame: Frame | undefined = this.frame; frame; frame = frame.parent) {
      const declaration = frame.tag?.attributes.find((attribute) => attribute.name === name);
      if (declaration) return declaration.value;
    }
    return undefined;
  };
}

const hasFailed = ({ state }: Candidate): boolean => state.pattern === nothing;

/** Matches a well-formed document with its values. A value can decide a choice, so the structure is followed too. */
export function matchDocument(text: string, states: States, values: Values, limits: Limits): Match {
  const matcher = new Matcher(states, values);
  scanXml(text, matcher, { limits });
  return matcher.result();
}
