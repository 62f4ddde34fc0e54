import type { Problem } from '../../findings/problem.js';
import { quote } from '../../findings/wording.js';
import { attributeOf } from '../../xml/document/element.js';
import { labelOf, tagNameSpan } from '../../xml/document/places.js';
import { childOf, lacks } from '../grammar/shape.js';
import { leniently, matching } from '../grammar/value-mistake.js';
import type { ManifestElement } from './elements.js';
import { hasMarker } from './markers.js';
import { androidAttribute, checkedValue } from './names.js';

const valueOf = (element: ManifestElement | undefined, local: string): string | undefined =>
  element && androidAttribute(element.tag, local)?.value;

export function duplicateProblems({ children, tag }: ManifestElement): Problem[] {
  const firsts = new Map<string, ManifestElement>();
  return children.flatMap((child): Problem | [] => {
    const { unique } = child.shape.facts;
    const name = unique === 'name' ? valueOf(child, 'name') : undefined;
    if ((unique !== 'element' && !name) || valueOf(child, 'featureFlag')) return [];
    const subject = name ? `${labelOf(child)} ${quote(name)}` : labelOf(child);
    const key = `${child.name} ${name}`;
    const first = firsts.get(key);
    if (!first) {
      firsts.set(key, child);
      return [];
    }
    return {
      rule: 'android-manifest/duplicate-element',
      message: `${subject} appears more than once in <${tag.name}>`,
      help: 'Merge them into one.',
      span: tagNameSpan(child.tag),
      related: [{ message: 'The first one', span: tagNameSpan(first.tag) }],
    };
  });
}

const fromRoot = leniently(matching(/^(?:[/@]|$)/, 'a path that starts with "/"'));
const patternFromRoot = leniently(matching(/^(?:[/@.*]|$)/, 'a pattern that starts with "/", "." or "*"'));

/** `strayed` names the elements that were reported as misplaced. */
export function filterProblems(filter: ManifestElement, strayed: ReadonlySet<string>): Problem[] {
  if (lacks(filter, 'action') && !strayed.has('action') && !hasMarker(filter.tag)) {
    const rule = 'android-manifest/missing-element';
    const help = 'Add one, such as <action android:name="android.intent.action.VIEW" />.';
    return [
      { rule, message: '<intent-filter> has no <action>', help, span: tagNameSpan(filter.tag), lacks: ['action'] },
    ];
  }
  // Only newer versions of aapt2 refuse such a path in a deep link.
  if (!filter.children.some((child) => valueOf(child, 'name') === 'android.intent.category.BROWSABLE')) return [];
  return filter.children.flatMap(({ tag }) => [
    ...checkedValue(androidAttribute(tag, 'path'), fromRoot),
    ...checkedValue(androidAttribute(tag, 'pathPrefix'), fromRoot),
    ...checkedValue(androidAttribute(tag, 'pathPattern'), patternFromRoot),
  ]);
}

/** Gradle usually has the target SDK. A manifest that leaves it the package too is of a recent project. */
function targetsAndroid12(manifest: ManifestElement): boolean {
  const target = valueOf(childOf(manifest, 'uses-sdk'), 'targetSdkVersion');
  return target === undefined ? !attributeOf(manifest, 'package') : Number(target) >= 31;
}

/** The components that must say whether they are exported. */
export function exportable(manifest: ManifestElement): ManifestElement[] {
  if (!targetsAndroid12(manifest)) return [];
  const components = childOf(manifest, 'application')?.children ?? [];
  return components.filter((child) => child.name !== 'provider' && childOf(child, 'intent-filter'));
}
