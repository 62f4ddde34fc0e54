import { valueProblem } from '../../../content/wording.js';
import { expandName, prefixesAt, type Name } from '../../../document/element.js';
import { namespaces } from '../../../namespaces.js';
import { wordsOf } from '../../../reader/characters.js';
import { builtInType, knownType } from '../../datatypes/built-ins.js';
import { expectationOf } from '../../datatypes/describe.js';
import { isRefusal, parseValue } from '../../datatypes/parse-value.js';
import type { Version } from '../../datatypes/simple-type.js';
import type { Source } from '../../model/components.js';
import type { MistakeLog } from './mistake-log.js';

const versioning = 'http://www.w3.org/2007/XMLSchema-versioning';

const olderFacets =
  /^(?:(?:min|max)(?:Inclusive|Exclusive|Length)|length|(?:total|fraction)Digits|pattern|enumeration|whiteSpace)$/;

function isAvailable(kind: string, { namespace, local }: Name, version: Version): boolean {
  if (namespace !== namespaces.xsd) return false;
  if (kind === 'type') return local === 'anyType' || builtInType(local, version) !== undefined;
  return olderFacets.test(local) || (version === '1.1' && (local === 'assertion' || local === 'explicitTimezone'));
}

/** Whether the `vc:` attributes of a schema's element leave it in for a version. */
export function isIncluded({ element, file }: Source, version: Version, log: MistakeLog): boolean {
  return element.tag.attributes.every(({ namespace, name, local, value }) => {
    if (namespace !== versioning) return true;
    const [, kind, availability] = /^(type|facet)(Available|Unavailable)$/.exec(local) ?? [];
    if (!kind && local !== 'minVersion' && local !== 'maxVersion') return true;
    const words = kind ? wordsOf(value) : [value];
    const type = knownType(kind ? 'QName' : 'decimal', version);
    const refusal = words.map((word) => parseValue(type, word, prefixesAt(element))).find(isRefusal);
    if (refusal) {
      // To XSD 1.0 these are foreign attributes like any other.
      if (version === '1.1') log.add(file, valueProblem('xsd', { element, attribute: name }, expectationOf(refusal)));
      return true;
    }
    const holdsIn = (tried: Version): boolean => {
      if (!kind) return Number(tried) >= Number(value) === (local === 'minVersion');
      const hasAll = words.every((word) => isAvailable(kind, expandName(element, word), tried));
      return hasAll === (availability === 'Available');
    };
    if (holdsIn('1.1') && !holdsIn('1.0')) log.declaresNewer = true;
    return holdsIn(version);
  });
}
