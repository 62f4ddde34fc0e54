import { didYouMean, nearest } from '../../findings/nearest.js';
import { startOfFile } from '../../findings/problem.js';
import { quote } from '../../findings/wording.js';
import { valueOf } from '../document/element.js';
import { placeOf, type Part as Place } from '../document/places.js';
import type { Message } from '../libxml2/contract.js';
import { reword } from '../libxml2/wording.js';
import type { PlacedMessage } from '../schema/engine-sources.js';
import type { SchemaMistake } from '../schema/mistake.js';
import type { Part } from '../schema/parts.js';
import { brokenAt } from '../schema/schema-file.js';
import { builtInNames } from '../xsd/datatypes/built-ins.js';
import { xsdLibrary } from './datatypes.js';

interface Wording {
  message: string;
  help?: string;
  at: Place;
  isUnresolved?: boolean;
}

const unresolvedPattern = /^Reference (.*) has no matching definition|^Internal found no define for ref (.*)/;

function word(message: Message, declared: readonly string[]): Wording {
  const type = /^Error type '(.*)' is not exported by type library '(.*)'/.exec(message.text);
  if (type) {
    const [, local = '', library = ''] = type;
    const builtInTypes = builtInNames('1.0');
    const otherwise = builtInTypes.includes(local) ? `Add datatypeLibrary="${xsdLibrary}".` : undefined;
    const help = otherwise ?? didYouMean(nearest(local, builtInTypes));
    return {
      message: `The datatype library ${library} has no type ${quote(local)}`,
      help,
      at: { attribute: 'type', part: 'value' },
    };
  }
  const name = unresolvedPattern.exec(message.text)?.slice(1).join('');
  if (name === undefined)
    return {
      message: reword(message),
      at: 'name',
      isUnresolved: /has no <start>|without a parent grammar/.test(message.text),
    };
  const help = didYouMean(nearest(name, declared)) ?? 'Define it, or include the schema that does.';
  return {
    message: `The pattern ${quote(name)} is not defined`,
    help,
    at: { attribute: 'name', part: 'value' },
    isUnresolved: true,
  };
}

/** Words libxml2's reasons for not compiling a schema. */
export function schemaMistakes(messages: readonly PlacedMessage[], parts: readonly Part[]): SchemaMistake[] {
  if (messages.length === 0) {
    const message = 'libxml2 cannot compile the schema, and gives no reason';
    return parts.slice(0, 1).map(({ file }) => brokenAt(file, { message, span: startOfFile }));
  }
  const declared = parts
    .flatMap(({ file }) => file.tree().elements.filter(({ tag }) => tag.local === 'define'))
    .flatMap((element) => valueOf(element, 'name') ?? []);
  return messages.map(({ message, file, element }) => {
    const { at, isUnresolved, ...wording } = word(message, declared);
    return { ...brokenAt(file, { ...wording, span: placeOf(element, at) }), isUnresolved };
  });
}
