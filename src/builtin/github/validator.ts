import type { TemplateSchema } from '@actions/workflow-parser/templates/schema/template-schema';
import type { Validator } from '../../contract/validator.js';
import { lineEnd } from '../../data/characters.js';
import type { DataDocument } from '../../data/document/document.js';
import type { ParsedDataFile } from '../../data/parsed-file.js';
import { startOfFile, type Problem } from '../../findings/problem.js';
import { Expressions } from './expressions/problems.js';
import { Field } from './field.js';
import { Log, slipFor } from './log.js';
import { reportStructure } from './structure/problems.js';
import { read, type Reading } from './structure/read.js';

/** A kind of file that GitHub's parser reads. */
interface FileKind {
  noun: string;
  schema(): TemplateSchema;
  /** The name of the whole file's definition in the schema. */
  rootDefinition: string;
  /** Each finds a feature of YAML that GitHub does not take in such a file. */
  unsupported: ((document: DataDocument, text: string) => Problem[])[];
  /** Adds what GitHub refuses and the schema does not state. */
  check(root: Field, log: Log, expressions: Expressions): void;
}

/** Such as a dependabot.yml that was put among the workflows. */
const isForeign = ({ entries }: Field, { refusedKeys }: Reading): boolean =>
  entries.length > 0 && entries.every((each) => refusedKeys.has(each) && !slipFor(each.key, ['on', 'jobs']));

/** After a syntax error it is in doubt which keys belong together. A step that lacks its dash repeats keys. */
function followsFrom({ rule }: Problem, cause: Problem): boolean {
  if (cause.rule === 'yaml/duplicate-key') return rule === 'github/conflicting-keys';
  return cause.rule !== 'yaml/nonstandard' && /-keys?$|-reference$/.test(rule);
}

function problemsOf(kind: FileKind, { data, file: { text } }: ParsedDataFile): Problem[] {
  const [document, second] = data.documents.filter(({ value }) => value !== null);
  if (!data.isWhole) return [];
  if (!document) {
    // Commenting out all of it is a usual way to switch a workflow off.
    const message = `The file holds no ${kind.noun}, so GitHub reports it as invalid`;
    const help = 'Fill it in, or remove or rename the file.';
    return [{ rule: 'github/missing-key', message, help, span: startOfFile, tolerated: true }];
  }
  const root = new Field(document.value);
  const log = new Log(document, text);
  const expressions = new Expressions(root, log);
  const reading = read(root, kind.schema(), kind.rootDefinition);
  if (isForeign(root, reading)) {
    const message = `The file has none of the keys of a ${kind.noun}, so GitHub reports it as invalid`;
    const help = 'If it is the config of another tool, move it out of this folder.';
    return [{ rule: 'github/missing-key', message, help, span: document.locate([]).head, tolerated: true }];
  }
  reportStructure(reading, log);
  kind.check(root, log, expressions);
  expressions.checkAll(reading);
  for (const problem of kind.unsupported.flatMap((find) => find(document, text))) log.add(problem);
  if (second) {
    const message = 'The file has a second YAML document, and GitHub takes only one';
    const help = `Move each ${kind.noun} to a file of its own.`;
    log.add({ rule: 'github/invalid-value', message, help, span: second.locate([]).head });
  }
  return log.finish().filter((problem) => !data.problems.some((cause) => followsFrom(problem, cause)));
}

/** Whether an expression on the line of a problem is itself made by a template. */
function isTemplated({ span }: Problem, text: string): boolean {
  const line = text.slice(text.lastIndexOf('\n', span.start) + 1, lineEnd(text, span.start));
  return /\$\{\{(?:(?!\}\}).)*(?:\{[{%]|<%)/.test(line);
}

export function githubValidator(kind: FileKind): Validator<ParsedDataFile> {
  return {
    prepare(parsed) {
      // A second validation has the values with template tags hidden. But a script with Docker's `{{.Id}}` is no
      // template, so what the first found in expressions stands.
      let kept: Problem[] = [];
      return () => {
        const found = problemsOf(kind, parsed);
        const problems = found.concat(kept.filter(({ span }) => !found.some((each) => each.span.start === span.start)));
        kept = found.filter(
          (each) => each.rule === 'github/invalid-expression' && !isTemplated(each, parsed.file.text),
        );
        return Promise.resolve({ problems, notApplied: parsed.whyUnread(parsed.data.documents) });
      };
    },
  };
}
