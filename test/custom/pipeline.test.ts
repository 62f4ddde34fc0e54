import { expect, test } from 'vitest';
import { createChecker, lint } from '../../dist/index.js';
import { serve } from '../fetch/servers.js';
import { project, rulesOf } from '../support/project.js';
import { portSchema } from '../support/samples.js';
import { expectValidSarif } from '../support/sarif.js';
import { check, latest, withCheck } from './support.js';

const unpinned = 'web:\n  image: web:latest\n';

test.each([
  ['a hint', { 'a.json': { $schema: './s.json', port: 'x' } }, {}],
  ['the config', { 'a.json': { port: 'x' } }, { schemas: { 'a.json': './s.json' } }],
])('a check comes on top of the schema from %s, even at the same place', (_, files, config) => {
  const schema = { ...portSchema, additionalProperties: true };
  const result = withCheck(check('a.json', '$.port'), { ...files, 's.json': schema }, config).lint(['a.json']);
  expect(rulesOf(result)).toEqual(['json-schema/type', 'custom/x']);
  expect(result.report.files[0].schemas.map(({ name }) => name)).toEqual(['s.json', 'custom/x']);
});

test("a check comes on top of the catalog's schema", async () => {
  const { url, routes } = await serve({ '/s.json': portSchema });
  routes['/catalog.json'] = { schemas: [{ url: `${url}/s.json`, fileMatch: ['app.json'] }] };
  const config = { fetch: { catalog: `${url}/catalog.json`, allowHosts: ['127.0.0.1'] } };
  const repo = withCheck(check('app.json', '$.port'), { 'app.json': { port: 'x' } }, config);
  expect(await repo.start(['fetch']).done).toMatchObject({ status: 0 });
  expect(rulesOf(repo.lint(['app.json'])).sort()).toEqual(['custom/x', 'json-schema/type']);
});

test('two checks with one message are two findings, beside those of the built-in', () => {
  const checks = { x: check('package.json', '$.name'), y: check('package.json', '$.name') };
  const repo = project({ 'package.json': { name: 'a', version: 1, schemagate: { checks } } });
  expect(rulesOf(repo.lint())).toEqual(['custom/x', 'custom/y', expect.stringMatching(/^(package-json|json-schema)/)]);
});

test('levels are set by id, by family and by glob', () => {
  const config = {
    rules: { 'custom/*': 'warning' },
    schemas: { 'b.yaml': { rules: { 'custom/x': 'error' } }, 'c.yaml': { rules: { 'custom/*': 'off' } } },
  };
  const { findings } = withCheck(latest, { 'a.yaml': unpinned, 'b.yaml': unpinned, 'c.yaml': unpinned }, config).lint();
  expect(findings.map(({ severity }) => severity)).toEqual(['warning', 'error']);
});

test('a file that cannot be read does not pass a check in silence', () => {
  const repo = withCheck(check('a.xml', '//a'), { 'a.xml': '<a>' }, { rules: { 'xml/*': 'off' } });
  expect(repo.lint().findings).toMatchObject([{ message: expect.stringMatching(/^The check custom\/x was not/) }]);
});

test('comments silence a check, and know its name', () => {
  const repo = withCheck(latest, {
    'a.yaml': `# schemagate-ignore custom/x\n${unpinned}`,
    'b.yaml': `# schemagate-ignore-file custom/*\n${unpinned}`,
    'c.yaml': '# schemagate-ignore custom/x\na: 1\n# schemagate-ignore custom/xx\nb: 1\n',
  });
  const { findings, report } = repo.lint();
  expect(report.summary.suppressed).toBe(2);
  expect(findings).toMatchObject([{ rule: 'suppression/unused' }, { help: 'Did you mean "custom/x"?' }]);
});

test('the baseline hides old findings, and not a new one in their place', () => {
  const repo = withCheck(check('a.xml', '//v'), { 'a.xml': '<r><v>1</v><v>2</v></r>' });
  expect(repo.run(['--write-baseline']).status).toBe(0);
  const { findings, report } = repo.write({ 'a.xml': '<r>\n<v>2</v><v>3</v></r>' }).lint();
  expect([report.summary.baselined, findings.map(({ at }) => at)]).toEqual([1, ['<v>3</v>']]);
});

test('a new, changed or raised check rechecks its files, and no others', () => {
  const rechecked = (before, after) => {
    const repo = project({ '.schemagaterc.json': before, 'a.yaml': unpinned, 'b.toml': '' }).commit();
    return repo.write({ '.schemagaterc.json': after }).stage().lint(['--staged']).paths.slice(1);
  };
  const checks = { x: latest };
  expect(rechecked({}, { checks })).toEqual(['a.yaml']);
  expect(rechecked({ checks }, { checks: { x: { ...latest, forbid: '$.web' } } })).toEqual(['a.yaml']);
  expect(rechecked({ checks, rules: { 'custom/x': 'off' } }, { checks })).toEqual(['a.yaml']);
  expect(rechecked({ checks }, { checks: { ...checks, y: check('*.toml', '$.a') } })).toEqual(['b.toml']);
});

const nested = () =>
  withCheck(latest, {
    'a.yaml': unpinned,
    'app/.schemagaterc.json': { checks: { x: check('*.yaml', '$.web'), y: check('*.xml', '/a', { help: 'Ask us.' }) } },
    'app/a.yaml': unpinned,
    'app/a.xml': '<a/>',
  });

test.each(['1', '3'])('each config has its own checks, on %s threads', (jobs) => {
  const { findings } = nested().lint(['--jobs', jobs]);
  expect(findings.map(({ at }) => at)).toEqual(['web:latest', '<a/>', 'web']);
});

test('SARIF describes the rule', () => {
  const log = JSON.parse(nested().run(['--format', 'sarif']).stdout);
  expectValidSarif(log);
  expect(log.runs[0].tool.driver.rules[1]).toMatchObject({
    id: 'custom/y',
    shortDescription: { text: 'Not here' },
    help: { text: expect.stringMatching(/^Ask us\. .* forbids \/a in \*\.xml/) },
  });
});

test('a message may have several lines and a full stop', () => {
  const repo = withCheck({ ...latest, message: 'Pin\nit.\n', help: 'Now.' }, { 'a.yaml': unpinned });
  expect(repo.run(['--format', 'compact']).stdout).toContain('Pin it. Now.');
});

test('explain knows the checks', () => {
  const repo = nested();
  const explain = (...args) => repo.run(['explain', ...args]);
  expect(explain('custom/y').stdout).toMatch(/^custom\/y \(error by default\)\nNot here\n\nAsk us\./);
  expect(explain('custom').stdout).toMatch(/^custom\/x +error +Not here\ncustom\/y /);
  expect(explain().stdout).toMatch(/^custom\/x /m);
  expect(explain('a.yaml').stdout).toMatch(/^Schema +custom\/x$/m);
  expect(explain('custom/yy')).toMatchObject({ status: 2, stderr: expect.stringContaining('did you mean custom/y?') });
  repo.write({ '.schemagaterc.json': { checks: 1 } });
  expect([explain().status, explain('custom/x').status]).toEqual([0, 2]);
});

test.each([
  ['a.json', JSON.stringify(['a'.repeat(60)]), "$[?match(@, '(a+)+b')]"],
  ['a.xml', `<r>${'<a/>'.repeat(2000)}</r>`, '//a[some $b in //a, $c in //a satisfies $b << $c and $c << $b]'],
])('a check keeps to the time limit: %s', (name, text, forbid) => {
  const repo = withCheck(check(name, forbid), { [name]: text }, { limits: { seconds: 0.2 } });
  expect(rulesOf(repo.lint([name]))).toEqual(['file/limit']);
});

test('findings past the cap are counted', () => {
  const repo = withCheck(check('a.json', '$.*'), { 'a.json': [1, 2, 3, 4, 5] }, { limits: { findings: 2 } });
  expect(repo.lint(['a.json']).report).toMatchObject({ files: [{ omitted: 3 }], summary: { errors: 5 } });
});

test('the library applies checks', async () => {
  const cwd = withCheck(latest, { 'a.yaml': unpinned }).root;
  expect((await lint({ cwd, cache: false })).summary.errors).toBe(1);
  const checker = await createChecker({ cwd, config: { checks: { y: check('*.xml', '/a') } } });
  expect(rulesOf(await checker.check('<a/>', 'b.xml'))).toEqual(['custom/y']);
  await expect(createChecker({ config: { checks: { y: check('*.xml', '/a[') } } })).rejects.toThrow('"y" is broken');
});
