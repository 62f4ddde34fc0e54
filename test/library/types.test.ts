import fs from 'node:fs';
import { expect, test } from 'vitest';
import { checkout, project } from '../support/project.js';

test("the types stand without Node's own, and catch a wrong option", () => {
  const repo = project({
    'tsconfig.json': {
      compilerOptions: { strict: true, module: 'nodenext', lib: ['es2022'], types: [], noEmit: true },
    },
    'use.mts': `import { createChecker, lint, XmlReader, type Config, type Report } from 'schemagate';
      export const config: Config = { xml: { dtd: 'never' }, checks: { a: { files: '*', forbid: '/', message: 'No' } } };
      export const report: Report = await lint({ paths: ['a'] });
      export const line = (await (await createChecker()).check('', 'a.xml'))?.findings[0]?.range.start.line;
      new XmlReader((event) => event.type === 'start' && event.attributes).end();
      await lint({ stage: true });`,
  });
  for (const name of ['package.json', 'dist/types']) {
    fs.cpSync(`${checkout}/${name}`, repo.path(`node_modules/schemagate/${name}`), { recursive: true });
  }
  const { stdout } = repo.exec(process.execPath, [`${checkout}/node_modules/typescript/bin/tsc`]);
  expect(stdout).toMatch(/^use\.mts\(6,\d+\): error .*'stage'.*\s*$/);
});
