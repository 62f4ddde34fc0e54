import type { CheckContext } from '../../../contract/context.js';
import type { Unlisted } from '../../../findings/problem-list.js';
import type { Problem } from '../../../findings/problem.js';
import type { RuleId } from '../../../findings/rule.js';
import { pointerOf, type DataDocument } from '../../document/document.js';
import type { Evaluator } from '../engine/evaluator.js';
import type { SchemaNode } from '../graph/node.js';
import { getOrMake } from '../../../memo.js';
import { Explainer } from './explainer.js';
import { helpFor } from './help.js';
import { wordingOf } from './messages.js';
import { MistakeList, type Cap } from './mistake-list.js';
import { Spot, type Mistake } from './mistake.js';
import { ruleOf } from './rule-of.js';
import { tidy } from './tidy.js';

/** How much a schema's word counts. */
export interface Grading {
  /** The document as the schema is to see it. */
  prepare(document: DataDocument): DataDocument;
  /** Gives no finding. */
  isExcused(mistake: Mistake): boolean;
  /** Makes it a warning, or gives the help that shows why it is an error. */
  gradeOf(mistake: Mistake): Pick<Problem, 'tolerated' | 'help'>;
}

function isOwnHint({ kind, site: { spot } }: Mistake): boolean {
  return kind === 'unknown' && spot.depth === 1 && spot.step === '$schema';
}

/** A problem without its help, and an identity that is the same for each use of a YAML anchor. */
function describe(mistake: Mistake, document: DataDocument): { problem: Problem; identity: string } {
  const { message, part } = wordingOf(mistake);
  const { path } = mistake.site.spot;
  const place = document.locate(path);
  const problem: Problem = { rule: ruleOf(mistake), message, span: place[part] ?? place.value };
  if (mistake.kind === 'missing') {
    problem.lacks = mistake.options.length > 1 ? [mistake.options.join(' or ')] : mistake.options.flat();
    problem.documentPath = pointerOf(path);
  }
  if (mistake.kind === 'duplicate') {
    const first = path.with(mistake.key === undefined ? -1 : -2, mistake.first);
    problem.related = [{ message: 'first given here', span: document.locate(first).value }];
  }
  const { start, end } = part === 'key' ? problem.span : place.value;
  return { problem, identity: `${problem.rule} ${start} ${end} ${problem.lacks?.join() ?? ''}` };
}

/** The problems of each of a file's documents. This runs the schema's patterns, so it needs a time limit. */
export function findProblems(
  documents: DataDocument[],
  root: SchemaNode,
  evaluator: Evaluator,
  context: CheckContext,
  grading?: Grading,
): { problems: Problem[][]; unlisted: Unlisted[] } {
  const rulesOn = new Map<RuleId, boolean>();
  const isReported = (mistake: Mistake): boolean => {
    const rule = ruleOf(mistake);
    return getOrMake(rulesOn, rule, () => context.isOn(rule)) && !isOwnHint(mistake) && !grading?.isExcused(mistake);
  };
  // More are kept than can be listed, as they are found only roughly in the order of the file.
  const most = context.session.limits.findings * 5;
  const isTolerated = (mistake: Mistake): boolean | undefined => grading?.gradeOf(mistake).tolerated;
  const cap: Cap = { most, sortOf: (mistake) => `${ruleOf(mistake)} ${isTolerated(mistake)}` };
  const list = new MistakeList(cap);
  const identities = new Set<string>();

  const problems = documents.map((document) => {
    const site = { spot: new Spot((grading?.prepare(document) ?? document).value), schema: root };
    const causes = new Explainer(evaluator, isReported, cap).explain(root, site);
    const described: Problem[] = [];
    for (const mistake of tidy(causes, isReported).filter(isReported)) {
      if (list.hasRoomFor(mistake)) {
        const { problem, identity } = describe(mistake, document);
        if (identities.has(identity)) continue;
        identities.add(identity);
        described.push({ ...problem, help: helpFor(mistake, evaluator), ...grading?.gradeOf(mistake) });
      }
      list.add(mistake);
    }
    return described;
  });
  return {
    problems,
    unlisted: list.kept.flatMap((one) =>
      one.more ? { rule: ruleOf(one), tolerated: isTolerated(one), amount: one.more } : [],
    ),
  };
}
