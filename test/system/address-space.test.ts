import { expect, test } from 'vitest';
import { command, project } from '../support/project.js';

test('under ulimit -v, workers start, and the advice for libxml2 works', () => {
  const repo = project({
    's.dtd': '<!ELEMENT count (#PCDATA)>',
    'a.xml': '<count>1</count>',
    'b.xml': '<count>2</count>',
  });
  const script = 'ulimit -v 1500000 && exec "$0" "$1" --jobs 2 --schema s.dtd a.xml b.xml';
  const run = (env) => repo.exec('bash', ['-c', script, process.execPath, command], { env });
  const [, advice] = /help: Set NODE_OPTIONS=(\S+)\.$/m.exec(run({}).stdout);
  expect(run({ NODE_OPTIONS: advice })).toMatchObject({ status: 0, stderr: '' });
});
