import type { CheckContext } from '../../contract/context.js';
import type { LanguageSigns, SchemaLocation } from '../../contract/parsed-file.js';
import type { BrokenSchema, SchemaFailure } from '../../contract/resources.js';
import { startOfFile } from '../../findings/problem.js';
import { namespaces } from '../namespaces.js';
import { placeOf } from '../document/places.js';
import { brokenAt, openSchemaFile, type SchemaFile } from './schema-file.js';

const isSchematron = (namespace: string | undefined): boolean => /\/schematron$/.test(namespace ?? '');

const schematronWording = {
  message: 'Schematron rules cannot be checked',
  help: 'Check them with a Schematron processor. schemagate checks XSD, RELAX NG and DTDs.',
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
  if (isSchematron(root?.namespace)) return brokenAt(file, schematronWording, 'unsupported');
  const { problems, elements } = file.tree();
  const problem = file.problem ?? problems[0];
  if (problem) return brokenAt(file, problem);
  return brokenAt(file, {
    message: `<${root?.name}> is not the root of an XML Schema or a RELAX NG schema`,
    help: `An XSD starts with <xs:schema xmlns:xs="${namespaces.xsd}">, and RELAX NG is in the namespace ${namespaces.relaxng}.`,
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
  if (isSchematron(stated) && !languages.some(({ root }) => root?.namespace === stated)) {
    return { kind: 'unsupported', resource: { url: target, name: target }, text: '', ...schematronWording };
  }
  const file = await openSchemaFile(reference, context);
  if ('found' in file) return { kind: 'unavailable', resource: file };
  const { url, name } = file.origin;
  const language =
    languages.find((each) => hasRootOf(each, file)) ??
    languages.find(({ content, ending }) => content && (ending.test(url) || content.test(file.text.slice(0, 20_000))));
  return language ? { language, name } : notASchema(file);
}
