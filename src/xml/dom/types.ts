export type {
  Attr,
  CDATASection,
  Comment,
  Document,
  DocumentType,
  Element,
  Node,
  ProcessingInstruction,
  Text,
} from 'slimdom';
