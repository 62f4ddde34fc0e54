import type { Document } from 'slimdom';
import type { CheckContext } from '../../contract/context.js';
import type { Problem } from '../../findings/problem.js';
import { shorten } from '../../findings/wording.js';
import type { DtdDocument } from '../dtd/dtd-document.js';
import { hasUnknownEntity } from '../dtd/labels.js';
import { readDoctype, type DoctypeReading } from '../dtd/read-doctype.js';
import type { ParsedXml } from '../parse.js';
import { scanXml, type ScanResult } from '../reader/scan.js';
import { DomBuilder } from './builder.js';
import { buildWithExternalParts } from './external-parts.js';
import { setOrigin, type Written } from './origin.js';

export interface Tree {
  document: Document;
  written: Written;
}

function unknownEntity(dtd: DtdDocument, { unresolvedReferences: [first] }: ScanResult): Problem {
  const entity = first ? `The entity &${shorten(first.name)};` : 'An entity';
  return {
    rule: 'xml/unavailable-entity',
    message: `${entity} cannot be expanded, since a part of the DTD cannot be read`,
    help: 'Add the DTD, or map it to a copy under "locations" in the config.',
    span: first ?? dtd.placeOf(undefined),
  };
}

/** A check skips the external subset where no schema needs it, but its defaults and entities belong in the tree. */
async function wholeDtd(
  parsed: ParsedXml,
  scan: ScanResult,
  context: CheckContext,
): Promise<DoctypeReading | undefined> {
  const { doctype, file, prolog } = parsed;
  const isSkipped = doctype?.document.choice === 'skip' && prolog.doctype?.systemId !== undefined;
  return isSkipped ? readDoctype(file, prolog, scan, { subset: 'own' }, context) : doctype;
}

/** The DOM of a file whose parse is finished, or the problems that keep it from having one. */
export async function buildDom(parsed: ParsedXml, context: CheckContext): Promise<Tree | Problem[]> {
  const { scan, file } = parsed;
  if (!scan) return [];
  const reading = scan.problems.length === 0 ? await wholeDtd(parsed, scan, context) : parsed.doctype;
  const { problems } = reading ?? scan;
  if (problems.length > 0) return problems;

  const builder = new DomBuilder({ text: file.text });
  const dtd = reading?.document;
  if (dtd && [...dtd.used].some(({ resource }) => resource?.found)) {
    if (!(await buildWithExternalParts(builder, dtd))) return [unknownEntity(dtd, scan)];
  } else {
    const isExternal = scan.unresolvedReferences.some(({ systemId }) => systemId !== undefined);
    if (dtd && (isExternal || hasUnknownEntity(dtd.doctype, scan))) return [unknownEntity(dtd, scan)];
    scanXml(file.text, builder, context.session);
  }
  setOrigin(builder.document, builder.written, 0, file.text.length);
  return { document: builder.document, written: builder.written };
}
