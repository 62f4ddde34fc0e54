import type { Problem } from '../findings/problem.js';
import { UserError } from '../findings/user-error.js';
import { readAs, type Reading } from './encodings/decoders.js';
import { detectEncoding, headLength, type Detection } from './encodings/detect.js';
import { guessEncoding } from './encodings/guess.js';
import { canonicalName, unitSize } from './encodings/names.js';
import { binaryFile, damagedBytes, declarationProblem, likelyMisread, otherEncoding } from './encodings/problems.js';
import { binaryKindOf } from './encodings/signatures.js';

interface DecodeOptions {
  /** Honour the encoding in an XML declaration. */
  xml: boolean;
  /** Overrides what the file declares. */
  encoding?: string;
}

export interface Decoded {
  /** Without a byte-order mark, and with the line ends as they are. Offsets everywhere count in this text. */
  text: string;
  /** The encoding that was used, in lower case. */
  encoding: string;
  /** Whether the file starts with a byte-order mark. */
  hasMark?: boolean;
  /** A `file/encoding` problem. `text` is then the likeliest reading. */
  problem?: Problem;
  /** A tolerated `file/encoding` problem: `text` is what a reader gets, but probably not what was written. */
  doubt?: Problem;
}

export function isKnownEncoding(name: string): boolean {
  return canonicalName(name) !== undefined;
}

/** Any bytes are valid in a code page, so a wrong declaration shows only in how unlikely the text is. */
function doubtAbout(body: Uint8Array, text: string, { encoding, declared }: Detection): Problem | undefined {
  if (!declared || encoding.startsWith('utf-') || !/[\x80-\uffff]/.test(text)) return undefined;
  const asUtf8 = readAs(body, 'utf-8');
  // A few characters of a two-byte encoding can be valid UTF-8 by chance.
  const isConvincing = text.length === body.length || body.length - asUtf8.text.length >= 8;
  if (asUtf8.firstInvalid < 0 && asUtf8.text.length < body.length && isConvincing) {
    return likelyMisread(declared, 'utf-8');
  }
  return encoding === 'iso-8859-1' && /[\x80-\x9f]/.test(text)
    ? likelyMisread(declared, guessEncoding(body))
    : undefined;
}

function decodeInvalid(body: Uint8Array, reading: Reading, detection: Detection, isXml: boolean): Decoded {
  const { encoding } = detection;
  const isWide = unitSize(encoding) > 1;
  const kind = binaryKindOf(body);
  if (kind !== undefined || (!isWide && body.subarray(0, headLength).includes(0))) {
    return { text: reading.text, encoding, problem: binaryFile(kind) };
  }
  const real = isWide ? encoding : guessEncoding(body);
  const conflict = declarationProblem(detection, real);
  const guessed = real === encoding ? undefined : readAs(body, real);
  // A guess that is no better than what was declared is not worth naming.
  if (!guessed || (guessed.firstInvalid >= 0 && encoding !== 'utf-8')) {
    return { text: reading.text, encoding, problem: conflict ?? damagedBytes(encoding, reading.firstInvalid) };
  }
  const { text } = guessed;
  return { text, encoding: real, problem: conflict ?? otherEncoding(detection, real, text, isXml) };
}

export function decode(bytes: Uint8Array, options: DecodeOptions): Decoded {
  const override = options.encoding === undefined ? undefined : canonicalName(options.encoding);
  if (options.encoding !== undefined && !override) {
    throw new UserError(`The encoding "${options.encoding}" is unknown.`);
  }
  const detection = detectEncoding(bytes, options.xml, override);
  const { encoding } = detection;
  const body = bytes.subarray(detection.markLength);
  const reading = readAs(body, encoding);
  if (reading.firstInvalid >= 0) return decodeInvalid(body, reading, detection, options.xml);
  const { text } = reading;
  return {
    text,
    encoding,
    hasMark: detection.markLength > 0,
    problem: declarationProblem(detection, encoding),
    doubt: doubtAbout(body, text, detection),
  };
}
