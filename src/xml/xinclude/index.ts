import type { CheckContext } from '../../contract/context.js';
import type { Verdict } from '../../contract/validator.js';
import type { DtdDocument } from '../dtd/dtd-document.js';
import type { ParsedXml } from '../parse.js';
import type { Merged } from './merge.js';

/** How both namespaces of XInclude end. */
const sign = '/XInclude';

/** A quick look for the namespace, which an entity or the DTD may supply too. */
export function mayInclude({ file }: ParsedXml, document: DtdDocument | undefined): boolean {
  return file.text.includes(sign) || [...(document?.used ?? [])].some(({ source }) => source?.includes(sign));
}

const hasErrors = ({ problems }: Verdict): boolean => problems.some(({ tolerated }) => !tolerated);

/**
 * A document passes if it is valid as written or after inclusion, since nothing says whether its consumer includes.
 * The verdict's `dependencies` are the included files, without those of the schema.
 */
export async function orAfterInclusion(
  asWritten: Verdict,
  parsed: ParsedXml,
  context: CheckContext,
  judge: (subject: Merged) => Promise<Verdict>,
): Promise<Verdict> {
  const document = parsed.doctype?.document;
  if (!hasErrors(asWritten) || !parsed.isWellFormed || !mayInclude(parsed, document)) return asWritten;
  const { afterInclusion } = await import('./verdict.js');
  return afterInclusion({ file: parsed.file, document, context, isForDtd: false }, () => asWritten, judge);
}
