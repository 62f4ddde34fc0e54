/** What is wrong with an expression, or what stopped its evaluation. The message is a clause for the user. */
export class XPathError extends Error {
  /** Where in the expression, if that is known. */
  offset?: number;
  /** The expression may be sound. */
  isUnsupported?: boolean;
}

export function fail(clause: string, offset?: number): never {
  throw Object.assign(new XPathError(clause), { offset });
}

export function failToSupport(what: string, offset?: number): never {
  throw Object.assign(new XPathError(`it uses ${what}, which schemagate lacks`), { offset, isUnsupported: true });
}

/** Any other error is a crash, and is thrown again. */
export function asXPathError(error: unknown): XPathError {
  if (error instanceof XPathError) return error;
  if (error instanceof RangeError) return new XPathError('something in it is too large or too deeply nested');
  throw error;
}
