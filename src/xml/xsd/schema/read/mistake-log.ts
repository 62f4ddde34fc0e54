import type { Problem } from '../../../../findings/problem.js';
import { attributeOf } from '../../../document/element.js';
import { placeOf } from '../../../document/places.js';
import type { SchemaMistake } from '../../../schema/mistake.js';
import { brokenAt, type SchemaFile } from '../../../schema/schema-file.js';
import type { Source } from '../../model/components.js';

type Traits = Pick<SchemaMistake, 'isUnresolved' | 'tolerated' | 'isAllowed'>;

export interface Wording extends Traits {
  message: string;
  help?: string;
}

/** The mistakes in the files of one schema, at most one at each place. */
export class MistakeLog {
  private readonly byPlace = new Map<string, SchemaMistake>();
  private readonly syntax = new Map<SchemaFile, SchemaMistake>();
  /** The first place where the schema uses XSD 1.1, if it was read as 1.0. */
  newerFeature?: Source & { feature: string };
  /** The schema says that a part of it is for XSD 1.1. */
  declaresNewer = false;
  /** A whole file says that it is not for the version that it was read as. */
  dropsFile = false;
  /** It refers to something in a namespace whose schema is not here. */
  lacksPart = false;

  /** A file that cannot be read explains whatever else seems wrong. */
  get all(): SchemaMistake[] {
    return this.syntax.size > 0 ? [...this.syntax.values()] : [...this.byPlace.values()];
  }

  /** Marks the value of an attribute, or without one the element's name. */
  report({ element, file }: Source, attribute: string | undefined, wording: Wording): void {
    const isWritten = attribute !== undefined && attributeOf(element, attribute);
    const span = placeOf(element, isWritten ? { attribute, part: 'value' } : 'name');
    this.add(file, { ...wording, span });
  }

  add(file: SchemaFile, problem: Omit<Problem, 'rule'> & Traits): void {
    const { span, isUnresolved, tolerated, isAllowed } = problem;
    const key = `${file.origin.url} ${span.start} ${span.end}`;
    const known = this.byPlace.get(key);
    if (!known || (known.tolerated && !tolerated))
      this.byPlace.set(key, { ...brokenAt(file, problem), isUnresolved, tolerated, isAllowed });
  }

  reportSyntax(file: SchemaFile, problem: Problem): void {
    this.syntax.set(file, brokenAt(file, problem));
  }

  /** Something that only XSD 1.1 has, in a schema that is read as 1.0. */
  reportNewer(source: Source, attribute: string | undefined, feature: string): void {
    this.newerFeature ??= { element: source.element, file: source.file, feature };
    this.report(source, attribute, {
      message: `${feature} is XSD 1.1, but the schema is read as XSD 1.0`,
      help: 'Remove it, or set xml.xsd to "auto" or "1.1" in the config.',
    });
  }
}
