import type { DefinitionInfo } from '@actions/workflow-parser/templates/schema/definition-info';
import { DefinitionType } from '@actions/workflow-parser/templates/schema/definition-type';
import { MappingDefinition } from '@actions/workflow-parser/templates/schema/mapping-definition';
import { StringDefinition } from '@actions/workflow-parser/templates/schema/string-definition';
import type { TemplateSchema } from '@actions/workflow-parser/templates/schema/template-schema';
import { quote } from '../../../findings/wording.js';
import { once } from '../../../memo.js';

/** The kinds of mapping that a place takes. */
export const mappingsOf = (place: DefinitionInfo): MappingDefinition[] =>
  place.getDefinitionsOfType(DefinitionType.Mapping) as MappingDefinition[];

export const keysOf = (mappings: MappingDefinition[]): string[] => [
  ...new Set(mappings.flatMap(({ properties }) => Object.keys(properties))),
];

/** Every key that has a meaning somewhere. */
export const allKeysOf = once((schema: TemplateSchema): string[] =>
  keysOf(Object.values(schema.definitions).filter((each) => each instanceof MappingDefinition)),
);

export const choicesOf = (place: DefinitionInfo): string[] =>
  place.getScalarDefinitions().flatMap((each) => (each instanceof StringDefinition && each.constant) || []);

export const takes = (place: DefinitionInfo, type: DefinitionType): boolean =>
  place.getDefinitionsOfType(type).length > 0;

/** What a place takes, in words. */
export function expectedAt(place: DefinitionInfo): string[] {
  const choices = choicesOf(place);
  const types: [DefinitionType, string][] = [
    [DefinitionType.Boolean, 'true or false'],
    [DefinitionType.Number, 'a number'],
    [DefinitionType.Sequence, 'a list'],
    [DefinitionType.Mapping, 'a mapping'],
  ];
  const strings = choices.length === 0 && takes(place, DefinitionType.String) ? ['a string'] : choices.map(quote);
  const expected = [...strings, ...types.flatMap(([type, words]) => (takes(place, type) ? words : []))];
  return expected.length > 0 ? expected : ['empty'];
}
