import type { LimitExceeded } from '../../../findings/limits.js';
import type { EngineLimits, Files, Message } from '../contract.js';
import { limitBehind, outOfMemory, toMessage, tooDeep } from '../messages.js';
import { Instance } from './instance.js';
import { errorField, parseOption, parserField } from './layout.js';
import { depthOf } from './nodes.js';

export interface NodeMessage extends Message {
  /** The address of the element at fault, or 0. */
  node: number;
}

const alwaysOn = parseOption.huge | parseOption.ignoreEncoding | parseOption.cdataAsText;
const defaultAmplification = 5;

/** libxml2 with its errors, its input and its output connected to JavaScript. */
export class Library extends Instance {
  readonly onError = this.pointerTo((_, error) => void this.record(error), 'void');
  private readonly utf8 = this.copy('UTF-8').address;
  private messages: NodeMessage[] = [];
  private limit: LimitExceeded | undefined;
  private files: Files | undefined;
  private readonly unread = new Map<number, Buffer>();
  private lastHandle = 0;
  private parser = 0;
  private inputSize = 0;
  private onWrite = 0;
  private written: Buffer[] = [];

  constructor(
    module: object,
    private readonly limits: EngineLimits,
  ) {
    super(module);
  }

  private record(error: number): void {
    const file = this.word(error + errorField.file);
    const raw = {
      domain: this.word(error + errorField.domain),
      code: this.word(error + errorField.code),
      level: this.word(error + errorField.level),
      message: this.string(this.word(error + errorField.message)),
      file: file === 0 ? undefined : this.string(file),
      line: this.word(error + errorField.line),
      column: this.word(error + errorField.column),
    };
    this.limit ??= limitBehind(raw, this.limits);
    const message = toMessage(raw);
    if (message) this.messages.push(Object.assign(message, { node: this.word(error + errorField.node) }));
  }

  /** The errors since the last call. Throws if one of them was a limit. */
  takeMessages(): NodeMessage[] {
    const { messages, limit } = this;
    this.messages = [];
    this.limit = undefined;
    if (limit) throw limit;
    return messages;
  }

  /** From now on, whatever libxml2 opens comes from `files`. */
  serve(files: Files): void {
    if (!this.files) {
      const matchAny = this.pointerTo((name) => Number(name !== 0), 'int');
      const open = this.pointerTo((name) => this.open(this.string(name)), 'int');
      const read = this.pointerTo((handle, target, length) => this.read(handle, target, length), 'int');
      const close = this.pointerTo((handle) => (this.unread.delete(handle) ? 0 : -1), 'int');
      this.c.xmlRegisterInputCallbacks(matchAny, open, read, close);
    }
    this.files = files;
  }

  private open(name: string): number {
    const text = this.files?.(name);
    if (text === undefined) return 0;
    this.allowExpansion(text.length);
    this.unread.set(++this.lastHandle, Buffer.from(text));
    return this.lastHandle;
  }

  private read(handle: number, target: number, length: number): number {
    const rest = this.unread.get(handle);
    if (!rest) return -1;
    this.unread.set(handle, rest.subarray(length));
    return rest.copy(this.bytes, target, 0, length);
  }

  /** libxml2 bounds entities by a factor of its input, so the factor has to follow the input's size. */
  private allowExpansion(moreInput: number): void {
    if (this.parser === 0) return;
    this.inputSize += moreInput;
    const factor = Math.min(Math.ceil(this.limits.expansion / (this.inputSize + 1)), 2 ** 31 - 1);
    this.setWord(this.parser + parserField.maxAmplification, Math.max(defaultAmplification, factor));
  }

  /** The parsed document, which the caller frees, or 0 if it is not well-formed. */
  parse(content: string, name: string, options: number): number {
    const source = this.copy(content);
    if (source.address === 0) throw outOfMemory();
    const url = this.copy(name).address;
    this.parser = this.c.xmlNewParserCtxt();
    this.inputSize = 0;
    this.allowExpansion(source.length);
    this.c.xmlCtxtSetErrorHandler(this.parser, this.onError, 0);
    const { address, length } = source;
    const document = this.c.xmlCtxtReadMemory(this.parser, address, length, url, this.utf8, options | alwaysOn);
    this.c.xmlFreeParserCtxt(this.parser);
    this.parser = 0;
    this.c.free(url);
    this.c.free(address);
    // The reader has checked the depth of all but what external entities add.
    const mayBeTooDeep = options & parseOption.replaceEntities;
    if (document !== 0 && mayBeTooDeep && depthOf(this, document) > this.limits.depth) throw tooDeep(this.limits);
    return document;
  }

  /** Undefined if libxml2 refuses, as it does for the canonical form of a relative namespace name. */
  serialise(document: number, form: 'root' | 'document' | 'canonical'): string | undefined {
    this.onWrite ||= this.pointerTo((_, start, length) => {
      this.written.push(Buffer.from(this.bytes.subarray(start, start + length)));
      return length;
    }, 'int');
    const { c } = this;
    let status: number;
    if (form === 'canonical') {
      const buffer = c.xmlOutputBufferCreateIO(this.onWrite, 0, 0, 0);
      const [version10, withComments] = [0, 1];
      status = c.xmlC14NExecute(document, 0, 0, version10, 0, withComments, buffer);
      c.xmlOutputBufferClose(buffer);
    } else {
      const saver = c.xmlSaveToIO(this.onWrite, 0, 0, this.utf8, 0);
      status = form === 'root' ? c.xmlSaveTree(saver, c.xmlDocGetRootElement(document)) : c.xmlSaveDoc(saver, document);
      c.xmlSaveClose(saver);
    }
    const text = Buffer.concat(this.written.splice(0)).toString();
    return status < 0 ? undefined : text;
  }
}
