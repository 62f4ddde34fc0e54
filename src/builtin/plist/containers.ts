import type { Problem } from '../../findings/problem.js';
import { quote } from '../../findings/wording.js';
import type { Element } from '../../xml/document/element.js';
import { labelOf, tagNameSpan, tagSpan } from '../../xml/document/places.js';

/**
 * What a container holds. A gap is an unknown element, stray text or a placeholder. It may stand for anything, so no
 * key or value beside it is missed.
 */
export type Item = Element | 'gap';

type Report = (problem: Problem) => void;

const isKey = (item: Item | undefined): item is Element => typeof item === 'object' && item.tag.name === 'key';
const isValue = (item: Item | undefined): item is Element => typeof item === 'object' && item.tag.name !== 'key';
const whole = ({ start, end }: Element): Problem['span'] => ({ start, end });

function keyAsString(key: Element, help: string): Problem {
  const message = `The key ${quote(key.text)} stands where a value belongs, and is read as a string`;
  return { rule: 'plist/misplaced-element', message, help, span: whole(key), tolerated: true };
}

function missingValue(key: Element): Problem {
  return {
    rule: 'plist/missing-value',
    message: `The key ${quote(key.text)} has no value`,
    help: 'Add one after it, such as <string></string> or <true/>, or remove the key.',
    span: whole(key),
  };
}

function missingKey(value: Element, key: Item | undefined): Problem {
  return {
    rule: 'plist/missing-key',
    message: `${labelOf(value)} has no <key> before it`,
    help: isKey(key)
      ? `Add its key. If it is another value of ${quote(key.text)}, put the values in an <array>.`
      : 'Add its key. For a list of values, use <array> in place of <dict>.',
    span: tagNameSpan(value.tag),
  };
}

function checkPairs(items: Item[], report: Report): void {
  for (let at = 0; at < items.length; at++) {
    const item = items[at];
    const next = items[at + 1];
    if (isValue(item) && items[at - 1] !== 'gap') {
      // A key that is written as a string has its value after it, and a run of values lacks one array.
      report(missingKey(item, items[at - 2]));
      while (isValue(items[at + 1])) at++;
    } else if (!isKey(item) || next === 'gap') continue;
    else if (isValue(next)) at++;
    else if (next && !isValue(items[at + 2]) && items[at + 2] !== 'gap') {
      report(keyAsString(next, `Use <string> for it, or give both it and ${quote(item.text)} a value.`));
      at++;
    } else report(missingValue(item));
  }
}

function checkUnique(items: Item[], report: Report): void {
  const firsts = new Map<string, Element>();
  for (const [at, item] of items.entries()) {
    // The two may be in different branches of a condition.
    if (item === 'gap') firsts.clear();
    if (!isKey(item) || !isValue(items[at + 1])) continue;
    const first = firsts.get(item.text);
    if (!first) firsts.set(item.text, item);
    else
      report({
        rule: 'plist/duplicate-key',
        message: `The key ${quote(item.text)} appears more than once in this <dict>`,
        help: 'Only the last value is read. Remove one of them, or merge them.',
        span: whole(item),
        related: [{ message: 'The first one', span: whole(first) }],
      });
  }
}

function checkOneValue(plist: Element, items: Item[], report: Report): void {
  const key = items.find(isKey);
  const extra = items.find((item, at): item is Element => isValue(item) && isValue(items[at - 1]));
  if (items.length === 0) {
    const help = 'Add one, such as <dict/>.';
    report({ rule: 'plist/missing-value', message: '<plist> holds no value', help, span: tagSpan(plist.tag) });
  } else if (key) {
    report({
      rule: 'plist/misplaced-element',
      message: `The key ${quote(key.text)} is outside any <dict>`,
      help: 'Put it and its value inside the <dict>.',
      span: whole(key),
      tolerated: items.length === 1,
    });
  } else if (extra) {
    report({
      rule: 'plist/misplaced-element',
      message: `<plist> takes one value, but ${labelOf(extra)} is a second`,
      help: 'Merge the values, or put them in an <array>.',
      span: tagNameSpan(extra.tag),
    });
  }
}

function checkArray(array: Element, items: Item[], report: Report): void {
  const key = items.find(isKey);
  if (!key) return;
  if (items.length % 2 === 1 || !items.every((item, at) => (at % 2 === 0 ? isKey(item) : isValue(item))))
    return report(keyAsString(key, 'Put keys and their values in a <dict>, or use <string>.'));
  report({
    rule: 'plist/misplaced-element',
    message: '<array> takes only values, but holds pairs of a key and a value',
    help: 'Put the pairs in a <dict>, inside the <array> or in its place.',
    span: whole(key),
    related: [{ message: 'The array', span: tagNameSpan(array.tag) }],
  });
}

/** Checks what a `<plist>`, `<dict>` or `<array>` holds. */
export function checkContainer(container: Element, items: Item[], report: Report): void {
  const { name } = container.tag;
  if (name === 'plist') checkOneValue(container, items, report);
  else if (name === 'dict') {
    checkPairs(items, report);
    checkUnique(items, report);
  } else checkArray(container, items, report);
}
