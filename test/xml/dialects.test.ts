import { expect, test } from 'vitest';
import { project } from '../support/project.js';

const told = ({ findings }) => findings.map(({ path, severity, rule }) => `${path} ${severity} ${rule}`);

test('a lax reader excuses only what it takes', () => {
  const library = '<library><class base_class_type="a"/></library>\n';
  const result = project({
    'WEB-INF/beans.xml': '\n',
    'WEB-INF/web.xml': '',
    'book.xml': '<book xml:id="a">&title;&nbsp;</book>',
    'broken/beans.xml': 'text',
    'chapter.xml': '<chapter><para>&version;</para></chapter>',
    'inline.svg': '<svg><use xlink:href="#a"/></svg>',
    'model.sdf': '<sdf><!-- a -- b --></sdf>',
    'model.world': '<sdf>\n<!-- a\n<!-- b -->\n</sdf>',
    'model.xacro': '<robot><!-- a -- b --></robot>',
    'own.svg': '<svg xmlns="http://www.w3.org/2000/svg"><use xlink:href="#a"/></svg>',
    'step.svg': '<svg xmlns="http://www.w3.org/2000/svg" fill="var(--vscode-a)"><a xlink:href="command:a"/></svg>',
    'spotless/a.xml': '<?xml version="1.0"?>\n<!-- Copyright -->\n',
    'plugins.xml': library + library,
  }).lint();
  expect(told(result)).toEqual([
    'WEB-INF/web.xml error xml/no-root',
    'book.xml warning xml/undeclared-entity',
    'book.xml error xml/html-entity',
    'broken/beans.xml error xml/no-root',
    'chapter.xml warning xml/undeclared-entity',
    'inline.svg warning xml/undeclared-prefix',
    'model.sdf warning xml/double-hyphen',
    'model.world warning xml/unclosed-comment',
    'model.xacro error xml/double-hyphen',
    'own.svg error xml/undeclared-prefix',
    'step.svg warning xml/undeclared-prefix',
  ]);
});

test('a web page or an image is one finding that says so', () => {
  const page = '<!DOCTYPE html>\n<html lang=en><body>a &nbsp; b<br></body></html>';
  const { findings } = project({
    'a.svg': page,
    'b.svg': Buffer.from('\x89PNG\r\n\x1a\n\0\0', 'latin1'),
    'c.xhtml': '<!DOCTYPE html>\n<html><br></html>',
  }).lint();
  expect(findings).toMatchObject([
    { path: 'a.svg', rule: 'xml/web-page' },
    { path: 'b.svg', message: expect.stringContaining('PNG image') },
    { path: 'c.xhtml', rule: 'xml/unclosed-tag' },
  ]);
});

test("Android's namespace for app: is advised only in its files", () => {
  const { findings } = project({
    'feed.xml': '<feed><app:edited/></feed>',
    'res/layout/a.xml': '<View app:a="b"/>',
    'res/menu/a.xml': '<menu><item app:a="b"/></menu>',
  }).lint();
  const prefixes = findings.filter(({ rule }) => rule === 'xml/undeclared-prefix');
  expect(prefixes.map(({ help }) => help.includes('res-auto'))).toEqual([false, true, true]);
});

test('an absent entity is a warning', () => {
  const files = { 'a.xml': '<!DOCTYPE a [<!ENTITY v SYSTEM "version.ent">]><a>&v;</a>' };
  expect(told(project(files).lint())).toEqual(['a.xml warning xml/unavailable-entity']);
});

test('nothing is said of a DTD that would not be applied, unless an entity depends on it', () => {
  const labelled = (root, body = '') =>
    `<!DOCTYPE ${root} SYSTEM "https://example.invalid/a.dtd"><${root}>${body}</${root}>`;
  const result = project({
    'a.plist': labelled('plist', '<dict/>'),
    'b.xhtml': labelled('html', '&nbsp;'),
    'c.xhtml': labelled('html', '&nbps;'),
    'd.xml': labelled('mapper'),
    'fonts.conf': '<!DOCTYPE fontconfig SYSTEM "fonts.dtd"><fontconfig/>',
  }).lint();
  expect(told(result)).toEqual(['c.xhtml warning schema/unavailable', 'd.xml warning schema/unavailable']);
  expect(result.report.files.map(({ schemas }) => schemas.length)).toEqual([1, 0, 1, 1, 0]);
});
