import { syntaxNames } from '../files/syntax.js';
import { defaultLimits, type Limits } from '../findings/limits.js';

const text = { type: 'string', minLength: 1 };
const texts = (description: string): object => ({ description, type: 'array', items: text });
const closed = (properties: object): object => ({ type: 'object', properties, additionalProperties: false });

const schemaName = {
  ...text,
  description: 'A path, a URL, the name of a built-in schema, or "none" for a check of the syntax alone.',
};

const schemaList = {
  description: 'Several schemas, all of which apply.',
  type: 'array',
  minItems: 1,
  items: { ...text, description: 'A path, a URL or the name of a built-in schema.', not: { const: 'none' } },
};

const check = {
  ...closed({
    files: {
      description: 'A glob or a list of them. "!glob" leaves some out.',
      anyOf: [text, { type: 'array', minItems: 1, items: text }],
    },
    forbid: { ...text, description: 'XPath for XML, or JSONPath, which starts with $, for JSON, YAML and TOML.' },
    message: { ...text, description: 'What each finding says.' },
    help: { ...text, description: 'The next step.' },
    namespaces: {
      description: "The namespaces of XPath's prefixes, where the files do not declare them.",
      type: 'object',
      additionalProperties: text,
    },
  }),
  required: ['files', 'forbid', 'message'],
};

const limit = (name: keyof Limits, type: string, description: string): object => ({
  [name]: { description, type, exclusiveMinimum: 0, default: defaultLimits[name] },
});

/** `ruleNames` lets an editor complete them. The command checks them itself, to give a better message. */
export function configSchema(ruleNames?: string[]): object {
  const rules = { $ref: '#/definitions/rules' };
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'schemagate config',
    ...closed({
      $schema: text,
      $import: { description: 'Other configs to merge into this one.', type: ['string', 'array'], items: text },
      schemas: {
        description: 'Maps globs to schemas. The last matching glob wins.',
        type: 'object',
        propertyNames: text,
        additionalProperties: {
          anyOf: [
            schemaName,
            schemaList,
            closed({ schema: { anyOf: [schemaName, schemaList] }, syntax: { enum: syntaxNames }, rules }),
          ],
        },
      },
      checks: {
        description: 'Rules of your own, by id. Each node that "forbid" selects is a finding of custom/<id>.',
        type: 'object',
        additionalProperties: check,
      },
      ignore: texts('Globs of files and folders to leave unchecked.'),
      rules,
      locations: {
        description: 'Maps a URL, a URL prefix that ends in "/", or a public id to a local path.',
        type: 'object',
        additionalProperties: text,
      },
      xml: closed({
        dtd: { description: 'When to validate against a DTD.', enum: ['auto', 'always', 'never'] },
        catalogs: texts('Paths of OASIS XML catalogs.'),
        xsd: { description: 'The version of XML Schema.', enum: ['auto', '1.0', '1.1'] },
        engine: {
          description: 'A binding of libxml2, which then gives the verdict on XSD too.',
          enum: ['wasm', 'libxmljs2'],
        },
      }),
      fetch: closed({
        catalog: {
          description: "A URL or a path in place of SchemaStore's catalog, or false for none.",
          anyOf: [text, { const: false }],
        },
        allowHosts: texts('Hosts that a checked file may name although their addresses are private.'),
        timeout: {
          description: 'How many seconds a server may stay silent.',
          type: 'number',
          exclusiveMinimum: 0,
          maximum: 3600,
        },
        strict: {
          description: 'Makes all findings of a schema that the catalog chose errors, not only clear slips.',
          type: 'boolean',
          default: false,
        },
      }),
      limits: closed({
        ...limit('fileSize', 'number', 'The largest file in MiB, after gunzip too.'),
        ...limit('depth', 'integer', 'Levels of nested elements, arrays or objects.'),
        ...limit('expansion', 'integer', 'The characters that entities, or the values that aliases, may add.'),
        ...limit('findings', 'integer', 'Findings listed for one file; the rest are counted.'),
        ...limit('seconds', 'number', 'The time to validate a small file; a large one gets more.'),
      }),
    }),
    definitions: {
      rules: {
        description: 'Sets the level of a rule, or of a family such as "android/*".',
        type: 'object',
        ...(ruleNames && { propertyNames: { anyOf: [{ enum: ruleNames }, { pattern: '^(custom|schematron)/' }] } }),
        additionalProperties: { enum: ['error', 'warning', 'off'] },
      },
    },
  };
}
