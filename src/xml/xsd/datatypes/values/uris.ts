const scheme = /^[A-Za-z][A-Za-z\d+.-]*:/;
const bracketedHost = /^\/\/(?:[^/?#@[\]]*@)?\[[\dA-Fa-f:.]+\](?::\d*)?(?=[/?#]|$)/;

/**
 * Why a text is no URI reference in XSD 1.0, as a sentence. Characters that only need escaping, such as spaces, are
 * allowed, so little is left of RFC 2396 and RFC 2732 to break.
 */
export function uriMistake(text: string): string | undefined {
  if (/%(?![\dA-Fa-f]{2})/.test(text)) return 'Write a "%" that starts no escape as %25.';
  if (text.includes('#', text.indexOf('#') + 1)) return 'Write each "#" after the first as %23.';
  const hasScheme = scheme.test(text);
  if (!hasScheme && /^[^/?#:]*:/.test(text)) return 'What comes before the first ":" must be a scheme such as https.';
  const rest = hasScheme ? text.slice(text.indexOf(':') + 1) : text;
  if (hasScheme && (rest === '' || rest.startsWith('#'))) return 'Add the rest of the address after the ":".';
  const hasPath = !hasScheme || rest.startsWith('/');
  if (hasPath && /^[^?#[\]]*[[\]]/.test(rest.replace(bracketedHost, ''))) {
    return 'Write "[" and "]" in a path as %5B and %5D.';
  }
  return undefined;
}
