import { FeatureFlags } from '@actions/expressions/features';
import { DefinitionInfo } from '@actions/workflow-parser/templates/schema/definition-info';
import { DefinitionType } from '@actions/workflow-parser/templates/schema/definition-type';
import type { SequenceDefinition } from '@actions/workflow-parser/templates/schema/sequence-definition';
import type { TemplateSchema } from '@actions/workflow-parser/templates/schema/template-schema';
import { TemplateContext, TemplateValidationErrors } from '@actions/workflow-parser/templates/template-context';
import { readTemplate } from '@actions/workflow-parser/templates/template-reader';
import { MappingToken, SequenceToken, TemplateToken } from '@actions/workflow-parser/templates/tokens/index';
import { NoOperationTraceWriter } from '@actions/workflow-parser/templates/trace-writer';
import type { Field } from '../field.js';
import { FieldReader, type Origin } from './field-reader.js';

/** What GitHub's parser makes of a document. */
export interface Reading {
  schema: TemplateSchema;
  /** What may stand at each field that the parser looked into. */
  places: Map<Field, DefinitionInfo>;
  /** The same for a mapping, narrowed to the kind of job, step or action that its keys show. */
  kinds: Map<Field, DefinitionInfo>;
  refusedKeys: Set<Field>;
  refusedValues: Set<Field>;
}

/** Keeps the tokens that the parser refuses. Their definitions say more than its messages do. */
class Refusals extends TemplateContext {
  readonly tokens: TemplateToken[] = [];

  override error(token: TemplateToken | number | undefined, error: unknown): void {
    if (!(token instanceof TemplateToken)) throw error;
    this.tokens.push(token);
  }
}

export function read(root: Field, schema: TemplateSchema, rootDefinition: string): Reading {
  const context = new Refusals(new TemplateValidationErrors(), schema, new NoOperationTraceWriter());
  context.state.featureFlags = new FeatureFlags({ all: true });
  const reader = new FieldReader(root);
  const reading: Reading = {
    schema,
    places: new Map(),
    kinds: new Map(),
    refusedKeys: new Set(),
    refusedValues: new Set(),
  };

  function note(token: TemplateToken, place: DefinitionInfo | undefined): void {
    const { field } = reader.originOf(token) as Origin;
    if (!place) return;
    reading.places.set(field, place);
    if (token instanceof MappingToken) {
      reading.kinds.set(field, token.definitionInfo ?? place);
      for (const { key, value } of token) note(value, key.isExpression ? value.definitionInfo : key.definitionInfo);
    } else if (token instanceof SequenceToken && token.count > 0) {
      const itemPlace = itemPlaceOf(place);
      for (const item of token) note(item, itemPlace);
    }
  }

  const top = readTemplate(context, rootDefinition, reader, undefined);
  if (top) note(top, new DefinitionInfo(schema, rootDefinition));
  for (const token of context.tokens) {
    const { field, isKey } = reader.originOf(token) as Origin;
    (isKey ? reading.refusedKeys : reading.refusedValues).add(field);
  }
  return reading;
}

function itemPlaceOf(list: DefinitionInfo): DefinitionInfo | undefined {
  const [sequence] = list.getDefinitionsOfType(DefinitionType.Sequence) as SequenceDefinition[];
  return sequence && new DefinitionInfo(list, sequence.itemType);
}
