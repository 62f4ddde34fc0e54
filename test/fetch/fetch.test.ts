import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fetchProject, portIs, redirect, status } from './servers.js';

const service = (more = {}) =>
  fetchProject({
    routes: { '/service.json': portIs('integer') },
    catalog: { '/service.json': ['*.service.yaml', 'service.toml'], '/unused.json': ['unused.json'] },
    files: () => ({ 'apps/a.service.yaml': 'port: eighty\n' }),
    ...more,
  });

const pinnedPaths = (here) => Object.keys(here.lock().schemas).map((url) => url.replace(here.site.url, ''));
const storedFiles = (here) => fs.readdirSync(here.path('.schemagate/schemas'));
const snapshot = (here) => [
  here.read('.schemagate/lock.json'),
  ...storedFiles(here).map((name) => name + here.read(`.schemagate/schemas/${name}`)),
];

describe('fetch', () => {
  test('pins what the catalog offers, and checks then need no network', async () => {
    const here = await service({ config: () => ({ fetch: { strict: true } }) });
    const url = `${here.site.url}/service.json`;
    expect((await here.run([])).stdout).toContain('schemagate fetch');

    expect(await here.fetch()).toMatchObject({
      status: 0,
      stderr: '',
      stdout: `added      ${url}\nmatched    *.service.yaml -> ${url}\n1 schema pinned in .schemagate/. Commit that folder.\n`,
    });
    const sha256 = createHash('sha256')
      .update(JSON.stringify(portIs('integer')))
      .digest('hex');
    expect(here.lock()).toEqual({
      version: 1,
      schemas: { [url]: { file: `service-${sha256.slice(0, 16)}.schema`, sha256 } },
      globs: { [url]: ['*.service.yaml'] },
    });
    expect(here.site.requests).toEqual(['/catalog.json', '/service.json']);

    here.write({ 'new/b.service.yaml': 'port: true\n' });
    for (const args of [[], ['--jobs', '3']]) {
      const { rules, schemas, status } = await here.check(args);
      expect(rules).toEqual(['apps/a.service.yaml json-schema/type', 'new/b.service.yaml json-schema/type']);
      expect(Object.keys(schemas).join()).not.toContain('.schemagate/');
      expect(status).toBe(1);
    }
    expect(here.site.requests).toHaveLength(2);
  });

  test('leaves the files of a built-in alone, and keeps what an older lock pins for them', async () => {
    const workflow = 'on: push\njobs: { a: { runs-on: b, steps: [run: c] } }\n';
    const here = await service({
      routes: { '/workflow.json': { required: ['name'] }, '/action.json': {} },
      catalog: { '/workflow.json': ['**/.github/workflows/*.yml'], '/action.json': ['action.yml'] },
      files: () => ({ '.github/workflows/a.yml': workflow, 'action.yml': 'runs: { using: docker, image: a }\n' }),
    });
    here.stage();
    expect(await here.fetch()).toMatchObject({ status: 0 });
    expect(here.site.requests).toEqual(['/catalog.json']);

    // A file that the built-in declines brings in the glob that an older lock has.
    here.write({ 'fixture/.github/workflows/a.yml': `name: a\n${workflow}` });
    await here.fetch();
    expect(pinnedPaths(here)).toEqual(['/workflow.json']);
    fs.rmSync(here.path('fixture'), { recursive: true });
    expect(await here.check([])).toMatchObject({ status: 0, rules: [] });
    await here.fetch();
    expect(pinnedPaths(here)).toEqual(['/workflow.json']);
  });

  test('follows references, from where redirects end and with ".json" left out', async () => {
    const here = await service({
      routes: {
        '/service.json': redirect('/v2/service.json'),
        '/v2/service.json': { properties: { port: { $ref: 'parts/port' } } },
        '/v2/parts/port.json': { allOf: [{ $ref: '../number.yaml#/definitions/whole' }] },
        '/v2/number.yaml': 'definitions:\n  whole: { type: integer }\n',
      },
    });
    expect(await here.fetch()).toMatchObject({ status: 0, stderr: '' });
    expect(pinnedPaths(here)).toEqual(['/service.json', '/v2/number.yaml', '/v2/parts/port.json']);
    here.site.stop();
    expect((await here.check()).rules).toEqual(['apps/a.service.yaml json-schema/type']);

    fs.rmSync(here.path(`.schemagate/schemas/${storedFiles(here).find((name) => name.startsWith('port-'))}`));
    expect((await here.check()).status).toBe(2);
  });

  test('takes what the config names though no file needs it yet, and what local schemas refer to', async () => {
    const here = await fetchProject({
      routes: { '/a.json': { $ref: 'b.json' }, '/b.json': {}, '/c.json': {} },
      config: ({ url }) => ({ schemas: { 'later/*.yaml': `${url}/a.json`, 'other/*.yaml': './local.json' } }),
      files: ({ url }) => ({ 'local.json': { $ref: `${url}/c.json` } }),
    });
    await here.fetch();
    expect(pinnedPaths(here)).toEqual(['/a.json', '/b.json', '/c.json']);
  });

  test('fetches nothing for a file that is bound, built in, ignored or a template', async () => {
    const here = await fetchProject({
      catalog: { '/any.json': ['package.json', '*.service.yaml'] },
      config: ({ host }) => ({
        schemas: { 'none.service.yaml': 'none' },
        ignore: ['old/'],
        fetch: { allowHosts: [host] },
      }),
      files: ({ url }) => ({
        'package.json': { $schema: `${url}/package.json`, private: true },
        'pom.xml': `<project xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="${url}/pom.xsd"/>`,
        'none.service.yaml': `# yaml-language-server: $schema=${url}/none.json\na: 1\n`,
        'own.service.yaml': '# yaml-language-server: $schema=./own.json\na: 1\n',
        'own.json': {},
        'old/a.service.yaml': 'a: 1\n',
        'chart/Chart.yaml': 'name: a\n',
        'chart/templates/a.service.yaml': '{{ .Values }}\n',
      }),
    });
    expect((await here.fetch()).status).toBe(0);
    expect(here.site.requests).toEqual(['/catalog.json']);
    expect(here.lock()).toEqual({ version: 1, schemas: {}, globs: {} });
  });

  test('reports an ambiguous match and chooses nothing', async () => {
    const here = await service({ catalog: { '/one.json': ['*.service.yaml'], '/two.json': ['**/*.service.yaml'] } });
    const { status, stderr } = await here.fetch();
    expect(status).toBe(0);
    expect(stderr).toContain('the catalog is ambiguous for apps/a.service.yaml');
    expect(stderr).toContain(`"*.service.yaml": "${here.site.url}/one.json"`);
    expect(here.site.requests).toEqual(['/catalog.json']);
    expect((await here.check()).findings).toMatchObject([
      { severity: 'warning', message: expect.stringContaining('several schemas') },
    ]);
  });

  test('checks a catalog file with no known extension in the syntax of its tool', async () => {
    const here = await service({
      catalog: { '/service.json': ['.prettierrc', '**/settings/*'] },
      files: () => ({
        '.prettierrc': '{ port: eighty }\n',
        'settings/README': 'a: b: c\n',
        'settings/a.xml': '<a/>',
      }),
    });
    await here.fetch();
    expect((await here.check()).rules).toEqual(['.prettierrc json-schema/type']);
  });

  test('gives a Kubernetes manifest only a schema that is for one', async () => {
    const manifest = 'apiVersion: v1\nkind: Service\nmetadata: {}\nport: eighty\n';
    const here = await fetchProject({
      routes: { '/tool.json': portIs('integer'), '/kube.json': { ...portIs('integer'), required: ['apiVersion'] } },
      catalog: { '/tool.json': ['tool.yaml'], '/kube.json': ['kube.yaml'] },
      files: () => ({ 'tool.yaml': manifest, 'kube.yaml': manifest }),
    });
    await here.fetch();
    expect((await here.check()).rules).toEqual(['kube.yaml json-schema/type']);
  });

  test('writes no lock when every download fails', async () => {
    const here = await service({ routes: {} });
    expect((await here.fetch()).stderr).toContain('404 Not Found');
    expect(fs.existsSync(here.path('.schemagate'))).toBe(false);
  });

  test('reads a catalog from a path, or none', async () => {
    const here = await service({ config: () => ({ fetch: { catalog: false } }) });
    await here.fetch();
    expect(here.site.requests).toEqual([]);
    here.write({
      '.schemagaterc.json': { fetch: { catalog: './ours.json' } },
      'ours.json': here.site.routes['/catalog.json'],
    });
    await here.fetch();
    expect(here.site.requests).toEqual(['/service.json']);
  });

  test('goes on past a dead hint or catalog entry, and names the file', async () => {
    const here = await service({
      catalog: { '/service.json': ['*.service.yaml'], '/lost.json': ['lost.toml'] },
      config: ({ host }) => ({ fetch: { allowHosts: [host] }, rules: { 'schema/unavailable': 'off' } }),
      files: ({ url }) => ({
        'a.service.yaml': 'port: 1\n',
        'lost.toml': '',
        'b.json': { $schema: `${url}/gone.json` },
      }),
    });
    const { status, stderr } = await here.fetch();
    expect(status).toBe(0);
    expect(stderr).toContain(
      '/gone.json could not be downloaded: the server answered 404 Not Found\n  Needed by b.json.',
    );
    expect(stderr).toContain('Needed by lost.toml.');
    expect(pinnedPaths(here)).toEqual(['/service.json']);
    expect(Object.values(here.lock().globs)).toEqual([['*.service.yaml']]);
  });

  test.each([
    ['a schema that the config names', { '/a.json': undefined }, /a\.json could not be downloaded: .*404/],
    ['a schema that it refers to', { '/a.json': { $ref: 'gone.json' } }, /gone\.json could not be downloaded/],
    ['a schema that is no schema', { '/a.json': '{ broken' }, /a\.json.* is broken/],
    ['the catalog', { '/catalog.json': status(403) }, /the catalog .* answered 403/],
    ['a catalog in another format', { '/catalog.json': [] }, /is not JSON with a list of "schemas"/],
  ])('stops and changes nothing for trouble with %s', async (_, broken, message) => {
    const here = await service({
      routes: { '/a.json': {}, '/service.json': {} },
      config: ({ url }) => ({ schemas: { 'a.json': `${url}/a.json` } }),
    });
    here.write({ 'a.json': {} });
    await here.fetch();
    const before = snapshot(here);
    Object.assign(here.site.routes, { '/service.json': portIs('string') }, broken);
    const { status, stderr } = await here.fetch('--update');
    expect(stderr).toMatch(message);
    expect(status).toBe(2);
    expect(snapshot(here)).toEqual(before);
  });

  test('leaves the store whole when it is interrupted', async () => {
    const here = await service();
    await here.fetch();
    const before = snapshot(here);
    here.site.routes['/service.json'] = { $ref: 'slow.json' };
    const { child, done } = here.start(['fetch', '--update']);
    here.site.routes['/slow.json'] = (response) => response.write('{', () => child.kill('SIGINT'));
    expect((await done).status).not.toBe(0);
    expect(snapshot(here)).toEqual(before);
  });
});

describe('a later fetch', () => {
  test('keeps pins, even unneeded ones, and adds what is new', async () => {
    const here = await service();
    await here.fetch();
    const before = snapshot(here);
    Object.assign(here.site.routes, { '/service.json': portIs('string'), '/unused.json': {}, '/moved.json': {} });
    here.setCatalog({ '/moved.json': ['*.service.yaml'], '/unused.json': ['unused.json'] });
    expect((await here.fetch()).stdout).toBe('1 schema pinned in .schemagate/; nothing changed.\n');
    expect(snapshot(here)).toEqual(before);

    fs.rmSync(here.path('apps'), { recursive: true });
    here.write({ 'unused.json': {} });
    await here.fetch();
    expect(pinnedPaths(here)).toEqual(['/service.json', '/unused.json']);
    expect(snapshot(here)).toContain(before[1]);
  });

  test('with --update refreshes, prunes and says so', async () => {
    const here = await service({ routes: { '/service.json': { $ref: 'old.json' }, '/old.json': portIs('integer') } });
    here.write({ 'service.toml': '' });
    await here.fetch();
    fs.rmSync(here.path('service.toml'));
    here.write({ '.schemagate/schemas/README.md': 'ours' });
    here.site.routes['/service.json'] = portIs('string');
    expect((await here.fetch('--update')).stdout.replaceAll(here.site.url, '').split('\n')).toEqual([
      'removed    /old.json',
      'updated    /service.json',
      'unmatched  service.toml -> /service.json',
      '1 schema pinned in .schemagate/. Commit that folder.',
      '',
    ]);
    expect(storedFiles(here).sort()).toEqual(['README.md', expect.stringMatching(/^service-/)]);
    expect((await here.check()).status).toBe(0);
  });

  test('with --update keeps the pin of a schema that has gone from its server', async () => {
    const here = await service();
    await here.fetch();
    const before = snapshot(here);
    delete here.site.routes['/service.json'];
    expect(await here.fetch('--update')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('404 Not Found\n  Its pinned copy stays'),
    });
    expect(snapshot(here)).toEqual(before);
  });

  test('with --update stops when the server of a pinned schema is in trouble', async () => {
    const here = await service();
    await here.fetch();
    here.site.routes['/service.json'] = status(503, { 'retry-after': '3600' });
    const result = await here.fetch('--update');
    expect(result.stderr).toMatch(/503 Service Unavailable.*nothing was changed/s);
    expect(result.status).toBe(2);
  });
});
