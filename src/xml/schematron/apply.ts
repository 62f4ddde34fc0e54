import type { CheckContext } from '../../contract/context.js';
import type { SchemaFailure } from '../../contract/resources.js';
import { verdictOf, type Verdict } from '../../contract/validator.js';
import { ProblemList } from '../../findings/problem-list.js';
import { asSentence, oneLine, quote, shorten } from '../../findings/wording.js';
import { getOrMake, once } from '../../memo.js';
import type { Wording } from '../document/places.js';
import { asXPathError, type XPathError } from '../xpath/error.js';
import type { Focus } from '../xpath/evaluation.js';
import { stringValueOf } from '../xpath/items.js';
import type { XPathNode } from '../xpath/nodes.js';
import { problemAtNode } from '../xpath/places.js';
import type { Assertion, Template } from './assertions.js';
import type { Pattern, Rule, Schema } from './compile.js';
import { MissingDocument } from './documents.js';
import { focusAt, Unsupported } from './expressions.js';
import { readDocument } from './functions.js';
import type { SchemaRun } from './run.js';
import { assign } from './variables.js';

const longestMessage = 1000;

const elementsIn = once(
  ({ children }: XPathNode) => new Map(children.filter(({ element }) => element).map((node, at) => [node, at + 1])),
);

/** As in XSLT processors, `position()` and `last()` in a rule count the elements of one parent. */
function placeAmongSiblings(node: XPathNode): Partial<Focus> {
  const elements = node.element && node.parent && elementsIn(node.parent);
  return elements ? { position: elements.get(node), size: elements.size } : {};
}

/** One pass of a schema over a document. */
class Pass {
  private readonly problems: ProblemList;
  private readonly failures = new Set<SchemaFailure>();
  /** One bad value stops many expressions. This has the errors that were reported, and their words at each node. */
  private readonly reported = new Map<XPathError | XPathNode, Set<string>>();

  constructor(
    private readonly run: SchemaRun,
    private readonly context: CheckContext,
  ) {
    this.problems = new ProblemList(context.session.limits.findings);
  }

  verdict({ patterns }: Schema): Verdict {
    for (const pattern of patterns) for (const root of this.documentsOf(pattern)) this.applyPattern(pattern, root);
    const verdict = verdictOf({ ...this.problems.result(), failures: [...this.failures] });
    if (this.reported.size > 0) verdict.notApplied ??= 'some of its expressions cannot be evaluated';
    return verdict;
  }

  private documentsOf({ documents }: Pattern): XPathNode[] {
    const { run } = this;
    if (!documents) return [run.document];
    const from = { url: run.document.input.fileUrl ?? '', trusted: false };
    try {
      const names = documents(focusAt(run.document, run)).map(stringValueOf);
      return names.flatMap((target) => readDocument({ target, from }, run) as XPathNode[]);
    } catch (error) {
      this.reportError(error, 'The "documents" of a pattern', run.document);
      return [];
    }
  }

  private applyPattern({ rules, isGroup }: Pattern, root: XPathNode): void {
    const taken = new Set<XPathNode>();
    for (const rule of rules) {
      if (isGroup) taken.clear();
      const assertions = rule.assertions.filter((each) => this.context.isOn(each.rule));
      for (const branch of rule.branches) {
        for (const node of branch.candidates(root)) {
          if (taken.has(node)) continue;
          const focus = focusAt(node, this.run);
          try {
            if (!branch.matches(node, focus.evaluation)) continue;
          } catch (error) {
            this.reportError(error, `The context ${quote(oneLine(rule.context))}`, node);
            continue;
          }
          taken.add(node);
          this.applyRule(
            rule,
            assertions,
            node,
            rule.readsPosition ? { ...focus, ...placeAmongSiblings(node) } : focus,
          );
        }
      }
    }
  }

  private applyRule({ variables }: Rule, assertions: Assertion[], node: XPathNode, focus: Focus): void {
    for (const { variable, value } of variables) assign(variable, focus.evaluation, () => value(focus));
    for (const assertion of assertions) {
      try {
        if (assertion.test(focus) === assertion.isReport) this.reportBroken(assertion, node, focus);
      } catch (error) {
        this.reportError(error, assertion.label, node);
      }
    }
  }

  private reportBroken(assertion: Assertion, node: XPathNode, focus: Focus): void {
    const { rule, label, isReport, isWarning, see } = assertion;
    const notes = new Set<string>();
    // The assertion's verdict stands, even if its words cannot all be had.
    const orElse = <Value>(work: () => Value, otherwise: Value): Value => {
      try {
        return work();
      } catch (error) {
        notes.add(`A part of this message cannot be evaluated: ${asXPathError(error).message}.`);
        return otherwise;
      }
    };
    const fill = (template: Template): string => {
      const pieces = template.map((piece) => (typeof piece === 'string' ? piece : orElse(() => piece(focus), '?')));
      return shorten(oneLine(pieces.join('')), longestMessage);
    };
    const message = fill(assertion.message) || `${label} is ${isReport ? 'true' : 'false'} here`;
    const diagnostics = assertion.diagnostics
      .map(fill)
      .filter(Boolean)
      .map((text) => (/[.!?…]$/.test(text) ? text : `${text}.`));
    const subject = orElse(() => assertion.subject?.(focus)[0], undefined);
    const help = [...diagnostics, ...notes, asSentence(see && `See ${see}`) ?? []].flat().join(' ') || undefined;
    this.add(subject?.kind === 'node' && subject.root === node.root ? subject : node, {
      rule,
      message,
      help,
      tolerated: isWarning,
    });
  }

  private reportError(thrown: unknown, label: string, node: XPathNode): void {
    const error = asXPathError(thrown);
    if (error instanceof Unsupported) return void this.failures.add(error.mistake);
    const isMissing = error instanceof MissingDocument;
    const said = getOrMake(this.reported, isMissing ? this.run.document : node, () => new Set<string>());
    if (this.reported.has(error) || said.has(error.message)) return;
    this.reported.set(error, said.add(error.message));
    const help = isMissing ? error.help : 'Correct the value, or have the schema allow for it.';
    this.add(node, {
      rule: 'schematron/not-evaluated',
      message: `${label} cannot be evaluated: ${error.message}`,
      help,
    });
  }

  private add(node: XPathNode, wording: Wording): void {
    const { document, documents } = this.run;
    if (node.root === document) return this.problems.add(problemAtNode(node, wording));
    this.problems.add(
      problemAtNode(document, { ...wording, message: `${wording.message} (in ${documents.nameOf(node.root)})` }),
    );
  }
}

export const applySchema = (schema: Schema, run: SchemaRun, context: CheckContext): Verdict =>
  new Pass(run, context).verdict(schema);
