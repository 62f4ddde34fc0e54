import { describe, expect, test } from 'vitest';
import { project } from '../support/project.js';
import { findingsOf, summarise } from './xml-builtin.js';

const plist = (body) => `<plist version="1.0">${body}</plist>`;
const check = (body, file = 'Info.plist') => findingsOf('plist', plist(body), `/app/${file}`);
const told = async (body, file) => summarise(await check(body, file));
const dict = (body) => `<dict>${body}</dict>`;
const pair = (key, value) => `<key>${key}</key>${value.startsWith('<') ? value : `<string>${value}</string>`}`;
const [a, b] = ['<key>a</key>', '<key>b</key>'];

describe.each([
  {
    name: 'integer',
    good: ['0', '-7', '+ 7', ' 007', '0xFF', '18446744073709551615', '-9223372036854775808', '@N@', '${N}'],
    tolerated: ['$(BUILD)', 'BUILD_NUMBER'],
    bad: ['', '1.0', '1 ', '1,000', 'ff', '0x', '&#49;', '18446744073709551616', '-9223372036854775809'],
  },
  { name: 'real', good: ['1', '-.5', '1.', '2E-3', 'NaN', '-infinity', '&#49;'], bad: ['', '1,5', '1.5f', '1e', '1 '] },
  {
    name: 'date',
    good: ['2024-02-29T23:59:59Z', '0000-12-30T00:00:00Z'],
    tolerated: ['2002-03-22 11:30:00 +0100'],
    bad: [
      '',
      '2024-05-31',
      '2024-05-31T10:00:00+02:00',
      '2023-02-29T00:00:00Z',
      '2024-13-01T00:00:00Z',
      '2024-01-01T25:00:00Z',
    ],
  },
  { name: 'data', good: ['', '\n\tAAEC\n\tAw==\n'], tolerated: ['"AAEC"'], bad: ['AAECAw', 'AA-C', 'AAECé'] },
  { name: 'true', good: [''], bad: [' ', 'yes'] },
])('<$name>', ({ name, good, tolerated = [], bad }) => {
  const levels = async (value) =>
    (await check(`<${name}>${value}</${name}>`)).map((one) => `${one.severity} ${one.rule}`);
  test.each(good)('takes %j', async (value) => expect(await levels(value)).toEqual([]));
  for (const value of tolerated)
    test(`doubts ${value}`, async () => expect(await levels(value)).toEqual(['warning plist/invalid-value']));
  test.each(bad)('refuses %j', async (value) => expect(await levels(value)).toEqual(['error plist/invalid-value']));
});

test.each([
  ['', 'error missing-value <plist version="1.0">'],
  ['<dict/><array/><true/>', 'error misplaced-element <array'],
  [`${a}<true/>${b}<true/>`, `error misplaced-element ${a}`],
  [dict(`${a}${b}<true/>`), `error missing-value ${a}`],
  [dict(`${a}<true/>${b}`), `error missing-value ${b}`],
  [dict(`${a}<true/><false/><real>1</real>`), 'error missing-key <false'],
  [dict('<string>a</string><true/>'), 'error missing-key <string'],
  [dict('<Key>a</Key><true/>'), 'error unknown-element <Key'],
  [dict(`${a}<bool><x/></bool>${b}<true/>`), 'error unknown-element <bool'],
  [dict(`${a}yes${b}<true/>`), 'error unexpected-text yes'],
  [dict(`${a},<true/>`), 'error unexpected-text ,'],
  [dict(`// why\n${a}<true/>`), 'error unexpected-text // why'],
  ['<string>a<b>c</b><i/></string>', 'error misplaced-element <b'],
  ['<integer>1<!-- c --></integer>', 'error misplaced-element <!-- c -->'],
  ['<data/>', 'error invalid-value <data/>'],
  [dict(`${a}<true/>${a}<false/>`), `warning duplicate-key ${a}`],
  [dict(`${a}${b}`), `warning misplaced-element ${b}`],
  [`<array>${a}<true/>${b}<true/></array>`, `error misplaced-element ${a}`],
  [`<array><string/>${a}${b}</array>`, `warning misplaced-element ${a}`],
  ['<plist><dict/></plist>', 'warning misplaced-element <plist'],
])('%s gives one finding', async (body, finding) => {
  expect(await told(body)).toEqual([finding]);
});

test.each([
  dict(`<!-- c -->${a}<?pi?><string/>${b}${dict(`${a}<string><![CDATA[<b>]]>$(NAME)</string>`)}`),
  dict(`${a}<true/>\n@EXTRA_KEYS@\n${b}\${VALUE}`),
  dict(`\n#if DEBUG\n${a}<true/>\n#else\n${a}<false/>\n#endif\n${b}\n#ifdef X\n<true/>\n#else\n<false/>\n#endif\n`),
])('%s passes', async (body) => {
  expect(await told(body)).toEqual([]);
});

test.each([
  ['<strnig/>', 'Did you mean <string>?'],
  ['<boolean/>', 'Write <true/> or <false/>.'],
  ['<integer>1.5</integer>', 'Use <real> for such a number.'],
  ['<date> 2024-05-31T18:30:00Z</date>', 'Remove the white space around it.'],
])('the help for %s is "%s"', async (body, help) => {
  expect(await check(body)).toMatchObject([{ help }]);
});

describe('a stringsdict', () => {
  const rule = pair('NSStringFormatSpecTypeKey', 'NSStringPluralRuleType');
  const variable = (name, other) => pair(name, dict(rule + pair('one', 'A') + pair('other', other)));
  const format = pair('NSStringLocalizedFormatKey', '%1$#@n@, 5%%#@x@');
  const widths = pair('w', dict(pair('NSStringVariableWidthRuleType', dict(pair('20', 'Hi')))));
  const sound = dict(pair('files', dict(format + variable('n', '%#@m@') + variable('m', '%d'))) + widths);

  test('passes', async () => expect(await told(sound, 'a.stringsdict')).toEqual([]));

  test.each([
    ['LocalizedFormat', 'LocalisedFormat', 'NSStringLocalisedFormatKey'],
    [format, '', 'files'],
    [rule, '', 'n'],
    ['PluralRuleType', 'PluralRule', 'NSStringPluralRule'],
    ['>one<', '>single<', 'single'],
    ['>other<', '>othr<', 'othr'],
    [pair('other', '%d'), '', 'm'],
    ['>m<', '>k<', '%#@m@'],
    ['<string>A</string>', '<true/>', 'one'],
  ])('with %s as %j has one warning', async (from, to, at) => {
    expect(await told(sound.replace(from, to), 'a.stringsdict')).toEqual([`warning stringsdict ${at}`]);
  });

  test('is not looked into while its pairs are broken', async () => {
    expect(await told(sound.replace('<key>one</key>', ''), 'a.stringsdict')).toEqual(['error missing-key <string']);
  });
});

describe('the files that it takes', () => {
  const doctype =
    '<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">';
  const schemasOf = (files) =>
    project(files)
      .lint()
      .report.files.map(({ path, schemas }) => `${path} ${schemas.map(({ name }) => name)}`);

  test('go by the root, whatever the DOCTYPE', () => {
    const files = {
      'a.entitlements': doctype + plist('<dict/>'),
      'b.plist': '<dict/>',
      'c.plist': '<playlist/>',
      'd.tmLanguage': `<?xml version="1.0"?>${plist('<dict/>')}`,
      'e.xml': '<dict><plist/></dict>',
    };
    expect(schemasOf(files)).toEqual([
      'a.entitlements plist',
      'b.plist plist',
      'c.plist ',
      'd.tmLanguage plist',
      'e.xml ',
    ]);
  });

  test('leave out one whose DTD the user supplies', () => {
    const files = { 'own.dtd': '<!ELEMENT plist EMPTY>', 'a.plist': '<!DOCTYPE plist SYSTEM "own.dtd"><plist/>' };
    expect(schemasOf(files)).toEqual(['a.plist own.dtd']);
  });
});
