import { expect, test } from 'vitest';
import { blocksOf } from '../support/docs.js';
import { linkFolder } from '../support/package.js';
import { checkout, project } from '../support/project.js';

const blocks = blocksOf('docs/own-rules.md');

test.each(['A check', 'Schematron', 'JSound', 'A program'])('%s: the example gives the report below it', (heading) => {
  const own = blocks.filter((block) => block.heading === heading);
  const user = project(Object.fromEntries(own.slice(0, -1).map(({ file, text }) => [file, text])));
  const program = own.find(({ language }) => language === 'js');
  if (program) linkFolder(checkout, user.path('node_modules/schemagate'));
  const result = program ? user.exec(process.execPath, [program.file]) : user.run(['--format', 'compact']);
  expect(result).toMatchObject({ status: 1, stdout: own.at(-1).text });
});
