import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { xmlProject } from '../../support/xml.js';
import { book, books, chapter, include, schemas, withFallback, xi } from './support.js';

const files = {
  'a.xml': book(chapter()),
  'direct.xml': book(chapter(include('parts/a para.part'))),
  'nested.xml': book(include('parts/outer.xml')),
  'text.xml': book(chapter(`<para>${include('src/notes.txt', ' parse="text"')}</para>`)),
  'waiting.xml': book(withFallback('parts/later.xml', chapter())),
  'namesake.xml': book(chapter(include('parts/other/a para.part'))),
  'parts/outer.xml': chapter(include('a%20para.part'), ` ${xi}`),
  'parts/a para.part': '<para/>',
  'parts/other/a para.part': '<para/>',
  'src/notes.txt': 'int main;',
};

const rechecked = ({ report }) =>
  report.files.map(({ path, recheckedFor, findings }) => `${path} for ${recheckedFor}: ${findings.at(-1)?.rule}`);

describe.each([[['--staged']], [['--since', 'HEAD']]])('with %j', (args) => {
  test.each(Object.keys(schemas))('a changed part rechecks all that include it, under %s', (schema) => {
    const repository = books(files, schema).commit().write({ 'parts/a para.part': '<wrong/>' }).stage();
    const rule = `${schema.slice(-3).replace('rng', 'relaxng')}/unknown-element`;
    expect(rechecked(repository.lint(args))).toEqual([
      `direct.xml for parts/a para.part: ${rule}`,
      `nested.xml for parts/a para.part: ${rule}`,
    ]);
  });

  test('so does a part that is deleted, or was absent', () => {
    const repository = books(files).commit().write({ 'parts/later.xml': '<wrong/>' });
    fs.rmSync(repository.path('src/notes.txt'));
    expect(rechecked(repository.stage().lint(args))).toEqual([
      'text.xml for src/notes.txt: xml/unavailable-include',
      'waiting.xml for parts/later.xml: dtd/unknown-element',
    ]);
  });
});

test('the hook reads an included file from the index', () => {
  const repository = xmlProject({
    ...schemas,
    'a.xml': `<!DOCTYPE book SYSTEM "book.dtd">${book(include('one.part'))}`,
    'one.part': chapter(),
  }).commit();
  repository
    .write({ 'one.part': chapter('<wrong/>') })
    .stage()
    .write({ 'one.part': chapter() });
  expect(rechecked(repository.lint(['--staged']))).toEqual(['a.xml for one.part: dtd/unknown-element']);
  expect(repository.lint(['a.xml']).findings).toEqual([]);
});

test('a part that breaks a limit rechecks its document', () => {
  const repository = books(files, 'book.dtd', { limits: { expansion: 1000 } }).commit();
  expect(
    rechecked(
      repository
        .write({ 'src/notes.txt': 'x'.repeat(2000) })
        .stage()
        .lint(['--staged']),
    ),
  ).toEqual(['text.xml for src/notes.txt: file/limit']);
});
