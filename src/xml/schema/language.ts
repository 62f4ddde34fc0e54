import type { CheckContext } from '../../contract/context.js';
import type { LanguageSigns, SchemaLocation } from '../../contract/parsed-file.js';
import type { BrokenSchema, SchemaFailure } from '../../contract/resources.js';
import { startOfFile } from '../../findings/problem.js';
import { namespaces } from '../namespaces.js';
import { placeOf } from '../document/places.js';
import { brokenAt, openSchemaFile, type SchemaFile } from './schema-file.js';

const olderSchematron = 'http://www.ascc.net/xml/schematron';

const olderWording = {
  message: 'Schematron from before the ISO standard cannot be checked',
  help: `Move it to the namespace ${namespaces.schematron}.`,
  span: startOfFile,
};

export const roots = {
  xsd: { namespace: namespaces.xsd, local: 'schema' },
  relaxng: { namespace: namespaces.relaxng },
};

export const hasRootOf = ({ root: wanted }: Pick<LanguageSigns, 'root'>, { root }: SchemaFile): boolean =>
  wanted !== undefined && wanted.namespace === root?.namespace && (wanted.local ?? root.local) === root.local;

/** Why a file that is in none of the languages cannot be used. */
export function notASchema(file: SchemaFile): BrokenSchema {
  const { root, text, origin } = file;
  const unsupported = (message: string, help: string): BrokenSchema =>
    brokenAt(file, { message, help, span: startOfFile }, 'unsupported');
  if (/\.rnc$/i.test(origin.url)) {
    return unsupported(
      'RELAX NG in the compact syntax cannot be read',
      'Convert it to a .rng file, with trang for instance.',
    );
  }
  if (/^\s*\{/.test(text) || /\.(json|ya?ml)$/i.test(origin.url)) {
    return unsupported(
      'A JSON Schema cannot describe an XML file',
      'Give XML files an XSD, a RELAX NG schema or a DTD.',
    );
  }
  if (root?.namespace === olderSchematron) return brokenAt(file, olderWording, 'unsupported');
  const { problems, elements } = file.tree();
  const problem = file.problem ?? problems[0];
  if (problem) return brokenAt(file, problem);
  return brokenAt(file, {
    message: `<${root?.name}> is not the root of an XSD, a RELAX NG schema or a Schematron schema`,
    help: `An XSD starts with <xs:schema xmlns:xs="${namespaces.xsd}">. RELAX NG is in the namespace ${namespaces.relaxng}, and Schematron in ${namespaces.schematron}.`,
    span: elements[0] ? placeOf(elements[0], 'name') : startOfFile,
  });
}

/** A schema's language is told by its root element. One that has none is told by its name or its start. */
export async function identify<Language extends LanguageSigns>(
  { reference, language: stated }: SchemaLocation,
  languages: readonly Language[],
  context: CheckContext,
): Promise<{ language: Language; name: string } | SchemaFailure> {
  const { target } = reference;
  if (stated === olderSchematron) {
    return { kind: 'unsupported', resource: { url: target, name: target }, text: '', ...olderWording };
  }
  const file = await openSchemaFile(reference, context);
  if ('found' in file) return { kind: 'unavailable', resource: file };
  const { url, name } = file.origin;
  const mayEmbed = stated === namespaces.schematron && Object.values(roots).some((root) => hasRootOf({ root }, file));
  const language =
    (mayEmbed ? languages.find(({ root }) => root?.namespace === stated) : undefined) ??
    languages.find((each) => hasRootOf(each, file)) ??
    languages.find(({ content, ending }) => content && (ending.test(url) || content.test(file.text.slice(0, 20_000))));
  return language ? { language, name } : notASchema(file);
}
