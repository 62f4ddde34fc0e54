import { quote } from '../../findings/wording.js';
import { contentSpan, tagSpan } from '../../xml/document/places.js';
import { childOf } from '../grammar/shape.js';
import { dependencyKey } from './dependencies.js';
import type { PomElement } from './model.js';
import { isDormant, valueOf, type Pom } from './pom.js';

interface Repetition {
  key: string;
  item: PomElement;
  first: PomElement;
}

function repetitionsIn(list: PomElement, keyOf: (item: PomElement) => string | undefined): Repetition[] {
  const found: Repetition[] = [];
  if (list.children.length < 2) return found;
  const seen = new Map<string, PomElement>();
  for (const item of list.children) {
    const key = keyOf(item);
    if (!key) continue;
    const first = seen.get(key);
    if (first) found.push({ key, item, first });
    else seen.set(key, item);
  }
  return found;
}

function pluginKey(plugin: PomElement): string | undefined {
  const artifactId = valueOf(plugin, 'artifactId');
  return artifactId && `${valueOf(plugin, 'groupId') ?? 'org.apache.maven.plugins'}:${artifactId}`;
}

/** A profile or an execution without an id has the id "default". */
function idOf(item: PomElement): string | undefined {
  const hasDefault = (item.name === 'profile' || item.name === 'execution') && !item.meant && !item.garbled;
  return valueOf(item, 'id') ?? (hasDefault ? 'default' : undefined);
}

export function checkDeclarations(list: PomElement, pom: Pom): void {
  // Only Maven 4 refuses them, and it looks neither at the dependencies of a plugin nor at reports.
  const tolerated = pom.modelVersion === '4.0.0' || list.parent?.name === 'plugin' || list.parent?.name === 'reporting';
  for (const { key, item, first } of repetitionsIn(list, list.name === 'plugins' ? pluginKey : dependencyKey)) {
    pom.report({
      rule: 'maven/duplicate-declaration',
      message: `The ${item.name} ${quote(key)} is declared more than once`,
      help: 'Merge the declarations into one.',
      span: tagSpan(item.tag),
      related: [{ message: 'The first declaration', span: tagSpan(first.tag) }],
      tolerated,
    });
  }
}

export function checkIds(list: PomElement, pom: Pom): void {
  for (const { key, item, first } of repetitionsIn(list, idOf)) {
    const id = childOf(item, 'id');
    pom.report({
      rule: 'maven/duplicate-id',
      message: `More than one <${item.name}> has the id ${quote(key)}${id ? '' : ', which stands in for a missing one'}`,
      help: 'Give each an <id> of its own.',
      span: id ? contentSpan(id) : tagSpan(item.tag),
      related: [{ message: 'The first one', span: tagSpan(first.tag) }],
    });
  }
}

export function checkModules(list: PomElement, pom: Pom): void {
  for (const { key, item, first } of repetitionsIn(list, (module) => module.value)) {
    pom.report({
      rule: 'maven/duplicate-id',
      message: `The ${item.name} ${quote(key)} is listed more than once`,
      help: 'Remove one of them.',
      span: contentSpan(item),
      related: [{ message: 'The first one', span: contentSpan(first) }],
      tolerated: isDormant(list),
    });
  }
}
