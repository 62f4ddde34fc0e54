import { once } from '../../memo.js';
import { after, nextLeaves, nothing, type Pattern } from '../content/pattern.js';
import { isBlank, wordsOf } from '../reader/characters.js';
import type { SchemaFile } from '../schema/schema-file.js';
import { isRefusal, parseValue } from '../xsd/datatypes/parse-value.js';
import type { Prefixes, SimpleType } from '../xsd/datatypes/simple-type.js';
import { valueKey } from '../xsd/datatypes/value-key.js';
import { datatypeOf, prefixesOfValue, type DatatypeMistake } from './datatypes.js';
import type { DataNode, Node } from './grammar.js';

export const dataIn = (pattern: Pattern<Node>): DataNode[] =>
  nextLeaves(pattern).filter((node) => node.role === 'data');

function keyOf(type: SimpleType, text: string, prefixes: Prefixes): string | undefined {
  const value = parseValue(type, text, prefixes);
  return isRefusal(value) ? undefined : valueKey(value);
}

/** What is needed to judge a text by a `data` or a `value`. */
const judgeOf = once(({ source, namespace }: DataNode) => {
  const datatype = datatypeOf(source);
  if (!datatype) return undefined;
  const { type, mistakes } = datatype;
  const isValue = source.tag.local === 'value';
  const key = isValue ? keyOf(type, source.text, prefixesOfValue(source, namespace)) : undefined;
  return { type, isValue, key, broken: mistakes.find(({ spoils }) => spoils === 'type') };
});

const idTypeOf = ({ source }: DataNode): string =>
  /^ID.*/.exec((source.tag.local === 'data' && datatypeOf(source)?.type.builtIn) || '')?.[0] ?? '';
const hasIdTypes = once((pattern: Pattern<Node>) => dataIn(pattern).some(idTypeOf));

/** Judges the texts of one document. */
export class Values {
  /** The first faulty parameter that a text was to be judged by. Its type takes no text. */
  broken: { file: SchemaFile; mistake: DatatypeMistake } | undefined;
  /** The values of a choice are all compared with the same text. */
  private last: { type: SimpleType; text: string; key: string | undefined } | undefined;

  /** Whether a text is all that a pattern needs. */
  fits(pattern: Pattern<Node>, text: string, prefixes: Prefixes): boolean {
    if (pattern.nullable && isBlank(text)) return true;
    if (pattern.kind === 'leaf') return this.takes(pattern.leaf, text, prefixes);
    if (pattern.kind === 'choice') return pattern.parts.some((part) => this.fits(part, text, prefixes));
    if (pattern.kind === 'repeat' && pattern.min <= 1) return this.fits(pattern.part, text, prefixes);
    return this.past(pattern, text, prefixes).nullable;
  }

  past(pattern: Pattern<Node>, text: string, prefixes: Prefixes): Pattern<Node> {
    return after(pattern, (node) => this.takes(node, text, prefixes));
  }

  takes(node: Node, text: string, prefixes: Prefixes): boolean {
    if (node.role !== 'data') return node.role === 'text';
    const inner = node.inner();
    if (node.source.tag.local === 'list') {
      return wordsOf(text).reduce((rest, word) => this.past(rest, word, prefixes), inner).nullable;
    }
    return this.hasType(node, text, prefixes) && (inner === nothing || !this.fits(inner, text, prefixes));
  }

  /** ID, IDREF or IDREFS, if that is what a fitting value is. A reference counts only if it can be nothing else. */
  idType(pattern: Pattern<Node>, text: string, prefixes: Prefixes): string | undefined {
    if (!hasIdTypes(pattern)) return undefined;
    if (pattern.kind === 'leaf' && pattern.leaf.role === 'data') return idTypeOf(pattern.leaf);
    const types = nextLeaves(pattern)
      .filter((node) => this.takes(node, text, prefixes))
      .map((node) => (node.role === 'data' ? idTypeOf(node) : ''));
    if (types.includes('ID')) return 'ID';
    return types.includes('') ? undefined : types[0];
  }

  private hasType(node: DataNode, text: string, prefixes: Prefixes): boolean {
    const judge = judgeOf(node);
    if (!judge) return false;
    const { type, isValue, key, broken } = judge;
    if (broken) {
      this.broken ??= { file: node.file, mistake: broken };
      return false;
    }
    if (!isValue) return type.takesAnyText || !isRefusal(parseValue(type, text, prefixes));
    const dependsOnPrefixes = type.primitive === 'QName' || type.primitive === 'NOTATION';
    if (this.last?.type !== type || this.last.text !== text || dependsOnPrefixes) {
      this.last = { type, text, key: keyOf(type, text, prefixes) };
    }
    return key !== undefined && key === this.last.key;
  }
}
