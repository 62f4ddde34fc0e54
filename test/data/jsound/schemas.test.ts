import { expect, test } from 'vitest';
import { blocksOf } from '../../support/docs.js';
import { project } from '../../support/project.js';
import { atomic, check, object, verbose } from './support.js';

const named = (type, name = 't') => ({ name, ...type });
const derived = (base, own) => verbose(named(base, 'b'), named({ ...own, baseType: 'b' }));
const field = (more) => ({ kind: 'object', content: [{ name: 'a', type: 'string', ...more }] });

test.each([
  [{ t: { a: 'string|intger' } }, 'intger', 'Did you mean "integer"?'],
  [{ t: { a: 'number' } }, '"number"', 'Did you mean "decimal"?'],
  [{ t: { a: 'integer=many' } }, 'many', 'must be an integer'],
  [{ t: { a: 'u={"n":true}' }, u: { n: 'date' } }, '"u={\\"n\\":true}"', '"default.n" must be a date'],
  [{ t: { a: 'date', '!a': 'date' } }, '"!a"', 'declared twice'],
  [{ t: ['date', 'time'] }, '["date","time"]', 'must have 1 item type'],
  [{ t: 'u', u: 't?' }, 't', 'in terms of itself'],
  [{ date: 'string' }, '"date"', 'is built in'],
  [{}, '{}', 'declares no type'],
  [verbose({ name: 't', knd: 'object' }), '"knd"', 'Did you mean "kind"?'],
  [verbose(named(field({ requird: true }))), '"requird"', 'Did you mean "required"?'],
  [verbose(named(atomic('string', { minInclusive: 1 }))), '"minInclusive"', 'does not apply'],
  [verbose(named(atomic('date', { minInclusive: 'soon' }))), '"soon"', 'must be a date'],
  [verbose(named(atomic('string', { pattern: '(' }))), '"("', 'never closed'],
  [verbose(named(atomic('string', { enumeration: ['a', 1] }))), '1', 'must be a string'],
  [derived(atomic('string', { maxLength: 3 }), { kind: 'atomic', maxLength: 4 }), '4', 'only narrow'],
  [derived(atomic('integer', { maxInclusive: 3 }), { kind: 'atomic', maxInclusive: 4 }), '4', 'only narrow'],
  [derived(atomic('string'), { kind: 'object' }), '"b"', 'must be an object type'],
  [derived(object({}, { closed: true }), object({}, { closed: false })), 'false', 'cannot be open'],
  [derived(field({ required: true }), field({ required: false })), 'false', 'requires "a"'],
  [derived(field({}), field({ type: 'value' })), '"value"', 'only narrow'],
])('a committed schema %j has one mistake, at %s', (schema, at, words) => {
  const { status, findings } = project({ 's.jsound.json': JSON.stringify(schema) }).lint();
  expect([status, findings]).toMatchObject([1, [{ rule: 'schema/invalid', at }]]);
  expect(`${findings[0].message} ${findings[0].help}`).toContain(words);
});

test('a broken schema ends the run, and is marked in its own file', () => {
  const { status, findings } = check({ t: { a: 'strng' } }, 'a.json', '{}');
  expect(status).toBe(2);
  expect(findings).toContainEqual(expect.objectContaining({ path: 's.jsound.json', at: '"strng"' }));
});

test('constraints get a warning, and the rest applies', () => {
  const { marks } = check(verbose(named(atomic('integer', { constraints: ['$$ gt 1'] }))), 'a.json', 'true');
  expect(marks).toEqual(['type true', 'ineffective-keyword "constraints"']);
});

test.each([
  ['', 'has the types "person" and "team"', 's.jsound.json#team'],
  ['#taem', 'has no type "taem"', 'Did you mean "team"?'],
])('the type %j of several', (type, message, help) => {
  expect(check({ person: {}, team: ['person'] }, 'a.json', '[]', type)).toMatchObject({
    status: 2,
    findings: [{ message: expect.stringContaining(message), help: expect.stringContaining(help) }],
  });
});

test.each([
  ['s.json', { t: { a: 'string' } }, 1],
  ['s.json', verbose(named(object({ a: 'string' }))), 1],
  ['s.json#items', { items: { a: 'string' } }, 1],
  ['s.json', { t: { a: 'strng' } }, 2],
  ['s.jsound.yaml#my type', 'my type: { a: string }', 1],
  ['s.jsound', '{ "format": { "a": "string" } }', 1],
  ['s.json', { title: 'string', description: 'date' }, 0],
  ['s.json', { t: { type: 'object', properties: { a: { type: 'string' } } } }, 0],
  ['s.json', { required: ['a'], t: { a: 'string' } }, 0],
  ['s.json#/t', { t: { a: 'string' } }, 0],
  ['s.json#t', { t: { a: 'string' }, definitions: { t: { $anchor: 't' } } }, 0],
  ['s.jsound.json', { type: 'object', properties: { a: { type: 'integer' } } }, 0],
  ['s.jsound.json', { $schema: 'http://json-schema.org/draft-07/schema#', title: 'A' }, 0],
  ['c#.json', { required: ['b'] }, 1],
])('%s with %j is taken for the right language', (name, schema, status) => {
  const files = { [name.replace(/(?<=\.\w+)#.*/, '')]: schema, 'a.json': { a: 1 } };
  const user = project({ ...files, '.schemagaterc.json': { schemas: { 'a.json': `./${name}` } } });
  expect(user.lint().status).toBe(status);
});

test("the page's schemas are sound", () => {
  const schemas = blocksOf('docs/jsound.md').filter(({ language }) => language === 'json');
  const user = project(Object.fromEntries(schemas.map(({ text }, index) => [`${index}.jsound.json`, text])));
  expect(user.lint()).toMatchObject({ findings: [], report: { summary: { withSchema: 2 } } });
});
