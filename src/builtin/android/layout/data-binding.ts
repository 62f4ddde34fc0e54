import type { ValueMistake } from '../../grammar/value-mistake.js';
import type { Preprocessor } from '../check-attributes.js';

const isExpression = (value: string): boolean => /^\s*@=?\{/.test(value);

/** Takes the expressions out of a layout before aapt2 runs. A binding adapter may define any attribute. */
export class DataBinding implements Preprocessor {
  /** Whether the root is `<layout>`. */
  isOn = false;

  removes(value: string): boolean {
    return this.isOn && isExpression(value) && value.trimEnd().endsWith('}');
  }

  review(value: string, mistake: ValueMistake | undefined): ValueMistake | undefined {
    if (!isExpression(value)) return mistake;
    const tolerated = !mistake;
    return this.isOn
      ? { expected: 'a value or a whole expression', help: 'End the binding expression with "}".', tolerated }
      : { expected: 'a value', help: 'A binding expression works only in a file whose root is <layout>.', tolerated };
  }
}
