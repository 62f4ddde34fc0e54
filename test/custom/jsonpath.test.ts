import { expect, test } from 'vitest';
import { check, marked, withCheck } from './support.js';

test.each([
  ['a.json', '{"a": [1, 20, {"b": 30}]}', '$..[?@ > 10]', ['20', '30']],
  ['a.json', '{"a": {"b": 1}, "c": [[1], null]}', "$['a', 'a', 'c'][*]", ['1', '[', 'null']],
  ['a.json', '{"a": {"b": 1}}', '$.a', ['"a"']],
  ['a.json', '{"a": 1}', '$', ['{']],
  ['a.jsonc', '// note\n{"runs-on": "x",}', ' $.runs-on\n', ['"x"']],
  ['a.jsonl', '{"n": 1}\n{"m": 2}\n{"n": 3}\n', '$.n', ['1', '3']],
  ['a.toml', '[[bin]]\nname = "a"\n[deps]\nx = { git = "u" }\ny = "1"\n', '$.deps[?@.git]', ['x']],
  ['a.toml', 'day = 2020-01-02\n', "$[?@ < '2021']", ['2020-01-02']],
  ['a.yaml', 'kind: A\nn: 1\n---\nkind: B\nn: 2\n', "$[?$.kind == 'B' && @ > 0]", ['2']],
  ['a.yaml', 'a: &a {n: 1}\nb: *a\nc: {<<: *a}\nd: {<<: *a, n: 2}\n', '$.*.n', ['1', '2']],
  ['a.yaml', 'password:\n', '$.password', ['password']],
  ['a.yaml', '# nothing\n', '$', []],
  ['a.yaml', '--- !Thing\nn: 1\n', '$.n', ['1']],
  ['a.conf', 'n = 1\n', '$.n', ['1']],
])('%s: %j, %s', (name, text, forbid, expected) => expect(marked(name, text, forbid)).toEqual(expected));

test.each([
  ["match(@, '8.*')", ['"80"']],
  ["match(@, '^a')", []],
  ["match(@, '8[.]')", []],
  ["search(@, '^a\\\\-\\\\d')", ['"a-1"']],
])('patterns: %s', (filter, expected) => {
  expect(marked('a.json', '["80", 81, ["82"], "a-1"]', `$[?${filter}]`)).toEqual(expected);
});

test.each([
  ["$[?@.n != 'x'].id", ['plain', 'none']],
  ["$[?!search(@.n, 'x')].id", ['plain', 'none']],
  ['$[?!@.n].id', ['none']],
  ["$[?!@[?@ == 'x']].id", ['plain', 'none']],
  ['$[?@.n].id', ['plain', 'tagged']],
  ["$[?@.n == 'x' || @.id == 'tagged'].id", ['tagged']],
])('no finding rests on an opaque value: %s', (forbid, expected) => {
  const text = '- {id: plain, n: y}\n- {id: tagged, n: !Ref x}\n- {id: none}\n- {id: merged, <<: !include b}\n';
  expect(marked('a.yaml', text, forbid)).toEqual(expected);
});

test('a template tag is text to a check, also where the schema passes over it', () => {
  const files = { 'a.yaml': '$schema: ./s.json\nn: "{{ x }}"\n', 's.json': { properties: { n: { type: 'integer' } } } };
  const { findings } = withCheck(check('a.yaml', "$[?search(@, 'x')]"), files).lint(['a.yaml']);
  expect(findings).toMatchObject([{ rule: 'custom/x', line: 2 }]);
});

test('an item is reported at its own path', () => {
  const { findings } = withCheck(check('a.yaml', '$.list[?!@.b]'), { 'a.yaml': 'list:\n  - a: 1\n' }).lint();
  expect(findings).toMatchObject([{ line: 2, documentPath: '/list/0' }]);
});

test('deep and long documents are searched whole', () => {
  const text = `${'['.repeat(500)}true,${'0,'.repeat(150_000)}true${']'.repeat(500)}`;
  expect(marked('a.json', text.replace(/(0,)+/, ''), '$..[?@ == true]')).toEqual(['true', 'true']);
  expect(marked('a.json', text.slice(498, -498), '$..*[?@ == true]')).toEqual(['true', 'true']);
  expect(marked('a.json', `{"a": ${text.slice(499, -499)}, "b": [1]}`, '$[?count(@.*) > 5]')).toEqual(['"a"']);
});
