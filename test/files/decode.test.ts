import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createDecoder } from '../../src/files/encodings/decoders.js';
import { decode, isKnownEncoding } from '../../src/files/decode.js';
import { covered, raw, seeded, utf16be, utf32be, utf32le } from '../xml/reader/support.js';

const xml = { xml: true };
const declaring = (encoding, body) => `<?xml version="1.0" encoding="${encoding}"?><a>${body}</a>`;
const hex = (digits) => Buffer.from(digits, 'hex').toString('latin1');
const utf16le = (text) => Buffer.from(text, 'utf16le');

describe.each([
  ['utf-8', 'UTF-8', Buffer.from],
  ['utf-16le', 'UTF-16', utf16le],
  ['utf-16be', 'UTF-16', utf16be],
  ['utf-32le', 'UTF-32', utf32le],
  ['utf-32be', 'UTF-32', utf32be],
])('%s', (encoding, label, encode) => {
  test.each(['', '\ufeff'])('is read with the mark %j', (mark) => {
    for (const text of [declaring(label, 'é😀\ufffd\r\n'), '<a>é</a>', '{"日": 1}']) {
      expect(decode(encode(mark + text), xml)).toMatchObject({ text, encoding, problem: undefined, doubt: undefined });
    }
  });
});

test.each([
  ['windows-1252', '\x80\x93\xe9', '€“é'],
  ['Cp1252', '\x99', '™'],
  ['ISO-8859-1', '\xe9\xa4', 'é¤'],
  ['ISO8859_15', '\xa4', '€'],
  ['windows-1251', '\xe4\xe0', 'да'],
  ['Shift_JIS', '\x93\xfa\x96\x7b', '日本'],
  ['GBK', '\xd6\xd0\xce\xc4', '中文'],
  ['MacCyrillic', '\xe4\xe0', 'да'],
  ['EUC-KR', hex('b0a181418c63c652a2e6'), '가갂똠힣€'],
  ['ISO-2022-JP', '\x1b$BF|\x1b(B', '日'],
])('a file that declares %s is read so', (label, bytes, body) => {
  const expected = { text: declaring(label, body), problem: undefined, doubt: undefined };
  expect(decode(raw(declaring(label, bytes)), xml)).toMatchObject(expected);
});

test('a Korean character may be cut between chunks, but not by the end', () => {
  const decoder = createDecoder('euc-kr');
  const chunks = ['a\xb0', '\xa1\x8c', '\x63\xb0'].map((chunk, at) => decoder(raw(chunk), at === 2).text);
  expect(chunks).toEqual(['a', '가', '똠\ufffd']);
});

test('the text declaration of an entity needs no version', () => {
  expect(decode(raw("<?xml encoding='latin1'?>\xe9"), xml).text).toBe("<?xml encoding='latin1'?>é");
});

test('the option overrides a declaration, but not a mark', () => {
  const options = { xml: true, encoding: 'windows-1251' };
  expect(decode(raw(declaring('UTF-16', '\xe4')), options)).toMatchObject({
    text: declaring('UTF-16', 'д'),
    problem: undefined,
  });
  expect(decode(Buffer.from('\ufeffд'), options).text).toBe('д');
  expect(['latin1', 'UTF-32', 'cp932', 'klingon'].map(isKnownEncoding)).toEqual([true, true, true, false]);
});

test.each([
  [raw('<a>\ncaf\xe9 </a>'), 'é', 'probably saved as windows-1252'],
  [raw('<a>Gr\xf6\xdfe \xe4ndern \x96 it\x92s</a>'), 'ö', 'windows-1252'],
  [raw(`<a>${hex('82b182f182c982bf82cd90a28a45')}</a>`), 'こ', 'Shift_JIS'],
  [raw(`<a>${hex('a4b3a4f3a4cba4c1a4cfc0a4b3a6')}</a>`), 'こ', 'EUC-JP'],
  [raw(`<a>${hex('cff0e8e2e5f220ece8f0')}</a>`), 'П', 'windows-1251'],
  [raw(`<a>${hex('d6d0cec4b2e2cad4')}</a>`), '中', 'GBK'],
  [raw(`<a>${hex('bec8b3e720bcbcb0e8')}</a>`), '안', 'EUC-KR'],
  [raw('<a>\xc3\xa9\xc3\xa8\xc3\xa0 \xe9 </a>'), '\ufffd', 'The bytes here are not valid UTF-8'],
  [Buffer.from(declaring('US-ASCII', 'é')), 'é', 'probably saved as UTF-8'],
  [Buffer.from(declaring('utf-16', '')), 'utf-16', 'but it is saved as UTF-8'],
  [utf16le(declaring('UTF-8', '')), 'UTF-8', 'but it is saved as UTF-16LE'],
  [utf16le(`\ufeff${declaring('UTF-16BE', '')}`), 'UTF-16BE', 'its byte-order mark says UTF-16LE'],
  [Buffer.from(`\ufeff${declaring('ISO-8859-1', '')}`), 'ISO-8859-1', 'its byte-order mark says UTF-8'],
  [Buffer.from(declaring('UFT-8', '')), 'UFT-8', 'Did you mean "UTF-8"?'],
  [utf16le('<a>\ud83d</a>'), '\ufffd', 'not valid UTF-16LE'],
  [raw('\x03\x00\x08\x00\xfc\x01'), '', 'binary data'],
])('contradicting bytes are a problem (%#)', (bytes, at, words) => {
  const { text, problem } = decode(bytes, xml);
  expect(problem.rule).toBe('file/encoding');
  expect(covered(text, problem.span)).toBe(at);
  expect(`${problem.message}. ${problem.help}`).toContain(words);
});

test.each([
  [Buffer.from(declaring('ISO-8859-1', 'é')), 'UTF-8'],
  [raw(declaring('ISO-8859-1', '\x93x\x94')), 'windows-1252'],
])('text that its declaration garbles is in doubt (%#)', (bytes, real) => {
  const { problem, doubt } = decode(bytes, xml);
  expect(problem).toBeUndefined();
  expect(doubt).toMatchObject({ tolerated: true, message: expect.stringContaining(`seems to be saved as ${real}`) });
});

test('any bytes give well-formed text, and any problem lies inside it', () => {
  const heads = [
    '',
    '\xef\xbb\xbf',
    '\xff\xfe',
    '\xfe\xff',
    '\0\0\0<',
    '<\0',
    declaring('GBK', ''),
    declaring('ascii', ''),
  ];
  fc.assert(
    fc.property(fc.constantFrom(...heads), fc.uint8Array({ maxLength: 12 }), (head, tail) => {
      const { text, problem } = decode(Buffer.concat([raw(head), tail]), xml);
      expect(text.isWellFormed()).toBe(true);
      expect(problem?.span.end ?? 0).toBeLessThanOrEqual(text.length);
    }),
    seeded(1000),
  );
});
