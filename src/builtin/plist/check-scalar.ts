import type { Problem } from '../../findings/problem.js';
import { shorten } from '../../findings/wording.js';
import type { Element } from '../../xml/document/element.js';
import { contentSpan, labelOf, tagNameSpan, tagSpan } from '../../xml/document/places.js';
import { trimSpace } from '../../xml/reader/characters.js';
import { valueProblem } from '../grammar/value-mistake.js';
import { buildSetting, macro, placeholder } from './placeholders.js';
import { scalars } from './scalars.js';

function markupProblem(element: Element): Problem | undefined {
  const node = element.nodes.find(({ kind }) => kind !== 'text' && kind !== 'cdata');
  if (!node) return undefined;
  const { name } = element.tag;
  const isElement = node.kind === 'element';
  const found = isElement ? `<${shorten(node.tag.name)}>` : node.kind === 'comment' ? 'A comment' : 'An instruction';
  const isText = isElement && name === 'string' && !scalars.has(node.tag.name);
  return {
    rule: 'plist/misplaced-element',
    message: `${found} is not allowed in <${name}>, which ${/^(?:true|false)$/.test(name) ? 'is empty' : 'takes only text'}`,
    help: isText
      ? 'If it is part of the text, wrap that text in <![CDATA[ and ]]>. For several values, use <array> or <dict>.'
      : `Move it after </${name}>.`,
    span: isElement ? tagNameSpan(node.tag) : { start: node.start, end: node.end },
  };
}

/** The problem of a key, or of a value that holds no others. */
export function scalarProblem(element: Element): Problem | undefined {
  const { source, tag, contentEnd } = element;
  const check = scalars.get(tag.name);
  const markup = markupProblem(element);
  if (markup || !check) return markup;
  if (tag.name === 'data' && element.end === tag.end) {
    const message = "<data/> needs an end tag, or Apple's reader refuses it";
    return { rule: 'plist/invalid-value', message, help: 'Write <data></data>.', span: tagSpan(tag) };
  }
  // Apple's reader expands references and CDATA only in keys, strings and reals.
  const value = tag.name === 'real' ? element.text : source.slice(tag.end, contentEnd);
  let mistake = check(value);
  if (!mistake || placeholder.test(value)) return undefined;
  if (buildSetting.test(value))
    mistake = { ...mistake, help: 'Xcode expands a build setting only in a <string>.', tolerated: true };
  else if (macro.test(trimSpace(value)))
    mistake = { ...mistake, help: 'A macro works only if the build preprocesses the file.', tolerated: true };
  return valueProblem('plist/invalid-value', labelOf(element), value, contentSpan(element), mistake);
}
