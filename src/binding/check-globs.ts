import type { Checks } from '../custom/check.js';
import { customRulesOf, languageOf, type CustomRule } from '../custom/entry.js';
import { compileGlobs, namesAKind } from '../files/globs.js';
import type { Format } from '../files/syntax.js';

export interface CheckMatcher {
  id: string;
  check: CustomRule;
  /** The glob by which it takes a file. Of its globs, the last that matches decides. */
  globFor: (name: string) => string | undefined;
}

async function matcherOf(check: CustomRule): Promise<CheckMatcher> {
  const globs = [check.files].flat();
  const matchers = await compileGlobs(globs.map((glob) => glob.replace(/^!/, '')));
  return {
    id: check.rule.slice('custom/'.length),
    check,
    globFor(name) {
      const glob = globs[matchers.findLastIndex((matches) => matches(name))];
      return glob?.startsWith('!') ? undefined : glob;
    },
  };
}

export const compileChecks = (checks?: Checks): Promise<CheckMatcher[]> =>
  Promise.all(customRulesOf(checks).map(matcherOf));

/** How to read a file whose name says nothing, if a check asks for that kind of file. */
export function syntaxByChecks(matchers: CheckMatcher[], name: string): 'xml' | 'sniff' | undefined {
  const asking = matchers.find(({ globFor }) => namesAKind(globFor(name)));
  return asking && (languageOf(asking.check).format === 'xml' ? 'xml' : 'sniff');
}

/** In a folder, an XPath is not meant for the JSON that lies there too, nor the reverse. */
export function checksFor(matchers: CheckMatcher[], name: string, format: Format): CustomRule[] {
  return matchers.flatMap(({ check, globFor }) => {
    const glob = globFor(name);
    return glob !== undefined && (namesAKind(glob) || languageOf(check).format === format) ? check : [];
  });
}
