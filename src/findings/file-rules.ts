import type { RuleTable } from './rule.js';

export const fileRules = {
  'file/encoding': {
    level: 'error',
    summary: 'The bytes of the file do not match its encoding.',
    description:
      'A reader decodes the file as its byte-order mark or its declaration says, and as UTF-8 otherwise. Save the file in that encoding, or declare the one that it really has.',
    example: {
      file: 'note.xml',
      bad: '<?xml version="1.0" encoding="UTF-16"?>\n<note/>\n',
      good: '<?xml version="1.0" encoding="UTF-8"?>\n<note/>\n',
    },
  },
  'file/merge-conflict': {
    level: 'error',
    summary: 'The file has the markers of a merge conflict.',
    description:
      'Git writes both sides of a conflict into the file, between <<<<<<<, ======= and >>>>>>> lines. Keep the lines that you want and remove the markers. Until then, the syntax errors of the file are not reported.',
    example: {
      file: 'app.json',
      bad: '{\n<<<<<<< HEAD\n  "port": 80\n=======\n  "port": 8080\n>>>>>>> topic\n}\n',
      good: '{\n  "port": 8080\n}\n',
    },
  },
  'file/unreadable': {
    level: 'error',
    summary: 'The file could not be read.',
    description: 'The system refused to open the file, or a compressed file is damaged. Nothing in it was checked.',
  },
  'file/limit': {
    level: 'error',
    summary: 'The file is past a limit on size, depth, expansion or time.',
    description:
      'Limits keep one file from stalling a commit or using up the memory. If the file is meant to be like this, raise the limit under "limits" in the config, or list the file under "ignore".',
    example: {
      file: 'deep.json',
      bad: '[[[[1]]]]\n',
      good: '[[1]]\n',
      beside: { '.schemagaterc.yaml': 'limits:\n  depth: 3\n' },
    },
  },
  'file/crash': {
    level: 'error',
    summary: 'schemagate failed while it checked the file.',
    description:
      'This is a bug in schemagate, not a mistake in the file. Please report it with the file and the version. Until it is mended, list the file under "ignore".',
  },
  'schema/unavailable': {
    level: 'warning',
    summary: 'The schema of the file is not here, so only its syntax was checked.',
    description:
      'The schema is missing, outside the repository, or remote and not fetched. This is a warning when the file itself names the schema, and an error with exit code 2 when the config or --schema does. "schemagate fetch" downloads remote schemas, and "locations" in the config maps a URL to a local copy.',
    example: {
      file: 'app.json',
      bad: '{ "$schema": "./gone.schema.json" }\n',
      good: '{ "$schema": "./app.schema.json" }\n',
      beside: { 'app.schema.json': '{ "type": "object" }\n' },
    },
  },
  'schema/not-applied': {
    level: 'warning',
    summary: 'The file has a schema, but was not validated against it.',
    description:
      'Something kept the schema from being applied, and no error says so. Usually that is a syntax error whose rule the config turns off or lowers to a warning: a file that cannot be read cannot be validated. Mend the syntax, or bind the file to "none" if it is not meant to be validated.',
    example: {
      file: 'app.json',
      bad: '{ "port": 80\n',
      good: '{ "port": 80 }\n',
      beside: {
        'app.schema.json': '{ "type": "object" }\n',
        '.schemagaterc.yaml': "schemas:\n  app.json: ./app.schema.json\nrules:\n  json/unclosed-bracket: 'off'\n",
      },
    },
  },
  'schema/invalid': {
    level: 'error',
    summary: 'A schema is broken, or written in a language that is not supported.',
    description:
      'The schema cannot be compiled, so the files that it describes had only a syntax check. This is a warning when a file itself names a schema that belongs to someone else: a fetched one, or one in node_modules.',
    example: {
      file: 'app.schema.json',
      bad: '{ "$schema": "http://json-schema.org/draft-07/schema#", "$ref": "#/definitions/gone" }\n',
      good: '{ "$schema": "http://json-schema.org/draft-07/schema#", "type": "object" }\n',
    },
  },
  'config/unmatched-glob': {
    level: 'warning',
    summary: 'A glob under "schemas", or a check, matches no file.',
    description:
      'The files that it was meant for are not validated. A glob starts from the folder of its config, and does not reach into a folder that has a config of its own. Files that git ignores do not count, and a glob that ends in a star takes only files of its schema’s format. Only a run over the whole project can tell. Correct the glob, or remove it.',
    example: {
      file: '.schemagaterc.yaml',
      bad: "schemas:\n  'package/*.json': package-json\n",
      good: "schemas:\n  'packages/*.json': package-json\n",
      beside: { 'packages/shop.json': '{ "name": "shop" }\n' },
    },
  },
  'suppression/unused': {
    level: 'warning',
    summary: 'A schemagate-ignore comment covers no finding.',
    description:
      'The mistake was mended, or the comment stands in the wrong place. Left there, it would hide the next real finding. It covers the next element or key with all inside it or, behind a value, that one.',
    example: {
      file: 'app.yaml',
      bad: 'port: 80\n# schemagate-ignore yaml/duplicate-key\nhost: a\n',
      good: 'port: 80\n# schemagate-ignore yaml/duplicate-key\nport: 81\n',
    },
  },
  'suppression/invalid': {
    level: 'warning',
    summary: 'A schemagate-ignore comment names no rule, or one that does not exist.',
    description:
      'A comment silences only the rules that it names, by id or by family as in xsd/*. Separate them with commas, and put a colon before the reason.',
    example: {
      file: 'app.yaml',
      bad: '# schemagate-ignore\nport: 80\n',
      good: 'port: 80\nport: 81 # schemagate-ignore yaml/duplicate-key: the last one wins\n',
    },
  },
} satisfies RuleTable;

declare module './rule.js' {
  interface RuleTables {
    file: typeof fileRules;
  }
}
