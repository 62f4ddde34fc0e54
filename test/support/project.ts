import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';

export const checkout = path.resolve(import.meta.dirname, '../..');
export const command = path.join(
  checkout,
  JSON.parse(fs.readFileSync(`${checkout}/package.json`, 'utf8')).bin.schemagate,
);

/** A folder that is removed when the test ends. */
export function temporaryFolder() {
  const folder = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), 'schemagate-')));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

function isolatedEnvironment(home) {
  const ambient =
    /^(GIT_|GITHUB_|RUNNER_|SCHEMAGATE_|XML_CATALOG_FILES$|(FORCE|NO)_COLOR$|CI$|COLUMNS$|PRE_COMMIT|(HTTPS?|NO)_PROXY$)/i;
  const identity = ['AUTHOR', 'COMMITTER'].flatMap((role) => [
    [`GIT_${role}_NAME`, 'test'],
    [`GIT_${role}_EMAIL`, 'test@example.com'],
  ]);
  return {
    ...Object.fromEntries([...Object.entries(process.env).filter(([name]) => !ambient.test(name)), ...identity]),
    XDG_CACHE_HOME: path.join(home, 'cache'),
    GIT_CONFIG_GLOBAL: path.join(home, 'gitconfig'),
    GIT_CONFIG_NOSYSTEM: '1',
  };
}

/** The text that a range of a report covers. */
export function textAt(text, { start, end }) {
  const lines = text.replace(/^\ufeff/, '').split(/(?<=\n|\r(?!\n))/);
  const offset = ({ line, column }) => lines.slice(0, line - 1).join('').length + column - 1;
  return lines.join('').slice(offset(start), offset(end));
}

/** A temporary project. A file's content is text, bytes, or a value to write as JSON. */
export function project(files = {}) {
  const home = temporaryFolder();
  const root = path.join(home, 'project');
  const env = isolatedEnvironment(home);
  const processOptions = ({ cwd = '.', env: more = {}, ...rest }) => ({
    cwd: path.resolve(root, cwd),
    env: { ...env, ...more },
    ...rest,
  });

  const self = {
    root,
    env,
    path: (name) => path.resolve(root, name),
    read: (name) => fs.readFileSync(self.path(name), 'utf8'),
    write(more) {
      for (const [name, content] of Object.entries(more)) {
        const isRaw = typeof content === 'string' || content instanceof Uint8Array;
        fs.mkdirSync(path.dirname(self.path(name)), { recursive: true });
        fs.writeFileSync(self.path(name), isRaw ? content : JSON.stringify(content, null, 2));
      }
      return self;
    },
    exec: (program, args, options = {}) =>
      spawnSync(program, args, { encoding: 'utf8', maxBuffer: 2 ** 28, ...processOptions(options) }),
    git(...args) {
      const { status, stdout, stderr } = self.exec('git', args);
      if (status !== 0) throw new Error(`git ${args.join(' ')}: ${stderr}`);
      return stdout.trim();
    },
    stage() {
      if (!fs.existsSync(self.path('.git'))) self.git('init', '-q', '-b', 'main');
      self.git('add', '-A');
      return self;
    },
    commit(message = 'change') {
      self.stage().git('commit', '-qm', message);
      return self;
    },
    /** Runs the built command. Options: cwd, env, input. */
    run: (args = [], options = {}) => self.exec(process.execPath, [command, ...args], options),
    /** Like `run`, but leaves this process free to serve requests. */
    start(args = [], options = {}) {
      const child = spawn(process.execPath, [command, ...args], processOptions(options));
      const output = { stdout: '', stderr: '' };
      child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
      child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
      const done = new Promise((resolve) =>
        child.on('close', (status, signal) => resolve({ status, signal, ...output })),
      );
      return { child, done };
    },
    /** Runs with the JSON report. Each of `findings` also has its `path`, its `line`, and the text that it is `at`. */
    lint(args = [], options = {}) {
      const result = self.run(['--format', 'json', ...args], options);
      if (!result.stdout) throw new Error(`no report (exit ${result.status}): ${result.stderr}`);
      const report = JSON.parse(result.stdout);
      const findings = report.files.flatMap((file) => {
        const name = path.resolve(root, options.cwd ?? '.', file.path);
        const text = options.input ?? (file.findings.length && fs.existsSync(name) ? self.read(name) : '');
        const located = (finding) => ({ line: finding.range.start.line, at: textAt(String(text), finding.range) });
        return file.findings.map((finding) => ({ ...finding, path: file.path, ...located(finding) }));
      });
      return { ...result, report, findings, paths: report.files.map((file) => file.path) };
    },
  };
  fs.mkdirSync(root);
  return self.write(files);
}

export const rulesOf = ({ findings }) => findings.map(({ rule }) => rule);
