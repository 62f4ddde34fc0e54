import path from 'node:path';
import type { CheckedFile } from '../../contract/context.js';
import { LimitExceeded, limitProblem } from '../../findings/limits.js';
import { startOfFile, type Problem } from '../../findings/problem.js';
import { count } from '../../findings/wording.js';
import { once } from '../../memo.js';
import { characterData, readTree, type Element, type LeafNode, type Tree } from '../document/element.js';
import { labelOf, placeOf } from '../document/places.js';
import type { DtdDocument } from '../dtd/dtd-document.js';
import { isBlank } from '../reader/characters.js';
import type { Subject } from '../schema/subject.js';
import { invalid, isXInclude } from './directive.js';
import { Includes } from './includes.js';
import {
  forbiddenCharacter,
  isElement,
  nodesOf,
  withTree,
  type Placed,
  type ReadOptions,
  type SourceFile,
} from './source-file.js';
import { startTag, type Scope } from './start-tag.js';
import { tie, type Origin } from './ties.js';

export interface MergeRequest extends ReadOptions {
  /** It is well-formed. */
  file: CheckedFile;
  document: DtdDocument | undefined;
}

/** The root element after inclusion. */
export interface Merged extends Subject {
  tree(): Tree;
  rootName: string;
  /** All that went into it. */
  files: readonly SourceFile[];
}

interface MergeResult {
  /** Absent if there are problems, or if inclusion changes nothing. */
  merged?: Merged;
  problems: Problem[];
  dependencies: string[];
  /** The checked file, with its includes still in it. */
  main: SourceFile;
}

const escapes: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '\r': '&#13;' };

/** No schema reads a comment, but a DTD forbids one in an empty element. */
function markupOf(node: LeafNode): string {
  if (node.kind === 'comment') return '<!---->';
  return characterData(node).replace(/[&<>\r]/g, (character) => escapes[character] ?? '');
}

class Writer {
  readonly pieces: string[] = [];
  /** One for each element, in document order. */
  readonly origins: Origin[] = [];

  constructor(
    private readonly includes: Includes,
    private readonly options: ReadOptions,
  ) {}

  async root(root: Placed<Element>): Promise<void> {
    let [elements, hasText] = [0, false];
    await this.includes.forEach([root], (placed) => {
      hasText ||= !isBlank(characterData(placed.node));
      if (!isElement(placed)) return undefined;
      elements++;
      return this.element(placed, undefined, new Map(), 1);
    });
    if ((elements === 1 && !hasText) || this.includes.problems.size > 0) return;
    const found = hasText ? 'text' : count(elements, 'element');
    const message = `${labelOf(root.node)} is the root and stands for ${found}, but a document has one root element`;
    this.includes.report(root, invalid('tag', message, 'Put an element around it.'));
  }

  private async element(
    placed: Placed<Element>,
    parent: Element | undefined,
    outer: Scope,
    level: number,
  ): Promise<void> {
    const { node } = placed;
    const { includes } = this;
    const { isForDtd, context } = this.options;
    const { depth } = context.session.limits;
    if (level > depth)
      throw new LimitExceeded('depth', `After inclusion, elements are nested more than ${count(depth, 'level')} deep`);
    if (isXInclude(node, 'fallback')) {
      const help = 'Move it between the start tag and the end tag of its include.';
      return includes.report(placed, invalid('name', `${labelOf(node)} is not directly inside an include`, help));
    }
    const { text, scope } = startTag(node, { scope: outer, isMoved: !parent || node.parent !== parent, isForDtd });
    this.origins.push({ ...placed, entry: includes.entry });
    this.write(text);
    await includes.forEach(nodesOf(placed), (child) =>
      child.node.kind === 'element'
        ? this.element({ node: child.node, file: child.file }, node, scope, level + 1)
        : this.write(markupOf(child.node)),
    );
    this.write(`</${node.tag.name}>`);
  }

  private write(piece: string): void {
    this.includes.charge(piece.length);
    this.pieces.push(piece);
  }
}

/** Replaces the includes of a checked file. */
export async function merge(request: MergeRequest): Promise<MergeResult> {
  const { file, document, context, isForDtd } = request;
  const { url, trusted, text: source } = file;
  const main = await withTree(
    { url, trusted, text: source, name: path.basename(file.path), isChecked: true },
    document,
    request,
  );
  const includes = new Includes(main, request);
  const writer = new Writer(includes, request);
  const [root] = main.tree.elements;
  let limit: Problem | undefined;
  try {
    if (root) await writer.root({ node: root, file: main });
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
    // A problem in place of the error, so that the verdict keeps its dependencies.
    limit = { ...limitProblem(error), span: includes.entry ? placeOf(includes.entry, 'tag') : startOfFile };
  }
  const { origins, pieces } = writer;
  const { files } = includes.resolver;
  const result = {
    problems: limit ? [limit] : [...includes.problems.values()],
    dependencies: [...includes.resolver.dependencies],
    main,
  };
  // To a DTD, even the declaration of the namespace is an attribute too many.
  if (result.problems.length > 0 || !origins[0] || !(includes.areUsed || isForDtd)) return result;

  // XML 1.1 has references to control characters, which the merged text cannot hold.
  const text = pieces.join('').replace(new RegExp(forbiddenCharacter, 'g'), '\ufffd');
  const tree = once((): Tree => {
    const read = readTree(text, context.session.limits);
    origins.forEach((origin, at) => read.elements[at] && tie(read.elements[at], origin));
    return read;
  });
  return { ...result, merged: { text, tree: () => tree(), rootName: origins[0].node.tag.name, files } };
}
