import { quote } from '../../../../findings/wording.js';
import { isName } from '../../../reader/characters.js';
import { prefixesAt } from '../../../document/element.js';
import type { NameTest, Path, Selection } from '../../model/components.js';
import type { MistakeLog } from '../read/mistake-log.js';
import type { SchemaNode } from '../read/node.js';

const step = /^\s*(?:(@|attribute\s*::)|child\s*::)?\s*(?:([^\s:@*]+):)?([^\s:@]+)\s*$/;

/** A path, or what is wrong with it. */
function parsePath(text: string, node: SchemaNode): Path | string {
  const rest = text.replace(/^\s*\.\s*\/\//, '');
  const path: Path = { isDeep: rest !== text, steps: [] };
  for (const written of rest.split('/')) {
    if (path.attribute) return 'an attribute must be the last step';
    if (written.trim() === '.') continue;
    if (written.trim() === '')
      return 'a step is missing: it may start with ".//", but has no other "//" and no leading "/"';
    const [, attributeAxis, prefix, local = ''] = step.exec(written) ?? [];
    if (local !== '*' && !isName(local)) return `${quote(written.trim())} is not a name, "*" or "."`;
    if (attributeAxis && node.kind === 'selector') return 'a selector cannot select an attribute';
    const test: NameTest = { local: local === '*' ? undefined : local };
    if (prefix !== undefined) test.namespace = prefixesAt(node.element)(prefix);
    else if (local !== '*') test.namespace = attributeAxis ? '' : node.xpathNamespace;
    if (prefix !== undefined && test.namespace === undefined) return `the prefix ${quote(prefix)} is not declared`;
    if (attributeAxis) path.attribute = test;
    else path.steps.push(test);
  }
  return path;
}

/** Reads the small part of XPath that an xs:selector or an xs:field may use. */
export function selectionAt(node: SchemaNode, log: MistakeLog): Selection | undefined {
  const text = node.get('xpath');
  if (text === undefined) return undefined;
  const paths = text.split('|').map((each) => parsePath(each, node));
  const mistake = paths.find((path) => typeof path === 'string');
  if (mistake === undefined) return { text: text.trim(), paths: paths as Path[] };
  log.report(node, 'xpath', {
    message: `The path ${quote(text)} is not allowed in ${node.label}: ${mistake}`,
    help: `Write child names joined by "/"${node.kind === 'field' ? ', perhaps ending in an @attribute' : ''}.`,
  });
  return undefined;
}
