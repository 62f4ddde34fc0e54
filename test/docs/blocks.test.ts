import path from 'node:path';
import { expect, test } from 'vitest';
import { nodeScript, writeScript } from '../init/set-up.js';
import { blocksOf, pages } from '../support/docs.js';
import { linkFolder } from '../support/package.js';
import { checkout, command, project } from '../support/project.js';

/** The blocks of the other pages are run with their own tools. */
const blocks = pages
  .filter((page) => !/(hooks|action|ci)\.md$/.test(page))
  .flatMap((page) => blocksOf(page).map((block) => ({ page, ...block })));

const blocksIn = (language, sign) => blocks.filter((block) => block.language === language && sign.test(block.text));

/** A sound project with the files that the blocks name. Nothing in it reaches the network. */
function example() {
  const user = project({
    '.gitignore': 'node_modules\n',
    '.schemagaterc.json': { fetch: { catalog: false } },
    'app/pom.xml':
      '<project><modelVersion>4.0.0</modelVersion><groupId>a</groupId><artifactId>b</artifactId><version>1</version></project>',
    'conf/a.json': {},
    'docs/a.xml': '<a/>',
    'feed.xml': '<feed><entry/></feed>',
    'order.schema.json': { type: 'object' },
    'sitemap.xml':
      '<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"><url><loc>https://example.com/</loc></url></urlset>',
  });
  linkFolder(checkout, user.path('node_modules/schemagate'));
  writeScript(user, '../bin/schemagate', nodeScript(command));
  writeScript(user, '../bin/reviewdog', '#!/bin/sh\nexec grep "<checkstyle"\n');
  return writeScript(user, '../bin/npx', '#!/bin/sh\nexec "$@"\n').commit();
}

test.each(blocksIn('sh', /\bschemagate\b/))('$page, $heading: the commands pass', ({ text }) => {
  const user = example();
  // The package's own tests install it, and those of init answer its questions.
  const script = text.replace(/^npm install .*/m, '').replace(/schemagate init/, '$& --dry-run');
  const env = { PATH: user.path('../bin') + path.delimiter + process.env.PATH };
  const { status, stdout, stderr } = user.exec('sh', ['-ec', script], { env });
  expect([status, stdout], stderr).toEqual([0, expect.stringMatching(/\S/)]);
});

const configKeys = /^(schemas|checks|ignore|rules|locations|xml|fetch|limits):/m;

test.each(blocksIn('yaml', configKeys))('$page, $heading: the config loads', ({ text }) => {
  const user = project({ '.schemagaterc.yaml': text, 'unbound.toml': 'a = 1\n' });
  expect(user.lint(['unbound.toml'])).toMatchObject({ status: 0, stderr: '', paths: ['unbound.toml'] });
});

test.each(blocksIn('js', /from 'schemagate'/))('$page, $heading: the program runs', ({ text }) => {
  const user = example().write({ 'program.mjs': text });
  expect(user.exec(process.execPath, ['program.mjs'])).toMatchObject({ status: 0, stderr: '' });
});

test('the ignore comments silence what they name', () => {
  const [[yaml], [xml]] = ['yaml', 'xml'].map((language) => blocksIn(language, /schemagate-ignore/));
  const { report } = project({
    '.schemagaterc.json': { schemas: { 'a.yaml': './s.json' } },
    's.json': { properties: { port: { type: 'integer' } }, additionalProperties: false },
    'a.yaml': yaml.text,
    'pom.xml': `${xml.text}<projcet/>`,
  }).lint();
  expect(report.summary).toMatchObject({ errors: 0, warnings: 0, suppressed: 3 });
});
