/** What is wrong with an expression, or what stopped its evaluation. The message is a clause for the user. */
export class XPathError extends Error {}

export function fail(clause: string): never {
  throw new XPathError(clause);
}

export const noContext = 'there is no context node here';
export const notANode = 'a path goes on from a value that is not a node';
