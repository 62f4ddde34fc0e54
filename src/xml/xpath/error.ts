/** What is wrong with an expression, or what stopped its evaluation. The message is a clause for the user. */
export class XPathError extends Error {}

export function fail(clause: string): never {
  throw new XPathError(clause);
}
