import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { version } from '../package.js';
import { writeAtomically } from './write-atomically.js';

/** Derived data that is costly to make. Losing it changes no result. */
export interface Cache {
  /** `key` must be a valid file name. A damaged entry reads as absent. */
  read(key: string): Buffer | undefined;
  write(key: string, content: Uint8Array): void;
}

export const noCache: Cache = { read: () => undefined, write: () => undefined };

/** Cached validators are code, so they live with the user, where no pull request can plant one. */
export function userCacheFolder(): string {
  const { XDG_CACHE_HOME: preferred, LOCALAPPDATA: windows } = process.env;
  if (preferred && path.isAbsolute(preferred)) return path.join(preferred, 'schemagate');
  if (process.platform === 'win32' && windows) return path.join(windows, 'schemagate');
  return path.join(os.homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache', 'schemagate');
}

const checksumBytes = 4;
const fnvPrime = 0x01000193;

/** FNV-1a, four bytes at a time. It has to notice damage, not forgery, and node:crypto is slow to load. */
function checksum(bytes: Uint8Array): number {
  const aligned = bytes.byteOffset % 4 === 0 ? bytes : new Uint8Array(bytes);
  const words = new Int32Array(aligned.buffer, aligned.byteOffset, bytes.length >> 2);
  let hash = bytes.length;
  for (const byte of bytes.subarray(words.length * 4)) hash = Math.imul(hash ^ byte, fnvPrime);
  for (let index = 0, end = words.length; index < end; index++) hash = Math.imul(hash ^ (words[index] ?? 0), fnvPrime);
  return hash >>> 0;
}

/** A cheap hash for a key, as node:crypto is slow to load. A collision must do no harm. */
export function fingerprint(texts: string[]): string {
  let [low, high] = [0x811c9dc5, 0x9e3779b9];
  const text = texts.join('\0');
  const words = new Int32Array((Buffer.byteLength(text) >> 2) + 1);
  Buffer.from(words.buffer).write(text);
  for (let index = 0; index < words.length; index++) {
    low = Math.imul(low ^ (words[index] ?? 0), 0x9e3779b1) ^ (low >>> 13);
    high = Math.imul(high ^ low, 0x85ebca6b) ^ (high >>> 15);
  }
  return `${(low >>> 0).toString(36)}-${(high >>> 0).toString(36)}`;
}

export function openCache(folder = path.join(userCacheFolder(), version)): Cache {
  return {
    read(key) {
      try {
        const entry = fs.readFileSync(path.join(folder, key));
        const content = entry.subarray(checksumBytes);
        return entry.readUInt32LE(0) === checksum(content) ? content : undefined;
      } catch {
        return undefined;
      }
    },
    write(key, content) {
      const header = Buffer.alloc(checksumBytes);
      header.writeUInt32LE(checksum(content));
      try {
        writeAtomically(path.join(folder, key), Buffer.concat([header, content]));
      } catch {
        // A full or read-only cache only costs time.
      }
    },
  };
}
