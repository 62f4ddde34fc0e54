/** What is wrong with an expression, or what stopped its evaluation. The message is a clause for the user. */
export class XPathError extends Error {
  /** Where in the expression, if that is known. */
  offset?: number;
}

export function fail(clause: string, offset?: number): never {
  throw Object.assign(new XPathError(clause), { offset });
}

export const noContext = 'there is no context node here';
export const notANode = 'a path goes on from a value that is not a node';
