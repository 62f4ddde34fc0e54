import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { expectGuardedCommits } from '../support/hooks.js';
import { lockOurVersions, npm, ourClone, packTarball, quietNpm } from '../support/package.js';
import { command, checkout, project } from '../support/project.js';

const timeout = 600_000;

const nodeProject = () =>
  lockOurVersions(project({ 'package.json': { name: 'app', private: true }, '.gitignore': 'node_modules\n' }));

function installed(user, args) {
  const file = user.path(path.join('node_modules/schemagate', path.relative(checkout, command)));
  return user.exec(process.execPath, [file, ...args], { env: quietNpm });
}

function expectWorkingInstall(user) {
  user.write({
    'count.xsd': '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="count" type="int"/></schema>',
    'a.xml':
      '<count xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="count.xsd">x</count>',
    'port.json': { properties: { port: { type: 'integer' } } },
    'b.yaml': '# yaml-language-server: $schema=port.json\nport: high\n',
    'c.toml': 'a = \n',
  });
  const { stdout, stderr } = installed(user, ['--format', 'json', '--jobs', '2', 'a.xml', 'b.yaml', 'c.toml']);
  expect(stderr).toBe('');
  const families = JSON.parse(stdout).files.map(({ findings }) => findings.map(({ rule }) => rule.split('/')[0]));
  expect(families).toEqual([['xsd'], ['json-schema'], ['toml']]);
}

describe('the packed tarball', { timeout }, () => {
  test('runs with no install script: as a command, as a library, and from a plain hook', () => {
    const tools = nodeProject();
    npm(tools, ['install', '--ignore-scripts', packTarball()]);
    expectWorkingInstall(tools);
    const script = `import { lint } from 'schemagate'; console.log((await lint({ paths: ['c.toml'] })).summary.errors);`;
    expect(tools.exec(process.execPath, ['--input-type=module', '-e', script]).stdout).toBe('1\n');

    const user = project({ 'README.md': '' }).commit();
    const env = { PATH: tools.path('node_modules/.bin') + path.delimiter + process.env.PATH };
    user.git('config', 'core.hooksPath', '.githooks');
    const init = user.exec('schemagate', ['init', '--yes', '--no-fetch'], { env, shell: process.platform === 'win32' });
    expect(init.status, init.stderr).toBe(0);
    expectGuardedCommits(user, { env });
  });

  test.each([[['es2022']], [['es2022', 'dom']]])('has the DOM and its types, with lib %j', (lib) => {
    const user = nodeProject().write({
      'tsconfig.json': { compilerOptions: { strict: true, module: 'nodenext', lib, types: [] }, files: ['use.mts'] },
      'use.mts': `import { parseXml, type Dom } from 'schemagate';
        const { document, rangeOf, serialize } = await parseXml('<a><b/></a>');
        const b: Dom.Element | undefined = document?.getElementsByTagName('b')[0];
        // @ts-expect-error: so the types are more than "any"
        b?.setAttribute('c', 1);
        if (!b || rangeOf(b)?.start.column !== 4 || serialize() !== '<a><b c="1"/></a>') throw new Error(serialize());
        ${lib.includes('dom') ? `await parseXml(new Blob(['<a/>']).stream());` : ''}`,
    });
    npm(user, ['install', '--ignore-scripts', packTarball()]);
    expect(user.exec(process.execPath, [`${checkout}/node_modules/typescript/bin/tsc`]).stdout).toBe('');
    expect(user.exec(process.execPath, ['use.mjs'])).toMatchObject({ status: 0, stderr: '' });
  });

  test('guards commits through the husky and lint-staged that init installs', () => {
    const user = nodeProject().commit();
    npm(user, ['install', '--save-dev', packTarball()]);
    const { status, stderr } = installed(lockOurVersions(user), ['init', '--yes', '--no-fetch']);
    expect(status, stderr).toBe(0);
    expect(Object.keys(JSON.parse(user.read('package.json')).devDependencies)).toEqual([
      'husky',
      'lint-staged',
      'schemagate',
    ]);
    expectGuardedCommits(user);
  });
});

test('a clone builds itself when installed from a git URL', { timeout }, () => {
  const user = nodeProject().stage();
  npm(user, ['install', '--allow-git=root', `git+${pathToFileURL(ourClone().root).href}`]);
  expectWorkingInstall(user);
  expect(fs.existsSync(user.path('node_modules/schemagate/src'))).toBe(false);
  expect(user.exec('git', ['config', 'core.hooksPath']).stdout).toBe('');
});
