import type { Node } from 'slimdom';
import type { Span } from '../../findings/problem.js';
import type { Doctype, XmlDeclaration } from '../reader/events.js';

/** The text that a DOM was built from. */
export interface Written {
  text: string;
  declaration?: XmlDeclaration;
  doctype?: Doctype;
}

/** Where a node is written. What comes out of an entity spans the reference, and a default attribute its tag. */
export interface Origin extends Span {
  written: Written;
  /** The node's value when it was parsed, which shows whether it has been edited. */
  value: string | null;
}

/** A property, since a WeakMap with millions of entries stalls the garbage collector. */
const key = Symbol('origin');

type Parsed = Node & { [key]?: Origin };

export function setOrigin(node: Parsed, written: Written, start: number, end: number): void {
  node[key] = { written, start, end, value: node.nodeValue };
}

/** Undefined for a node that a program made, or took from another document. */
export function originOf(node: Parsed, written: Written): Origin | undefined {
  const origin = node[key];
  return origin?.written === written ? origin : undefined;
}
