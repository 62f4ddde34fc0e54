import type { CheckContext } from '../../contract/context.js';
import type { Referrer } from '../../contract/resources.js';
import type { Problem } from '../../findings/problem.js';
import type { Message } from '../libxml2/contract.js';
import type { Prolog } from '../reader/prolog.js';
import type { ScanResult } from '../reader/scan.js';
import { DtdDocument, type SubsetChoice } from './dtd-document.js';
import { hasUnknownEntity, isLabel, needsSubset } from './labels.js';
import { fileProblems, syntaxProblems, undeclaredName, type SyntaxOfDtd } from './syntax.js';

interface DoctypeRequest {
  subset: SubsetChoice;
  /** libxml2 validates as it parses. `declared` does so if the DTD declares any element. */
  validate?: 'always' | 'declared';
  expands?: boolean;
}

/** Its problems include the reader's. */
export interface DoctypeReading extends SyntaxOfDtd {
  document: DtdDocument;
  /** Whether the DTD is the document's schema, although a syntax error may have kept it from being applied. */
  isSchema: boolean;
  /** What libxml2 says about validity. Present only if the document is well-formed and every entity in it is known. */
  messages?: Message[];
  /** The root element with its entities replaced, on the same condition, if it was asked for. */
  expansion?: string;
  /** The reader's events have all that the DTD adds, so there is no expansion. */
  isReadWhole?: boolean;
}

const isSyntax = (message: Message): boolean => message.kind === 'syntax' || undeclaredName(message) !== undefined;

/** What is missing may declare the entities and prefixes, so these are the messages that hold in any case. */
const isReliable = (message: Message): boolean =>
  message.file === undefined && undeclaredName(message) === undefined && !message.text.startsWith('Namespace prefix');

/** A DTD that is not here may declare a prefix, as SVG's does. A consumer that does not load it fails all the same. */
const doubts = ({ unresolvedPrefixes }: ScanResult): Problem[] =>
  unresolvedPrefixes.map((problem) => ({ ...problem, tolerated: true }));

/** Supplying the DTD of a label is a request to apply it, but fetching it is not. */
function hasFetchedLabel({ doctype, subset }: DtdDocument): boolean {
  return /^https?:/.test(subset?.resource?.url ?? '') && isLabel(doctype);
}

/** Whether the DTD adds nothing that the reader has missed or cannot place. A named engine gets no DOCTYPE. */
function isReadWhole({ declarations, context }: DtdDocument, scan: ScanResult): boolean {
  const { problems, unresolvedReferences, unresolvedPrefixes, hasUnreadDeclarations, hasMarkupEntity } = scan;
  if (problems.length + unresolvedReferences.length + unresolvedPrefixes.length > 0) return false;
  if (hasMarkupEntity || context.session.xml.engine) return false;
  return !hasUnreadDeclarations || !declarations.some((text) => text.includes('<!ATTLIST'));
}

/** Completes the reader's `scan` of a document with what its DTD adds: declarations and external entities. */
export async function readDoctype(
  source: Referrer & { text: string },
  prolog: Prolog,
  scan: ScanResult,
  { subset, validate, expands }: DoctypeRequest,
  context: CheckContext,
): Promise<DoctypeReading> {
  const isMereLabel = subset === 'own' && validate !== 'always' && isLabel(prolog.doctype);
  const document = await DtdDocument.open(source, prolog, subset, context, isMereLabel && !needsSubset(scan));
  const mayLackSubset = isMereLabel && !hasUnknownEntity(document.doctype, scan);
  const isMeant = (): boolean => document.declaresElements && !hasFetchedLabel(document);
  const isSchema = (): boolean => document.isComplete && (validate === 'declared' ? isMeant() : validate === 'always');
  const hasDeclarations = document.doctype.internalSubset !== undefined || document.subset?.resource?.found;
  const ofReader = { document, isSchema: false, problems: scan.problems.concat(doubts(scan)) };
  // libxml2 builds a tree of over ten times the size of the file, so it gets the content only if that is needed.
  const needsContent = (): boolean => isSchema() || !isReadWhole(document, scan);
  if (!hasDeclarations && !(expands ? needsContent() : isSchema()))
    return { ...fileProblems(document, mayLackSubset), ...ofReader, isReadWhole: !needsContent() };

  const ofDtd = needsContent() ? undefined : await document.parse({ text: `${document.head}<_/>` });
  // The parse may have loaded more of the DTD.
  const isWhole = ofDtd !== undefined && !needsContent();
  const { messages, output, refusal } = isWhole
    ? ofDtd
    : await document.parse({ validate: isSchema, output: expands ? 'root' : undefined });
  if (refusal !== undefined) {
    const help = 'Remove xml.engine from the config: the default engine can check this file.';
    const refused = { rule: 'schema/invalid', message: refusal, help, span: document.placeOf(undefined) } as const;
    return { ...ofReader, problems: [...scan.problems, refused], failures: [] };
  }
  const reading = { document, isSchema: isSchema(), ...fileProblems(document, mayLackSubset) };
  const mistakes = messages.filter(isSyntax);
  const isSound = mistakes.length + scan.problems.length + reading.problems.length === 0;
  if (isSound) return { ...reading, messages, expansion: output, isReadWhole: isWhole };
  if (!hasDeclarations && !document.isComplete) return { ...reading, problems: ofReader.problems };

  // A file that was misread says nothing true either.
  const isAllRead = document.isComplete && reading.problems.length === 0;
  const syntax = syntaxProblems(document, isAllRead ? mistakes : mistakes.slice(0, 1).filter(isReliable), scan);
  return {
    ...reading,
    problems: reading.problems.concat(syntax.problems, document.isComplete ? [] : doubts(scan)),
    failures: reading.failures.concat(syntax.failures),
  };
}
