import type { Span } from '../findings/problem.js';

/** A file that names another. */
export interface Referrer {
  /** What relative references resolve against. */
  url: string;
  /**
   * The user chose it, through the config, a flag or a catalog, or something so chosen refers to it.
   * What an untrusted file names must lie inside the repository.
   */
  trusted: boolean;
}

export interface Reference {
  /** A URL, or a URL reference relative to `from`. A fragment is ignored. */
  target: string;
  from: Referrer;
  /** Looked up in the config's `locations` before the target. */
  publicId?: string;
  /** It is not worth a download, so only a copy on the disk counts. */
  isLocalOnly?: boolean;
}

/** A schema, a DTD, an entity or a catalog. Its `url` is where it was found: a `file:` URL if `locations` mapped it. */
export interface Resource extends Referrer {
  found: true;
  /** How messages call it: a path from the working directory, or a URL. */
  name: string;
  bytes: Uint8Array;
}

export interface Unavailable {
  found: false;
  url: string;
  name: string;
  /** `damaged` is a pinned schema whose file is gone or altered. */
  cause: 'missing' | 'not-fetched' | 'damaged' | 'out-of-bounds' | 'unreadable';
  /** Finishes a sentence that starts with the name, such as `does not exist`. */
  reason: string;
  help?: string;
}

/** The only way for a checker to read anything but its document. Never rejects, and remembers its answers. */
export interface Resources {
  load(reference: Reference): Promise<Resource | Unavailable>;
  /** The URLs of the repository's files whose names end in `extension`. */
  list?(extension: string): Promise<string[]>;
}

/** Whether a schema is the project's to mend, rather than a download or a package's. */
export const isUsersOwn = ({ url }: Pick<Resource, 'url'>): boolean =>
  url.startsWith('file:') && !url.includes('/node_modules/');

export interface BrokenSchema {
  /** `unsupported` is a sound schema in a language that cannot be checked. */
  kind: 'invalid' | 'unsupported';
  /** The file at fault, which may be one that the schema refers to. */
  resource: Pick<Resource, 'url' | 'name'>;
  /** Its decoded text, which `span` counts in. */
  text: string;
  span: Span;
  message: string;
  help?: string;
}

/** Why a schema could not be applied. The pipeline words it and picks its severity. */
export type SchemaFailure = (BrokenSchema | { kind: 'unavailable'; resource: Unavailable }) & {
  /** Where the document names the schema, if it was the document that did. */
  hint?: Span;
  /** The config or `--schema` names it, so the run cannot be done without it. */
  isAskedFor?: boolean;
};
