import { isAnyArrayBuffer, isUint8Array } from 'node:util/types';
import { UserError } from '../findings/user-error.js';

/** The last is a web stream, whose type cannot be iterated in every version of TypeScript. */
export type XmlSource =
  string | Uint8Array | ArrayBuffer | AsyncIterable<string | Uint8Array> | { getReader(): unknown };

type Content = string | Uint8Array;

const isContent = (value: unknown): value is Content => typeof value === 'string' || isUint8Array(value);

/** Stops once it has more than `maxBytes`, which is enough to report the limit. */
async function collect(stream: AsyncIterable<unknown>, maxBytes: number): Promise<Content> {
  const texts: string[] = [];
  const bytes: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    if (!isContent(chunk)) throw new UserError('the stream must give strings or bytes');
    if (chunk.length === 0) continue;
    // A producer may fill the same buffer again.
    if (typeof chunk === 'string') texts.push(chunk);
    else bytes.push(Buffer.from(chunk));
    if (texts.length > 0 && bytes.length > 0) throw new UserError('the stream must give strings or bytes, not both');
    if ((size += chunk.length) > maxBytes) break;
  }
  return texts.length > 0 ? texts.join('') : Buffer.concat(bytes);
}

/** Checks what a program passes, and gives the way to read it once the limit on its size is known. */
export function openSource(source: unknown): (maxBytes: number) => Content | Promise<Content> {
  if (isContent(source)) return () => source;
  if (isAnyArrayBuffer(source)) return () => new Uint8Array(source);
  if (typeof source !== 'object' || source === null || !(Symbol.asyncIterator in source)) {
    throw new UserError('the source must be a string, bytes or a stream');
  }
  if ('locked' in source && source.locked) throw new UserError('the stream is being read already');
  // A Node stream that fails before it is read would end the process. Reading it throws that error.
  (source as Partial<NodeJS.EventEmitter>).on?.('error', () => undefined);
  return (maxBytes) => collect(source as AsyncIterable<unknown>, maxBytes);
}
