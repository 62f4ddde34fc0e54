import { _, Ajv, type Code, type CodeKeywordDefinition, type KeywordCxt, type SchemaObject } from 'ajv';
import standalone from 'ajv/dist/standalone/index.js';
import { regExpOf } from '../graph/patterns.js';
import { formats } from './formats.js';
import type { ownKeywords } from './own-keywords.js';

function keyword(
  name: string,
  type: CodeKeywordDefinition['type'],
  condition: (context: KeywordCxt) => Code,
): CodeKeywordDefinition {
  return { keyword: name, type, code: (context) => context.pass(condition(context)) };
}

function own(type: CodeKeywordDefinition['type'], names: (keyof typeof ownKeywords)[]): CodeKeywordDefinition[] {
  return names.map((name) =>
    keyword(`own:${name}`, type, ({ data }) => _`host.accepts(helpers.ownKeywords[${name}](host, node, ${data}))`),
  );
}

/** Only the verdict is used, and the code that builds error objects would be most of a unit. */
const withoutErrors: CodeKeywordDefinition = {
  keyword: 'withoutErrors',
  code(context) {
    const valid = context.gen.name('valid');
    context.subschema({ keyword: 'withoutErrors', createErrors: false }, valid);
    context.ok(valid);
  },
};

function createAjv(): Ajv {
  const regExp = Object.assign((pattern: string) => regExpOf(pattern), { code: 'helpers.regExpOf' });
  const ajv = new Ajv({
    meta: false,
    validateSchema: false,
    addUsedSchema: false,
    strict: false,
    logger: false,
    ownProperties: true,
    loopEnum: 20,
    loopRequired: 8,
    formats,
    code: { source: true, regExp, formats: _`helpers.formats` },
  });
  ajv.removeKeyword('multipleOf');
  return ajv.addVocabulary([
    withoutErrors,
    keyword('multipleOf', 'number', ({ data, schemaCode }) => _`helpers.isMultipleOf(${data}, ${schemaCode})`),
    keyword('link', [], ({ data, schemaCode }) => _`host.accepts(host.judge(links[${schemaCode}], ${data}))`),
    ...own([], ['enum', 'datatype', 'anyOf', 'oneOf', 'not', 'if']),
    // Ajv may skip what comes after a tuple if the array is shorter than that.
    ...own('array', ['uniqueItems', 'uniqueKeys', 'contains', 'unevaluatedItems']).map((one) => ({
      ...one,
      before: 'items',
    })),
    ...own('object', ['members', 'unevaluatedProperties']),
  ]);
}

let idleAjv: Ajv | undefined;

/** Turns the text of a unit into the body of a function of `module`, `helpers`, `host`, `node` and `links`. */
export function compileUnit(text: string): string {
  // An instance that the time limit interrupts may be inconsistent, so it is not reused.
  const ajv = idleAjv ?? createAjv();
  idleAjv = undefined;
  const code = standalone.default(ajv, ajv.compile({ withoutErrors: JSON.parse(text) as SchemaObject }));
  idleAjv = ajv;
  return code.replace(/require\("ajv\/dist\/runtime\/(\w+)"\)\.default/g, 'helpers.$1');
}
