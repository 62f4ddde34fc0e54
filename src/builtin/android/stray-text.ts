/** Editors leave no-break and ideographic spaces between tags, where they harm nothing. */
export const isOnlySpace = (text: string): boolean => text.trim() === '';

export const strayTextHelp = (text: string): string =>
  /\w=["']/.test(text)
    ? 'Move the attribute before the ">" that ends its tag.'
    : 'Remove the text, or make it a comment with <!-- and -->.';
