import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { build, transform, type BuildOptions, type Metafile, type OutputFile, type Plugin } from 'esbuild';
import manifest from '../../package.json' with { type: 'json' };
import { chunkFunction } from './chunk-function.js';
import { githubSchemas } from './github-schemas.js';

/** Bundles cosmiconfig's explorer without its default loaders, since src/config gives it ours. */
const explorerAlone: Plugin = {
  name: 'explorer-alone',
  setup(bundler) {
    bundler.onLoad({ filter: /cosmiconfig.dist.loaders\.js$/ }, () => ({ contents: 'module.exports = {};' }));
  },
};

/** Every library is bundled: that starts faster, and dist/ then runs with nothing installed. */
const common = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  plugins: [explorerAlone, githubSchemas],
  metafile: true,
  logLevel: 'warning',
} satisfies BuildOptions;

/** The library, the Action and Node's hooks for a config in TypeScript, as ES modules that load on first need. */
export async function bundleModules(): Promise<Metafile> {
  const { metafile } = await build({
    ...common,
    entryPoints: {
      index: 'src/index.ts',
      action: 'src/action/main.ts',
      'typescript-hooks': 'src/config/script/hooks.ts',
    },
    outdir: 'dist',
    format: 'esm',
    splitting: true,
    // Bundled CommonJS packages still call require for Node's own modules.
    banner: {
      js: `import { createRequire as __createRequire } from 'node:module';\nconst require = __createRequire(import.meta.url);`,
    },
  });
  return metafile;
}

/** Reading a file costs more than skipping over a small chunk, so those share one. */
const smallChunkBytes = 40_000;

async function writePack(name: string, chunks: OutputFile[]): Promise<void> {
  const entries = chunks.map((chunk) => `"${path.basename(chunk.path)}": ${chunkFunction(chunk.text)}`);
  const { code } = await transform(`"use strict"; (() => ({${entries.join(',')}}))()`, { minifyWhitespace: true });
  // The launcher reads Latin-1, which is quickest. esbuild has escaped all but regular expressions.
  const ascii = code.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const hash = createHash('sha256').update(ascii).digest('hex').slice(0, 20);
  fs.writeFileSync(path.join('dist/command', name), `//${hash}\n${ascii}`);
}

/** The command, as scripts: only those can use V8's code cache, and Node's loader of ES modules is slow to start. */
export async function bundleCommand(): Promise<Metafile> {
  const { outputFiles, metafile } = await build({
    ...common,
    entryPoints: { cli: 'src/cli/main.ts', worker: 'src/run/pool/worker-main.ts' },
    outdir: 'dist/command',
    format: 'esm',
    splitting: true,
    write: false,
  });
  fs.mkdirSync('dist/command', { recursive: true });
  // Every run reads the shared pack, and few need GitHub's parser.
  const large = outputFiles.filter(
    (chunk) => chunk.contents.length > smallChunkBytes || chunk.text.includes('node_modules/@actions/'),
  );
  await writePack(
    'small-chunks.js',
    outputFiles.filter((chunk) => !large.includes(chunk)),
  );
  for (const chunk of large) await writePack(path.basename(chunk.path), [chunk]);

  await build({
    ...common,
    entryPoints: ['src/launch/cli.ts', 'src/launch/worker.ts'],
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    format: 'cjs',
    define: { 'import.meta.url': '__packageUrl' },
    banner: { js: `const __packageUrl = require('node:url').pathToFileURL(__filename).href;` },
  });
  fs.chmodSync(path.resolve(manifest.bin.schemagate), 0o755);
  return metafile;
}
