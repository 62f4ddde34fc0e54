import { examplesIn, type RuleExample, type RuleTable } from '../../findings/rule.js';

const workflow = examplesIn('.github/workflows/ci.yml');
const job = 'on: push\njobs:\n  test:\n    runs-on: ubuntu-latest\n    steps:\n      - run: make';

/** The two texts follow the first step of a job. */
const example = (bad: string, good: string): RuleExample => workflow(`${job}\n${bad}`, `${job}\n${good}`);

export const githubRules = {
  'github/conflicting-keys': {
    level: 'error',
    summary: 'Two keys of a workflow or an action exclude each other.',
    description:
      'A step has either `run` or `uses`, a job either has steps or calls a workflow, and an event has a filter or its `-ignore` form.',
    example: example('      - uses: actions/checkout@v5\n        run: make', '      - uses: actions/checkout@v5'),
  },
  'github/constant-condition': {
    level: 'warning',
    summary: 'A condition has text outside its `${{ }}`, so it is always true.',
    description:
      'GitHub joins the result of the expression and the text around it into a string, and a string that is not empty is true. The line break that ends a `|` or `>` block is such text too.',
    example: example("        if: ${{ github.ref_name }} == 'main'", "        if: github.ref_name == 'main'"),
  },
  'github/duplicate-name': {
    level: 'error',
    summary: 'Two steps have one id, or two keys differ only in letter case.',
    description: 'GitHub ignores letter case when it compares ids and keys, and refuses one that is given twice.',
    example: example('    env:\n      HTTP_PROXY: a\n      http_proxy: a', '    env:\n      HTTP_PROXY: a'),
  },
  'github/invalid-expression': {
    level: 'error',
    summary: 'An expression does not parse, or uses a name that GitHub does not offer at that place.',
    description:
      'GitHub reads every `${{ }}`, even in a comment of a script, and each key has its own contexts and functions. A function or a property that is near no known one is a warning, since it may be new.',
    example: example('      - run: echo ${{ secret.TOKEN }}', '      - run: echo ${{ secrets.TOKEN }}'),
  },
  'github/invalid-needs': {
    level: 'error',
    summary: 'A job needs one that does not exist, or jobs need each other in a circle.',
    description:
      '`needs` takes the keys under `jobs`, not the values of `name`. GitHub starts no job of such a workflow.',
    example: example('    needs: build', '    needs: []'),
  },
  'github/invalid-value': {
    level: 'error',
    summary: 'A value in a workflow or an action has the wrong type or form.',
    description:
      'This covers types, fixed choices, ids, `uses`, `cron` and `shell`. An event or an activity type that is near no known one is a warning, since it may be new.',
    example: example('      - uses: actions/checkout', '      - uses: actions/checkout@v5'),
  },
  'github/missing-key': {
    level: 'error',
    summary: 'A workflow or an action lacks a key that GitHub requires.',
    description:
      'A job needs `runs-on` and `steps` unless it calls a workflow, and a step needs `run` or `uses`. In a composite action, `run` needs `shell`.',
    example: example('      - name: Test', '      - name: Test\n        run: make test'),
  },
  'github/undefined-reference': {
    level: 'warning',
    summary: 'An expression reads a step, a job, an output, an input or a matrix key that is not defined.',
    description: 'GitHub runs the workflow, and the expression silently gives an empty value.',
    example: example(
      '        id: build\n      - run: echo ${{ steps.biuld.outcome }}',
      '        id: build\n      - run: echo ${{ steps.build.outcome }}',
    ),
  },
  'github/unknown-key': {
    level: 'error',
    summary: 'A workflow or an action has a key that GitHub does not take at that place.',
    description:
      'A key that is misspelt, or belongs elsewhere, is an error. One that is near no known key is a warning, since it may be new.',
    example: example('    timeout_minutes: 5', '    timeout-minutes: 5'),
  },
} satisfies RuleTable;

declare module '../../findings/rule.js' {
  interface RuleTables {
    github: typeof githubRules;
  }
}
