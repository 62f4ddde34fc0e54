import type { CheckContext } from '../../../contract/context.js';
import { ProblemList, type Problems } from '../../../findings/problem-list.js';
import type { Problem, Span } from '../../../findings/problem.js';
import type { Element } from '../../document/element.js';
import { labelOf, problemAt } from '../../document/places.js';
import type { EngineSchema, Message } from '../../libxml2/contract.js';
import { withEngine } from '../../libxml2/index.js';
import { reword } from '../../libxml2/wording.js';
import type { Subject } from '../../schema/subject.js';
import type { Assessment } from '../instance/log.js';
import { engineHelp, ownWords } from './wording.js';

/** XML Schema ignores the space around a date, a time or a number. libxml2 refuses it for some of these types. */
const aboutPadding =
  /: '(?:\s+(?:[-+\dP]|INF|NaN)[^']*|(?:[-+\dP]|INF|NaN)[^\s']*\s+)' is not a valid value of|No precomputed value/;

const extentOf = (element: Element): Span => element.fromEntity?.span ?? element.written ?? element;

/** The index of the first problem that starts at or after an offset. */
function firstFrom(problems: readonly Problem[], offset: number): number {
  let [low, high] = [0, problems.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((problems[middle]?.span.start ?? 0) < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Our problems where libxml2 has a message too, and its own words for the messages where we have none. */
function reconcile(
  messages: readonly Message[],
  elements: readonly Element[],
  ours: Assessment,
  most: number,
): Problems {
  const agreed = new Set<Problem>();
  const own = new ProblemList(most);
  const seen = new Set<Element>();
  const within = (element: Element | undefined): Problem[] => {
    const { start, end } = element ? extentOf(element) : { start: 0, end: 0 };
    return ours.problems.slice(firstFrom(ours.problems, start), firstFrom(ours.problems, end));
  };
  const lastKnown = ours.unlisted?.length ? (ours.problems.at(-1)?.span.start ?? 0) : Infinity;
  for (const message of messages) {
    const element = elements[message.element ?? 0];
    if (!element || seen.has(element)) continue;
    seen.add(element);
    // libxml2 stops at the first child that does not fit, which need not be the misplaced one.
    const matching = within(message.text.includes('This element is not expected') ? element.parent : element);
    for (const problem of matching) agreed.add(problem);
    const isExcused =
      aboutPadding.test(message.text) || [...ours.needed].some((namespace) => message.text.includes(`{${namespace}}`));
    if (matching.length > 0 || isExcused || extentOf(element).start > lastKnown) continue;
    const wording = `${labelOf(element)} does not match the schema: ${ownWords(message)}`;
    own.add(problemAt(element, 'name', { rule: 'xsd/invalid', message: wording, help: engineHelp }));
  }
  const { problems, unlisted = [] } = own.result();
  return { problems: [...agreed, ...problems], unlisted: [...unlisted, ...(ours.unlisted ?? [])] };
}

/** libxml2's verdict on a document, or why it has none. `assess` gives ours. */
export async function engineVerdict(
  schema: EngineSchema,
  subject: Subject,
  assess: () => Promise<Assessment>,
  context: CheckContext,
): Promise<Assessment | string> {
  const messages = await withEngine(context, () => schema.validate(subject.text));
  const [first] = messages;
  if (!first) return { problems: [], needed: new Set(), met: new Set() };
  if (first.kind === 'syntax') return `libxml2 cannot read this well-formed file (${reword(first)})`;
  const ours = await assess();
  const { elements } = await subject.tree();
  return { ...ours, ...reconcile(messages, elements, ours, context.session.limits.findings) };
}
