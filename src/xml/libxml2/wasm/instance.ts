import type { Exports } from './layout.js';
import { wasm } from './module.js';

const pageSize = 65_536;
const growthStep = 16 * 2 ** 20;
/** The module comes with 64 KiB, and overwrites its own data when RELAX NG recurses past that. */
const stackSize = 4 * 2 ** 20;
const noSuchFile = -44;
const badDescriptor = 8;

/** A module that exports the one function that it imports: only such a function can go into a table. */
function trampoline(parameters: number, returns: boolean): Uint8Array {
  const i32 = 0x7f;
  const f = 'f'.charCodeAt(0);
  const section = (id: number, entry: number[]): number[] => [id, entry.length + 1, 1, ...entry];
  const signature = [0x60, parameters, ...Array<number>(parameters).fill(i32), ...(returns ? [1, i32] : [0])];
  const header = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  const [types, imports, exports] = [section(1, signature), section(2, [1, f, 1, f, 0, 0]), section(7, [1, f, 0, 0])];
  return Uint8Array.from([...header, ...types, ...imports, ...exports]);
}

/** One copy of libxml2 with its memory. It has no way to reach a file or the network. */
export class Instance {
  readonly c: Exports;
  bytes: Buffer;
  private words: Int32Array;

  constructor(module: object) {
    const abort = (): never => {
      throw new Error('libxml2 aborted');
    };
    const system = {
      emscripten_resize_heap: (size: number) => this.grow(size >>> 0),
      emscripten_date_now: Date.now,
      __syscall_openat: () => noSuchFile,
      __syscall_dup: () => -badDescriptor,
      fd_read: () => badDescriptor,
      fd_write: () => badDescriptor,
      fd_seek: () => badDescriptor,
      fd_close: () => badDescriptor,
      exit: abort,
      proc_exit: abort,
      _abort_js: abort,
      _setitimer_js: abort,
      _emscripten_runtime_keepalive_clear: abort,
    };
    this.c = new wasm.Instance(module, { env: system, wasi_snapshot_preview1: system }).exports as Exports;
    this.bytes = Buffer.from(this.c.memory.buffer);
    this.words = new Int32Array(this.c.memory.buffer);
    this.c.__wasm_call_ctors();
    this.c._emscripten_stack_restore((this.c.malloc(stackSize) + stackSize) & ~15);
    this.c.xmlInitParser();
  }

  private grow(size: number): boolean {
    try {
      this.c.memory.grow(Math.ceil((size - this.bytes.length + growthStep) / pageSize));
    } catch {
      return false;
    }
    this.bytes = Buffer.from(this.c.memory.buffer);
    this.words = new Int32Array(this.c.memory.buffer);
    return true;
  }

  /** A C function pointer. `callback` must declare every parameter of the C signature. */
  pointerTo(callback: (...values: number[]) => number | undefined, result: 'int' | 'void'): number {
    const module = new wasm.Module(trampoline(callback.length, result === 'int'));
    const table = this.c.__indirect_function_table;
    const index = table.grow(1);
    table.set(index, new wasm.Instance(module, { f: { f: callback } }).exports.f);
    return index;
  }

  word(address: number): number {
    return this.words[address >> 2] ?? 0;
  }

  setWord(address: number, value: number): void {
    this.words[address >> 2] = value;
  }

  string(address: number): string {
    return this.bytes.toString('utf8', address, this.bytes.indexOf(0, address));
  }

  /** Copies text into the memory, ending in a zero byte. The caller frees it. The address is 0 if it does not fit. */
  copy(content: string): { address: number; length: number } {
    const length = Buffer.byteLength(content);
    const address = this.c.malloc(length + 1);
    if (address === 0) return { address, length };
    this.bytes.write(content, address, length);
    this.bytes[address + length] = 0;
    return { address, length };
  }
}
