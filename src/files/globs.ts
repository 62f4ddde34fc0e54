export type Matcher = (relativePath: string) => boolean;

/** picomatch takes the brackets of a folder such as `(shop)` for a group. `(a|b)` and `@(a)` stay groups. */
const withLiteralBrackets = (glob: string): string => glob.replace(/(?<![!@*+?\\])\(([^()|\\]*)\)/g, '[(]$1[)]');

/** As in lint-staged, a glob without a slash matches the base name at any depth. */
export async function compileGlobs(globs: readonly string[]): Promise<Matcher[]> {
  if (globs.length === 0) return [];
  const { default: picomatch } = await import('picomatch/posix.js');
  return globs.map((glob) => {
    if (glob === '') return () => false;
    const pattern = glob.replace(/\/$/, '/**').replace(/^\.?\//, '');
    const isMatch = picomatch(withLiteralBrackets(pattern), { dot: true });
    return glob.includes('/') ? (file) => isMatch(file) : (file) => isMatch(file.slice(file.lastIndexOf('/') + 1));
  });
}

/** A glob that ends in a star takes what happens to be there, such as a README. Any other names a kind of file. */
export const namesAKind = (glob: string | undefined): boolean => glob !== undefined && !/[*/]$/.test(glob);

export interface Glob {
  /** The folder that it starts from. */
  base: string;
  /** The rest, which paths from that folder must match. */
  pattern: string;
  isMatch: Matcher;
}

/** Reads an argument from the command line as a glob, if it is one. */
export async function splitGlob(glob: string): Promise<Glob | undefined> {
  const { default: picomatch } = await import('picomatch/posix.js');
  if (!/[*?[{|]/.test(glob)) return undefined;
  const parts = picomatch.scan(withLiteralBrackets(glob));
  if (!parts.isGlob) return undefined;
  const isMatch = picomatch(parts.glob, { dot: true });
  return { base: parts.base, pattern: parts.glob, isMatch: (file) => isMatch(file) };
}
