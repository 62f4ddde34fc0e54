import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

/** Writes the declarations that the library's entry point needs, and no others. */
export function writeDeclarations(): void {
  const { config } = ts.readConfigFile('tsconfig.json', (file) => ts.sys.readFile(file)) as { config: unknown };
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, '.');
  const emitting = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true, stripInternal: true };
  const pending = new Set([path.resolve('src/index.ts')]);
  const program = ts.createProgram([...pending], { ...options, ...emitting, rootDir: 'src', outDir: 'dist/types' });
  for (const source of pending) {
    program.emit(program.getSourceFile(source), (file, text) => {
      const toSlimdom = path.relative(path.dirname(file), 'dist/types/slimdom.js').replaceAll(path.sep, '/');
      ts.sys.writeFile(file, text.replaceAll("from 'slimdom'", `from './${toSlimdom}'`));
      for (const { fileName } of ts.preProcessFile(text).importedFiles) {
        if (fileName.startsWith('.')) pending.add(path.resolve(path.dirname(source), fileName.replace(/js$/, 'ts')));
      }
    });
  }
  // slimdom is bundled, so a user has no package to take its types from.
  fs.copyFileSync('node_modules/slimdom/dist/slimdom.d.ts', 'dist/types/slimdom.d.ts');
}
