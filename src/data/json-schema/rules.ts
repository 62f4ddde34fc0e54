import type { RuleExample, RuleTable } from '../../findings/rule.js';

/** `app.yaml` under a schema that the config binds to it. */
function under(schema: string, bad: string, good: string): RuleExample {
  const beside = { 'app.schema.yaml': schema, '.schemagaterc.yaml': 'schemas:\n  app.yaml: ./app.schema.yaml\n' };
  return { file: 'app.yaml', bad, good, beside };
}

export const jsonSchemaRules = {
  'json-schema/type': {
    level: 'error',
    summary: 'A value has the wrong type.',
    description:
      'The schema asks for another kind of value, such as a number where the file has a string. Quotes make a string of anything, and in YAML a key with nothing after it is null.',
    example: under('properties:\n  port: { type: integer }\n', 'port: "80"\n', 'port: 80\n'),
  },
  'json-schema/enum': {
    level: 'error',
    summary: 'A value is not one of those that the schema lists.',
    description: 'The schema allows only certain values here, through "enum" or "const". Letter case matters.',
    example: under('properties:\n  level: { enum: [debug, info] }\n', 'level: debgu\n', 'level: debug\n'),
  },
  'json-schema/pattern': {
    level: 'error',
    summary: 'A string does not match the pattern that the schema gives.',
    description: 'The message shows the regular expression, and the help has what the schema says about the value.',
    example: under('properties:\n  name: { pattern: "^[a-z-]+$" }\n', 'name: My App\n', 'name: my-app\n'),
  },
  'json-schema/format': {
    level: 'error',
    summary: 'A value is not in the format that the schema names.',
    description:
      'Formats such as date, email and uri are asserted, and unknown ones pass. With this rule off, formats are not asserted at all, so they do not decide between the branches of a schema either.',
    example: under('properties:\n  since: { format: date }\n', 'since: 31.12.2024\n', 'since: 2024-12-31\n'),
  },
  'json-schema/range': {
    level: 'error',
    summary: 'A number is too small, too large or between the allowed steps.',
    description: 'The number breaks "minimum", "maximum", one of their exclusive forms, or "multipleOf".',
    example: under('properties:\n  port: { maximum: 65535 }\n', 'port: 80800\n', 'port: 8080\n'),
  },
  'json-schema/size': {
    level: 'error',
    summary: 'A string, an array or an object is too short or too long.',
    description: 'The schema limits the characters of a string, the items of an array or the properties of an object.',
    example: under('properties:\n  hosts: { minItems: 1 }\n', 'hosts: []\n', 'hosts: [web]\n'),
  },
  'json-schema/required': {
    level: 'error',
    summary: 'An object lacks a property that it must have.',
    description:
      'Add the property. Some are required only beside another one or for a certain value, and the message then says which.',
    example: under('required: [name]\n', 'port: 80\n', 'name: web\nport: 80\n'),
  },
  'json-schema/unknown-property': {
    level: 'error',
    summary: 'An object has a property that the schema does not allow.',
    description:
      'The name is misspelt, is at the wrong level, or is newer than the schema. For a fetched schema, "schemagate fetch --update" gets the current one.',
    example: under('properties:\n  timeout: {}\nadditionalProperties: false\n', 'timeuot: 5\n', 'timeout: 5\n'),
  },
  'json-schema/forbidden': {
    level: 'error',
    summary: 'The schema rules out a property, an item or a value.',
    description: 'It is excluded outright, or together with another property that the object has. Remove or change it.',
    example: under('not: { required: [image, build] }\n', 'image: nginx\nbuild: .\n', 'image: nginx\n'),
  },
  'json-schema/duplicate-item': {
    level: 'error',
    summary: 'An array repeats an item.',
    description:
      'The schema says that the items must all differ. In a file that is itself a schema this is a warning, as validators ignore the repeat.',
    example: under('properties:\n  tags: { uniqueItems: true }\n', 'tags: [a, b, a]\n', 'tags: [a, b]\n'),
  },
  'json-schema/contains': {
    level: 'error',
    summary: 'An array has too few or too many items of a certain kind.',
    description: 'The schema counts the items that match its "contains", and by default asks for at least one.',
    example: under('properties:\n  tags: { contains: { const: web } }\n', 'tags: [db]\n', 'tags: [db, web]\n'),
  },
  'json-schema/no-match': {
    level: 'error',
    summary: 'A value fits none of the forms that the schema allows.',
    description:
      'The schema offers a choice through "anyOf" or "oneOf", and no form is closer to the value than the others. Where one is, its own findings are reported instead.',
    example: under('properties:\n  at:\n    anyOf: [{ const: now }, { format: date }]\n', 'at: later\n', 'at: now\n'),
  },
  'json-schema/ambiguous': {
    level: 'error',
    summary: 'A value fits several forms, but must fit exactly one.',
    description:
      'More than one branch of a "oneOf" matches. Add what tells the forms apart. If the schema is yours and an overlap is harmless, use "anyOf".',
    example: under(
      'properties:\n  size:\n    oneOf: [{ type: integer }, { minimum: 10 }]\n',
      'size: 12\n',
      'size: 8\n',
    ),
  },
  'json-schema/ineffective-keyword': {
    level: 'warning',
    summary: 'A keyword in one of your JSON or JSound schemas checks nothing.',
    description:
      'The keyword or its format is misspelt, or it cannot apply to the type that the schema states. Validators ignore it, so files that it was meant to reject pass. Start a keyword or a format of your own with "x-" if it is taken for a slip. In JSound, this marks "constraints", which are not run.',
    example: {
      file: 'app.schema.json',
      bad: '{ "$schema": "http://json-schema.org/draft-07/schema#", "requried": ["name"] }\n',
      good: '{ "$schema": "http://json-schema.org/draft-07/schema#", "required": ["name"] }\n',
    },
  },
} satisfies RuleTable;

declare module '../../findings/rule.js' {
  interface RuleTables {
    jsonSchema: typeof jsonSchemaRules;
  }
}
