import { didYouMean, nearest } from '../../findings/nearest.js';
import type { Problem } from '../../findings/problem.js';
import { listOf, shorten } from '../../findings/wording.js';
import { declaresNamespace, localPart } from '../../xml/document/element.js';
import { attributeNameSpan, attributeValueSpan } from '../../xml/document/places.js';
import type { StartTag, XmlAttribute } from '../../xml/reader/events.js';
import { oneOf, valueProblem } from '../grammar/value-mistake.js';
import { placeholder } from './placeholders.js';

const rule = 'android-manifest/invalid-marker';
const operations = ['merge', 'mergeOnlyAttributes', 'remove', 'removeAll', 'replace', 'strict'];
const markers = ['node', 'replace', 'remove', 'strict', 'selector', 'overrideLibrary'];
/** The merger passes over these. */
const otherTools = ['ignore', 'targetApi', 'ignore_warning', 'requiredByPrivacySandboxSdk'];

const isTools = ({ namespace, prefix }: XmlAttribute): boolean =>
  namespace === undefined ? prefix === 'tools' : namespace === 'http://schemas.android.com/tools';
const bare = (word: string): string => word.replace(/[-_]/g, '').toLowerCase();

export const hasMarker = ({ attributes }: StartTag): boolean =>
  attributes.some((attribute) => isTools(attribute) && markers.includes(attribute.local));

/** Whether the merger takes the element out, or may do so, before aapt2 sees it. */
export function mayBeRemoved({ attributes }: StartTag): boolean {
  const node = attributes.find((attribute) => isTools(attribute) && attribute.local === 'node');
  return node !== undefined && (node.value.startsWith('remove') || !operations.includes(node.value));
}

function nodeProblem(marker: XmlAttribute, { attributes }: StartTag): Problem | undefined {
  const { name, value } = marker;
  const mistake = placeholder.test(value) ? undefined : oneOf(...operations)(value);
  if (mistake) {
    const tolerated = operations.some((operation) => bare(operation) === bare(value));
    return valueProblem(rule, name, value, attributeValueSpan(marker), { ...mistake, tolerated });
  }
  const other = value === 'removeAll' && attributes.find((each) => !isTools(each) && !declaresNamespace(each));
  if (!other) return undefined;
  return {
    rule,
    message: `${name}="removeAll" takes no other attribute, but has ${shorten(other.name)} beside it`,
    help: `To remove this one element, write ${name}="remove".`,
    span: attributeValueSpan(marker),
    tolerated: true,
  };
}

/** `tools:replace` needs each attribute that it lists, and `tools:remove` takes none of them. */
function listProblem(marker: XmlAttribute, tag: StartTag): Problem | undefined {
  const given = tag.attributes.filter((attribute) => !isTools(attribute)).map(({ local }) => local);
  const replaces = marker.local === 'replace';
  const listed = marker.value.split(',').map((name) => name.trim());
  const odd = listed.find((name) => name !== '' && given.includes(localPart(name)) !== replaces);
  if (odd === undefined || placeholder.test(odd)) return undefined;
  const advice = /[\s|;]/.test(odd) ? 'Put commas between the names.' : 'Give it a value, or take it off the list.';
  return {
    rule,
    message: `${marker.name} lists ${shorten(odd)}, which this <${shorten(tag.name)}> ${replaces ? 'does not set' : 'also sets'}`,
    help: replaces
      ? (didYouMean(nearest(localPart(odd), given), (meant) => `android:${meant}`) ?? advice)
      : `Remove the attribute, or use ${marker.prefix}:replace.`,
    span: attributeValueSpan(marker),
    tolerated: true,
  };
}

function markerProblem(marker: XmlAttribute, tag: StartTag): Problem | undefined {
  const { name, prefix, local } = marker;
  if (local === 'node') return nodeProblem(marker, tag);
  if (local === 'replace' || local === 'remove') return listProblem(marker, tag);
  if (markers.includes(local) || otherTools.some((other) => bare(other) === bare(local))) return undefined;
  const meant = nearest(local, [...markers, ...otherTools]);
  return {
    rule,
    message: `The manifest merger has no marker ${shorten(name)}`,
    help: didYouMean(meant, (word) => `${prefix}:${word}`) ?? `Its markers are ${listOf(markers, 'and')}.`,
    span: attributeNameSpan(marker),
    tolerated: meant === undefined || bare(meant) === bare(local),
  };
}

/** The problems of a tag's `tools:` attributes. */
export function markerProblems(tag: StartTag): Problem[] {
  return tag.attributes.filter(isTools).flatMap((marker) => markerProblem(marker, tag) ?? []);
}
