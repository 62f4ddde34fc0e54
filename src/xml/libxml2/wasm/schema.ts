import type { Message, SchemaSources } from '../contract.js';
import { documentName } from '../messages.js';
import { parseOption } from './layout.js';
import type { Library, NodeMessage } from './library.js';
import { indexesOf, numberLines } from './nodes.js';

/** Lines from 1 to this are kept exactly. */
const lineRange = 65_534;

/** A schema compiled inside one instance of libxml2. */
export class CompiledSchema {
  private constructor(
    readonly library: Library,
    private readonly api: 'xmlSchema' | 'xmlRelaxNG',
    private readonly schema: number,
    private readonly source: number,
  ) {}

  static compile(library: Library, { language, main, texts }: SchemaSources): CompiledSchema | Message[] {
    const { c } = library;
    const api = language === 'xsd' ? 'xmlSchema' : 'xmlRelaxNG';
    if (texts.size > 1) library.serve((name) => texts.get(name));
    const source = library.parse(texts.get(main) ?? '', main, 0);
    if (source === 0) return library.takeMessages();
    const parser = c[`${api}NewDocParserCtxt`](source);
    c[`${api}SetParserStructuredErrors`](parser, library.onError, 0);
    const schema = c[`${api}Parse`](parser);
    c[`${api}FreeParserCtxt`](parser);
    const messages = library.takeMessages();
    if (schema !== 0) return new CompiledSchema(library, api, schema, source);
    c.xmlFreeDoc(source);
    return messages;
  }

  dispose(): void {
    this.library.c[`${this.api}Free`](this.schema);
    this.library.c.xmlFreeDoc(this.source);
  }

  validate(content: string): Message[] {
    const { library } = this;
    const document = library.parse(content, documentName, parseOption.compact);
    let messages = library.takeMessages().filter(({ kind }) => kind === 'syntax');
    if (document === 0) return messages;
    if (messages.length === 0) {
      messages = this.run(document);
      if (messages.length > 0) this.findElements(document, messages);
    }
    library.c.xmlFreeDoc(document);
    return messages;
  }

  private run(document: number): NodeMessage[] {
    const { api, library } = this;
    const context = library.c[`${api}NewValidCtxt`](this.schema);
    library.c[`${api}SetValidStructuredErrors`](context, library.onError, 0);
    const status = library.c[`${api}ValidateDoc`](context, document);
    library.c[`${api}FreeValidCtxt`](context);
    const messages = library.takeMessages();
    if (status === 0) return [];
    if (messages.length > 0) return messages;
    return [{ kind: 'validity', text: 'The document is not valid', line: 0, column: 0, node: 0 }];
  }

  private findElements(document: number, messages: NodeMessage[]): void {
    const indexes = indexesOf(this.library, document, new Set(messages.map(({ node }) => node)));
    for (const message of messages) message.element = indexes.get(message.node);

    // A keyref error has only a line. Two more runs, with an element's index for its line, give both halves of that.
    const hasOnlyLine = ({ node, line }: NodeMessage): boolean => node === 0 && line > 0;
    const unplaced = messages.filter(hasOnlyLine);
    if (unplaced.length === 0 || this.api !== 'xmlSchema') return;
    const digits = (digitOf: (index: number) => number): number[] => {
      numberLines(this.library, document, (index) => digitOf(index) + 1);
      return this.run(document).flatMap((message) => (hasOnlyLine(message) ? [message.line - 1] : []));
    };
    const low = digits((index) => index % lineRange);
    const high = digits((index) => Math.floor(index / lineRange));
    unplaced.forEach((message, at) => (message.element = (high[at] ?? 0) * lineRange + (low[at] ?? 0)));
  }
}
