import { asSentence, oneLine, shorten } from '../../../findings/wording.js';
import type { AtomicValue, XPathInput } from '../../xpath/index.js';
import type { TypedValue } from '../datatypes/simple-type.js';
import type { Condition } from './components.js';
import { documentationOf } from './documentation.js';

const longestTest = 160;

export const atomicValues = ({ atoms }: TypedValue): AtomicValue[] =>
  atoms.map(({ type, text, namespace }) => ({
    type: type.primitive ? type.builtIn : 'untypedAtomic',
    text,
    namespace,
  }));

export interface Breach {
  /** On one line. */
  test: string;
  /** The test could not be evaluated, which counts as false. */
  error?: string;
  help?: string;
}

/** How an assertion fails, if it does. Xerces and Saxon let its author word that in an attribute `message`. */
export function breachOf({ test, xpath, source }: Condition, input: XPathInput): Breach | undefined {
  const result = xpath.test(input);
  if (result === true) return undefined;
  const shown = shorten(oneLine(test), longestTest);
  if (result !== false) return { test: shown, error: result.error, help: `It cannot be evaluated: ${result.error}.` };
  const message = source.element.tag.attributes.find(({ local }) => local === 'message')?.value;
  return { test: shown, help: asSentence(message) ?? documentationOf(source) };
}
