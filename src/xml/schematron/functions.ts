import type { Reference } from '../../contract/resources.js';
import { quote } from '../../findings/wording.js';
import { getOrMake } from '../../memo.js';
import { axes } from '../xpath/axes.js';
import { fail } from '../xpath/error.js';
import { reading, type Evaluation } from '../xpath/evaluation.js';
import { ofNone, type Definition } from '../xpath/functions/definition.js';
import {
  asInteger,
  asString,
  atomise,
  optionalNode,
  required,
  stringValueOf,
  type Item,
  type Sequence,
} from '../xpath/items.js';
import type { Branch } from '../xpath/match.js';
import { functionNamespace } from '../xpath/names.js';
import type { XPathNode } from '../xpath/nodes.js';
import { baseOfNode } from '../xpath/nodes.js';
import { inDocumentOrder } from '../xpath/order.js';
import type { Call } from '../xpath/syntax.js';
import { booleanOf, stringOf, textOf } from '../xpath/values/atomic.js';
import { MissingDocument } from './documents.js';
import { focusAt, type Expression, type Expressions, type Scope } from './expressions.js';
import { regexGroups, type Instructions } from './instructions.js';
import type { SchemaNode } from './node.js';
import { runOf, type SchemaRun } from './run.js';

type Key = { match: Branch[]; use: Expression }[];
type KeyIndex = Map<string, Sequence>;

const keysIn = (items: Sequence): string[] => atomise(items).map(textOf);

function indexOf(key: Key, root: XPathNode, run: SchemaRun): KeyIndex {
  const index = new Map<string, XPathNode[]>();
  for (const { match, use } of key) {
    for (const branch of match) {
      for (const node of branch.candidates(root)) {
        const focus = focusAt(node, run);
        if (!branch.matches(node, focus.evaluation)) continue;
        for (const value of keysIn(use(focus))) getOrMake(index, value, (): XPathNode[] => []).push(node);
      }
    }
  }
  return new Map([...index].map(([value, nodes]) => [value, inDocumentOrder(nodes)]));
}

/** Empty until the document is loaded. */
export function readDocument(reference: Reference, run: SchemaRun): Sequence {
  const document = run.documents.get(reference);
  if (document instanceof MissingDocument) throw document;
  return document ? [document] : [];
}

/** The functions that XSLT adds to XPath, and those that read other documents. */
export class XsltFunctions {
  /** The documents that the schema names outright. */
  readonly documents: Reference[] = [];
  /** It works out the name of some document, so each file may depend on others. */
  computesNames = false;
  private readonly keys = new Map<string, Key>();

  constructor(
    private readonly declarations: SchemaNode[],
    private readonly expressions: Expressions,
  ) {
    for (const node of declarations) this.keys.set(expressions.nameOf(node), []);
  }

  compileKeys(scope: Scope, instructions: Instructions): void {
    const { expressions } = this;
    for (const node of this.declarations) {
      const key = { match: expressions.pattern(node, 'match', scope), use: instructions.selected(node, scope, 'use') };
      this.keys.get(expressions.nameOf(node))?.push(key);
    }
  }

  definition(call: Call, node: SchemaNode): Definition | undefined {
    switch (call.name.namespace === functionNamespace && call.name.local) {
      case 'current':
        return ofNone(
          ({ evaluation }) => evaluation.current ?? fail('there is no current node here'),
          reading.variable,
        );
      case 'regex-group':
        return {
          arity: [1, 1],
          reads: reading.variable,
          call: ([number = []], { evaluation }) => regexGroups.valueIn(evaluation)[asInteger(number)] ?? stringOf(''),
        };
      case 'key':
        return this.key(call, node);
      case 'document':
      case 'doc':
      case 'doc-available':
        return this.document(call, node);
      default:
        return undefined;
    }
  }

  private key({ name, operands: [first, , top] }: Call, node: SchemaNode): Definition {
    const named = (written: string, offset?: number): Key =>
      this.keys.get(this.expressions.nameOf(node, written)) ?? fail(`no xsl:key is named ${quote(written)}`, offset);
    if (first?.kind === 'literal') named(textOf(first.value), name.offset);
    return {
      arity: [2, 3],
      implied: 'item',
      call([names = [], values = [], items = []], { evaluation }) {
        const [key, start, run] = [named(asString(names)), required(optionalNode(items)), runOf(evaluation)];
        const indexes = getOrMake(run.memory, key, () => new Map()) as Map<XPathNode, KeyIndex>;
        const index = getOrMake(indexes, start.root, () => indexOf(key, start.root, run));
        const lists = keysIn(values).map((value) => index.get(value) ?? []);
        const found = lists.length === 1 && lists[0] ? lists[0] : inDocumentOrder(lists.flat());
        const isBelow = (item: Item): boolean => axes['ancestor-or-self'](item as XPathNode, (each) => each === start);
        return top ? found.filter(isBelow) : found;
      },
    };
  }

  private document({ name: { local }, operands: [first, second] }: Call, { file: { origin } }: SchemaNode): Definition {
    const isNamedOutright = first?.kind === 'literal' && !second;
    if (isNamedOutright) this.documents.push({ target: textOf(first.value), from: origin });
    else this.computesNames = true;
    const referenceTo = (item: Item, against: XPathNode | undefined): Reference => {
      // What a node in a document refers to is found beside that document.
      const holder = against ?? (local === 'document' && item.kind === 'node' ? item : undefined);
      // A name that is worked out may come from the file under check, so it gets no more trust than that.
      const from = { url: holder ? baseOfNode(holder) : origin.url, trusted: isNamedOutright && origin.trusted };
      return { target: stringValueOf(item).trim(), from };
    };
    const isAvailable = (reference: Reference, evaluation: Evaluation): boolean =>
      !(runOf(evaluation).documents.get(reference) instanceof MissingDocument);
    return {
      arity: [1, local === 'document' ? 2 : 1],
      call([items = [], base = []], { evaluation }) {
        const references = items.map((item) => referenceTo(item, optionalNode(base.slice(0, 1))));
        if (local === 'doc-available') return booleanOf(references.some((each) => isAvailable(each, evaluation)));
        return inDocumentOrder(references.flatMap((each) => readDocument(each, runOf(evaluation))));
      },
    };
  }
}
