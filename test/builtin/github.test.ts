import { createRequire } from 'node:module';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { project, temporaryFolder } from '../support/project.js';

const head = 'jobs:\n  a:\n    runs-on: ubuntu-latest\n';
const job = (keys) => `on: push\n${head}    steps: [run: make]\n${keys.replace(/^/gm, '    ')}\n`;
const step = (keys) => `on: push\n${head}    steps:\n${keys.replace(/^/gm, '      ')}\n`;
const on = (events) => `on:\n${events.replace(/^/gm, '  ')}\n${head}    steps: [run: make]\n`;
const jobs = (all) => `on: push\njobs:\n${all.replace(/^/gm, '  ').replaceAll('…', 'runs-on: x, steps: [run: y]')}\n`;
const echo = (expression) => step(`- run: echo \${{ ${expression} }}`);
const composite = (keys) => `runs:\n  using: composite\n  steps:\n${keys.replace(/^/gm, '    ')}\n`;

/** Checks every case in one run. A case is a text, then each finding as `severity rule text`. */
function expectFindings(cases, nameOf = (index) => `.github/workflows/${index}.yml`) {
  const { findings, report } = project(Object.fromEntries(cases.map(([text], at) => [nameOf(at), text]))).lint();
  expect(report.files.filter(({ schema }) => schema?.startsWith('github-'))).toHaveLength(cases.length);
  const found = cases.map(([text], index) => [
    text,
    ...findings
      .filter(({ path }) => path === nameOf(index))
      .map(({ severity, rule, at }) => `${severity} ${rule.split('/')[1]} ${at}`),
  ]);
  expect(found).toEqual(cases);
  return findings;
}

/** The parser imports JSON in a way that only a bundler takes. */
function bundledParser() {
  const outfile = `${temporaryFolder()}/parser.cjs`;
  buildSync({ entryPoints: ['@actions/workflow-parser'], bundle: true, outfile, format: 'cjs' });
  return createRequire(outfile)(outfile);
}

describe('a workflow', () => {
  test('has its keys checked, and a new one is only a warning', () => {
    const findings = expectFindings([
      [job('timeout-minuts: 5'), 'error unknown-key timeout-minuts'],
      [job('gpu-quota: 5'), 'warning unknown-key gpu-quota'],
      [job('constructor: 5'), 'warning unknown-key constructor'],
      [
        job('permissions: {content: read, telemetry: read}'),
        'error unknown-key content',
        'warning unknown-key telemetry',
      ],
      [jobs('a: {runs_on: x, steps: [run: y]}'), 'error unknown-key runs_on'],
      [jobs('a: {machine: x, steps: [run: y]}'), 'error unknown-key machine'],
      [jobs('a: {steps: [run: y]}'), 'error missing-key a'],
      [jobs('a: {runs-on: x}'), 'error missing-key a'],
      [jobs('a:\nruns-on: x\nsteps: [run: y]'), 'error unknown-key runs-on'],
      [jobs('a:\n  runs-on: x\nsteps: [run: y]'), 'error unknown-key steps'],
      [jobs('a: {env: {A: b}, runs-on: x, uses: ./.github/workflows/b.yml}'), 'error conflicting-keys env'],
      [step('- name: a'), 'error missing-key name'],
      [step('- script: make'), 'error unknown-key script'],
      [step('- with: {a: b}\n  run: make'), 'error conflicting-keys with'],
      [step('- uses: a/b@c\n  with:\n  x: 1\n  y: 2'), 'error unknown-key x'],
      [step('- name: a\n  run: b\n  name: c\n  uses: a/b@c'), 'error duplicate-key name'],
      [job('env: &env {A: b}\noutputs:\n  <<: *env'), 'error unknown-key <<'],
      [step('- run: |\n    <<: *a')],
      [job('strategy: {matrix: {os: [a], exclude: [{so: a}]}}'), 'error unknown-key so'],
      [`${job('name: a')}---\nb: 1\n`, 'error invalid-value b'],
      ['# on: push\n', 'warning missing-key '],
      ['version: 2\nupdates: []\n', 'warning missing-key version'],
    ]);
    expect(findings[0].help).toBe('Did you mean "timeout-minutes"?');
  });

  test('has its events checked', () => {
    expectFindings([
      [on('[push, repository_dispatch]')],
      [on('repository_dispatch: {types: a}')],
      [on('[pull_requests, teleport]'), 'error invalid-value pull_requests', 'warning invalid-value teleport'],
      [on('push:\nbranches: [a]'), 'error unknown-key branches'],
      [on('push: {branch: a}'), 'error unknown-key branch'],
      [on('push: {branches: }\ncreate: {}\nworkflow_dispatch: {inputs: }')],
      [on('pull_request: {tags: a}'), 'warning unknown-key tags'],
      [on('push: {paths: a, paths-ignore: b}'), 'error conflicting-keys paths-ignore'],
      [on('issues: {types: [opend, merged]}'), 'error invalid-value opend', 'warning invalid-value merged'],
      [on('schedule: {cron: 0 0 * * *}'), 'error invalid-value schedule'],
      [on('schedule: [cron: 0 24 * * *, cron: 0 0 * *]'), 'error invalid-value 24', 'error invalid-value 0 0 * *'],
      [on('schedule: [cron: "*/60 1-5,9 * jan MON-fri", cron: 0 0 * * 7]'), 'warning invalid-value 7'],
      [on('schedule: [{cron: 0 0 * * *, timezone: Europe/Pariss}]'), 'warning invalid-value Europe/Pariss'],
      [on('workflow_dispatch: {inputs: {a: {type: choice}}}'), 'error missing-key a'],
      [on('workflow_dispatch: {inputs: {a: {type: boolean, default: "true"}}}')],
      [on('workflow_call: {inputs: {a: {type: boolean, default: "true"}}}'), 'error invalid-value "true"'],
      [on('workflow_call: {secrets: {github_token: }}'), 'error invalid-value github_token'],
      [on('workflow_run: {types: completed}'), 'error missing-key workflow_run'],
    ]);
  });

  test('has its jobs and steps checked', () => {
    expectFindings([
      [jobs('a: {needs: biuld, …}\nbuild: {…}\nc: {needs: [a, BUILD], …}'), 'error invalid-needs biuld'],
      [jobs('a: {needs: c, …}\nb: {needs: a, …}\nc: {needs: b, …}\nd: {needs: c, …}'), 'error invalid-needs c'],
      [jobs('1a: {…}'), 'error invalid-value 1a'],
      [jobs('a: {uses: a/b@v1}'), 'error invalid-value a/b@v1'],
      [jobs('a: {runs-on: ubuntu-lastest, steps: [run: y]}'), 'warning invalid-value ubuntu-lastest'],
      [job('timeout-minutes: "5"'), 'error invalid-value "5"'],
      [job('env:'), 'error invalid-value env'],
      [job('strategy: {matrix: {os: []}}'), 'error invalid-value os'],
      [job('concurrency: {group: a, queue: max, cancel-in-progress: true}'), 'error conflicting-keys queue'],
      [job('services: {a: {image: ""}, b: ""}\nsnapshot: ${{ matrix.a }}\nstrategy: {matrix: {a: [b]}}')],
      [step('- {id: a, run: b}\n- {id: A, run: b}'), 'error duplicate-name A'],
      [step('- uses: ./\n- uses: docker://a\n- uses: a/b/c@d/e\n- uses: a/b@'), 'error invalid-value a/b@'],
      [step('- {run: a, shell: "perl {0}"}\n- {run: a, shell: bash -e}'), 'error invalid-value bash -e'],
    ]);
  });

  test('has its expressions checked', () => {
    expectFindings([
      [echo("format('{{{0}}}', 'a}}') && fromJSON(vars.A).*.b[0] || GITHUB['sha']")],
      [echo('github.ref = 1'), 'error invalid-expression ='],
      [echo('github.ref === 1'), 'error invalid-expression ==='],
      [echo('github.ref == "a b"'), 'error invalid-expression "a b"'],
      [echo('github.ref == main'), 'error invalid-expression main'],
      [echo('true &&'), 'error invalid-expression &&'],
      [echo('true and false'), 'error invalid-expression and'],
      [echo("contains('a', 'b'"), 'error invalid-expression ('],
      [echo("contains('a')"), 'error invalid-expression contains'],
      [echo("format('{0}{1}', 1)"), 'error invalid-expression {1}'],
      [
        echo('startWith(1, 2) || reverse(1)'),
        'error invalid-expression startWith',
        'warning invalid-expression reverse',
      ],
      [echo('github.reff || github.galaxy'), 'error invalid-expression reff', 'warning invalid-expression galaxy'],
      [echo('always()'), 'error invalid-expression always'],
      [echo(''), 'error invalid-expression ${{  }}'],
      [step('- run: echo ${{ github.sha }'), 'error invalid-expression ${{'],
      [step('- uses: a/b@${{ github.sha }}'), 'error invalid-expression ${{ github.sha }}'],
      [job('if: {{ github.sha }}'), 'error invalid-expression {{'],
      [step('- run: |\n    a: {{ env.A }}')],
      [job('if: env.A'), 'error invalid-expression env'],
      [job('if: ${{ github.sha }} == 1'), 'warning constant-condition ${{ github.sha }} == 1'],
      [echo('matrix.os || inputs.a'), 'warning undefined-reference os', 'warning undefined-reference a'],
      [job('name: ${{ matrix.os }}\nstrategy:\n  matrix: ${{ fromJSON(vars.M) }}')],
      [step('- run: ${{ steps.b.outcome }}\n- {id: b, run: c}'), 'warning undefined-reference b'],
      [jobs('a: {…}\nb: {needs: a, if: needs.a.outputs.c, …}'), 'warning undefined-reference c'],
      [step("- run: docker ps --format '{{.ID}}' ${{ secret.A }}"), 'error invalid-expression secret'],
      [step('- run: "${{ \'{{\' }} a }}"\n  timeout-minutes: "{{ minutes }}"')],
    ]);
  });

  test('has each finding at its place in every style of scalar', () => {
    const texts = [
      '- run: a\n    b ${{ secret.A }}',
      "- run: 'it''s ${{ ''a'' && secret.A }}'",
      '- run: "\\"\\u00e9\\n\\x20\\U0001F600 \\\n    ${{ secret.A }}"',
      '- run: | # ${{ a }}\n    😀\n\n      ${{ true &&\n    secret.A }}',
      '- run: &a !!str >-\n    a\n    ${{ secret.A }}\n- run: *a',
      "- if: >\n    'a\n\n    b' && secret.A\n  run: a",
      '- &a {run: a, env: {"${{ secret.A }}": b}}\n- *a',
    ].map(step);
    const withCrlf = texts.map((text) => text.replaceAll('\n', '\r\n'));
    expectFindings([...texts, ...withCrlf].map((text) => [text, 'error invalid-expression secret']));
  });

  test('gets a finding for each slip that the parser refuses when it reads the text itself', () => {
    const lines = step('- uses: a/b@c\n  with:\n    a: b\n- run: a\n  timeout-minutes: 1\n  env:\n    A: b').split(
      '\n',
    );
    const edits = [() => [], (line) => line.replace(/\w:/, ':'), (line) => line.replace(/: .*/, ': [{}]')];
    const texts = edits.flatMap((edit) =>
      lines.map((_, at) => lines.flatMap((each, index) => (index === at ? edit(each) : each)).join('\n')),
    );
    const { parseWorkflow, NoOperationTraceWriter } = bundledParser();
    const refused = texts.filter(
      (content) => parseWorkflow({ name: 'a', content }, new NoOperationTraceWriter()).context.errors.count > 0,
    );
    const { report } = project(
      Object.fromEntries(refused.map((text, at) => [`.github/workflows/${at}.yml`, text])),
    ).lint();
    expect(refused.length).toBeGreaterThan(20);
    expect(report.files.filter(({ findings }) => findings.length === 0)).toEqual([]);
  });
});

test('an action is checked as the runner reads it', () => {
  expectFindings(
    [
      ['runs: {using: Node20, main: a.js, post: b.js, post-if: success()}\nextra: 1\n'],
      ['runs: {using: node20, main: a.js, post-if: sucess()}', 'error invalid-expression sucess'],
      ['runs: {using: node18, main: a.js}', 'error invalid-value node18'],
      ['runs: {using: node40, main: a.js}', 'warning invalid-value node40'],
      ['runs: {using: docker}', 'error missing-key runs'],
      ['runs: {main: a.js}', 'error missing-key runs'],
      ['run:\n  using: docker\n  image: a', 'error unknown-key run'],
      [composite('- run: make'), 'error missing-key run'],
      [composite('- uses: a/b@c\n  if: secrets.A'), 'error invalid-expression secrets'],
      [composite('- uses: a/b@c\n  if: inputs.a && matrix.b'), 'warning undefined-reference a'],
      [composite('- &a {run: a - &b, shell: sh}'), 'warning invalid-value &a'],
      [
        `inputs: {a: {defualt: b, requird: true}}\n${composite('- uses: ./a')}`,
        'error unknown-key defualt',
        'warning unknown-key requird',
      ],
    ],
    (index) => `${index}/action.yml`,
  );
});

test('the help for a secret suits the kind of file', () => {
  const { findings } = project({
    '.github/workflows/a.yml': step('- run: a\n  if: secrets.A'),
    'action.yml': composite('- run: echo ${{ secrets.A }}\n  shell: sh'),
  }).lint();
  expect(findings.map(({ help }) => help)).toEqual([
    'Put the secret under "env", and read it there.',
    'Pass the secret to the action as an input.',
  ]);
});

describe('which files are taken', () => {
  const broken = job('needs: b');
  const schemasOf = ({ report }) =>
    Object.fromEntries(report.files.map(({ path, schemas }) => [path, schemas.map(({ name }) => name)]));

  test('only the workflows at the top of a repository, and only an action.yml that is an action', () => {
    const result = project({
      '.github/workflows/a.yml': broken,
      '.github/workflows/old/a.yml': broken,
      'fixture/.github/workflows/a.yml': broken,
      'model/action.yml': 'name: a\ndescription: b\nruns: 3\n',
    })
      .stage()
      .lint();
    expect(Object.values(schemasOf(result)).flat()).toEqual(['github-workflow']);
    expect(result.findings.map(({ path }) => path)).toEqual(['.github/workflows/a.yml']);
  });

  test("a file's own schema replaces the built-in only if it is there", () => {
    const hinted = (target) => `# yaml-language-server: $schema=${target}\n${broken}`;
    const result = project({
      'own.json': {},
      '.github/workflows/a.yml': hinted('../../own.json'),
      '.github/workflows/b.yml': hinted('https://schemas.test/a.json'),
    }).lint(['.github']);
    expect(Object.values(schemasOf(result))).toEqual([
      ['own.json'],
      ['github-workflow', 'https://schemas.test/a.json'],
    ]);
    expect(result.findings.map(({ rule }) => rule)).toEqual(['schema/unavailable', 'github/invalid-needs']);
  });

  test('a workflow is checked again when its own schema changes', () => {
    const repository = project({
      'own.json': {},
      '.github/workflows/a.yml': `# yaml-language-server: $schema=../../own.json\n${broken}`,
    }).commit();
    const { findings } = repository
      .write({ 'own.json': { required: ['name'] } })
      .stage()
      .lint(['--staged']);
    expect(findings.map(({ path }) => path)).toEqual(['.github/workflows/a.yml']);
  });
});
