import { describe, expect, test, vi } from 'vitest';
import { CodeStore } from '../../../src/data/json-schema/engine/code-store.js';
import { loadClosure } from '../../../src/data/json-schema/load/closure.js';
import { Schema } from '../../../src/data/json-schema/schema.js';
import { noCache } from '../../../src/files/cache.js';
import { defaultLimits } from '../../../src/findings/limits.js';
import { project } from '../../support/project.js';
import { dialects, workspace } from './support.js';

describe('a file that is a schema', () => {
  const check = async (schema, name = 'schema.json') =>
    (await workspace({})(JSON.stringify({ $schema: dialects[7], ...schema }), { name, schema: null })).problems;

  // prettier-ignore
  test.each([
    [{ requried: ['a'] }, '"requried"', 'Did you mean "required"?'],
    [{ items: { additionalproperties: false } }, '"additionalproperties"', 'Did you mean "additionalProperties"?'],
    [{ definitions: { unused: { min_length: 1 } } }, '"min_length"', 'Did you mean "minLength"?'],
    [{ items: { ref: '#' } }, '"ref"', 'Did you mean "$ref"?'],
    [{ format: 'e-mail' }, '"e-mail"', 'Did you mean "email"?'],
    [{ type: 'integer', minLength: 1 }, '"minLength"', 'Did you mean "minimum"?'],
    [{ type: ['array', 'null'], maxLength: 1 }, '"maxLength"', 'Did you mean "maxItems"?'],
    [{ type: 'object', items: { type: 'string' } }, '"items"', 'Did you mean the type "array"? If not, move the keyword or remove it.'],
  ])('is warned of %j', async (schema, at, help) => {
    expect(await check(schema)).toMatchObject([{ rule: 'json-schema/ineffective-keyword', at, help }]);
  });

  test.each([
    { 'x-type': 'a', markdownDescription: 'a', example: 1, nullable: true, errorMessage: { requried: ['a'] } },
    { defaultSnippets: [{ body: { requried: ['a'] } }], 'x-tool': { requried: ['a'] } },
    { requires: ['a'], $defs: {}, prefixItems: [{}], id: 'a', _required: ['a'], $type: 'a' },
    { properties: { requried: {}, item: {} }, definitions: { item: {} } },
    { const: { tpye: 'a' }, enum: [{ tpye: 'a' }], default: { tpye: 'a' }, examples: [{ tpye: 'a' }] },
    { type: 'string', types: ['a'], minimal: true },
    { $ref: '#/item', item: { type: 'string' } },
    { anyOf: ['guid', 'uint32', 'color', 'x-date'].map((format) => ({ format })) },
    { type: ['string', 'integer'], minLength: 1, minimum: 1 },
    { type: 'string', additionalProperties: true, uniqueItems: false, required: [] },
  ])('is not warned of %j', async (schema) => {
    expect(await check(schema)).toEqual([]);
  });

  test('is not warned in node_modules', async () => {
    expect(await check({ requried: ['a'] }, 'node_modules/a/schema.json')).toEqual([]);
  });

  test('still passes with the warning', () => {
    const { status, findings } = project({ 's.json': { $schema: dialects[7], requried: ['a'] } }).lint(['s.json']);
    expect([status, findings]).toMatchObject([0, [{ severity: 'warning', at: '"requried"' }]]);
  });
});

describe('a schema in use', () => {
  async function load(files, { cache = noCache, fragment = '' } = {}) {
    const sourceAt = (url) => {
      const name = url.replace('file:///', '');
      return { url, name, trusted: true, syntax: 'json', text: JSON.stringify(files[name]), value: files[name] };
    };
    const closure = await loadClosure(sourceAt('file:///s.json'), async ({ target }) => sourceAt(target));
    return Schema.of(closure, fragment, CodeStore.cached(cache, [JSON.stringify(files)]));
  }
  const warningsOf = async (schema) =>
    (await schema.warnings(defaultLimits)).map(({ resource, text, problems }) => [
      resource.name,
      ...problems.map(({ span }) => text.slice(span.start, span.end)),
    ]);
  function memoryCache() {
    const entries = new Map();
    return { read: (key) => entries.get(key), write: vi.fn((key, bytes) => entries.set(key, bytes)) };
  }

  test("has warnings for each of the project's own files, with a warm cache too", async () => {
    const others = ['node_modules/a.json', 'https://example.com/a.json'];
    const files = {
      's.json': { allOf: ['part.json', ...others].map(($ref) => ({ $ref })), requried: ['a'], format: 'e-mail' },
      ...Object.fromEntries(['part.json', ...others].map((name) => [name, { tpye: 'string' }])),
    };
    const cache = memoryCache();
    const expected = [
      ['s.json', '"requried"', '"e-mail"'],
      ['part.json', '"tpye"'],
    ];
    expect(await warningsOf(await load(files, { cache }))).toEqual(expected);
    CodeStore.cached(cache, [JSON.stringify(files)]).save();
    expect(await warningsOf(await load(files, { cache }))).toEqual(expected);
  });

  test('is only the part that a fragment names', async () => {
    const files = { 's.json': { Item: { requried: ['a'] }, other: { tpye: 'string' } } };
    expect(await warningsOf(await load(files, { fragment: '/Item' }))).toEqual([['s.json', '"requried"']]);
  });

  test('is searched only once if it has no warnings', async () => {
    const cache = memoryCache();
    for (let run = 0; run < 2; run++) expect(await warningsOf(await load({ 's.json': {} }, { cache }))).toEqual([]);
    expect(cache.write).toHaveBeenCalledTimes(1);
  });

  test('stays broken after it was searched', async () => {
    const [files, cache] = [{ 's.json': { items: { pattern: '(' } } }, memoryCache()];
    await warningsOf(await load(files, { cache }));
    expect(await (await load(files, { cache })).ownFailures(defaultLimits)).toMatchObject([{ kind: 'invalid' }]);
  });
});
