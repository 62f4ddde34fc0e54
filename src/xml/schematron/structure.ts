import { didYouMean, nearest } from '../../findings/nearest.js';
import { listOf, quote } from '../../findings/wording.js';
import { bracketed, labelOf } from '../document/places.js';
import { namespaces } from '../namespaces.js';
import { wordsOf } from '../reader/characters.js';
import type { MistakeLog, SchemaNode } from './node.js';

const inText = 'name value-of emph dir span';
const ofAssertion = 'test! id role flag severity diagnostics properties subject';
const ofPattern = 'id abstract is-a documents role';

/** For each element that bears on a verdict: its children, and its attributes, with "!" after those that it needs. */
const grammar: Record<string, [children: string, attributes: string]> = {
  schema: [
    'ns let param phase pattern group rules diagnostics properties',
    'id queryBinding defaultPhase schemaVersion',
  ],
  ns: ['', 'prefix! uri!'],
  param: ['', 'name! value'],
  phase: ['let active', 'id!'],
  active: [inText, 'pattern!'],
  pattern: ['let rule param', ofPattern],
  group: ['let rule param', ofPattern],
  rules: ['rule', 'id'],
  rule: ['let assert report extends', 'context id abstract role flag severity subject'],
  extends: ['', 'rule!'],
  include: ['', 'href!'],
  let: ['', 'name! value as'],
  assert: [inText, ofAssertion],
  report: [inText, ofAssertion],
  diagnostics: ['diagnostic', ''],
  diagnostic: [inText, 'id! role'],
  name: ['', 'path'],
  'value-of': ['', 'select!'],
  'xsl:key': ['', 'name! match! use'],
  'xsl:function': ['', 'name! as'],
};

const anywhere = ['title', 'p', 'include'];

/** These come from the edition of 2025, and change which nodes are checked. */
const unsupported: Record<string, string[]> = { rule: ['visit-each'], phase: ['from', 'when'] };

function checkAttributes(node: SchemaNode, declared: string[], log: MistakeLog): void {
  const known = declared.map((name) => name.replace('!', ''));
  const needed = known.filter((_, at) => declared[at]?.endsWith('!'));
  if (node.name === 'rule') needed.push(node.isAbstract ? 'id' : 'context');
  if (node.element.nodes.length === 0 && node.name !== 'param')
    needed.push(...known.filter((name) => name === 'value' || name === 'use'));
  const lacking = new Set(needed.filter((name) => node.written(name) === undefined));
  const label = labelOf(node.element);
  for (const { name, prefix } of node.element.tag.attributes) {
    if (unsupported[node.name]?.includes(name))
      log.report(
        { node, attribute: name, part: 'name' },
        { message: `schemagate cannot follow ${quote(name)} on ${label}`, kind: 'unsupported' },
      );
    // Processors pass over attributes that they do not know.
    const meant = prefix || known.includes(name) ? undefined : nearest(name, known);
    if (meant === undefined || node.written(meant) !== undefined) continue;
    const message = `${quote(name)} is not an attribute of ${label}`;
    log.report(
      { node, attribute: name, part: 'name' },
      { message, help: didYouMean(meant), tolerated: !lacking.delete(meant) },
    );
  }
  if (lacking.size > 0)
    log.report({ node }, { message: `${label} lacks the attribute ${listOf([...lacking].map(quote), 'and')}` });
}

const holdsAssertions = (node: SchemaNode): boolean =>
  node.all('assert', 'report').length > 0 || node.children.some(holdsAssertions);

/** Reports what is misspelt, misplaced or missing, since each of those would keep a rule from being checked. */
export function checkStructure(node: SchemaNode, log: MistakeLog): void {
  const [children, attributes] = Object.hasOwn(grammar, node.name) ? (grammar[node.name] ?? []) : [];
  if (children === undefined) return;
  checkAttributes(node, wordsOf(attributes), log);
  // Their content is a value.
  if (node.name === 'let' || node.name.startsWith('xsl:')) return;
  const allowed = wordsOf(children);
  for (const child of node.children) {
    const { local, namespace } = child.element.tag;
    if (child.name.startsWith('xsl:') && holdsAssertions(child)) {
      const message = `schemagate cannot check assertions inside ${labelOf(child.element)}`;
      log.report(
        { node: child },
        { message, help: 'Move the condition into the test or the context.', kind: 'unsupported' },
      );
    } else if (allowed.includes(child.name) || anywhere.includes(child.name) || child.name.startsWith('xsl:')) {
      checkStructure(child, log);
    } else if (child.name) {
      const message = `${labelOf(child.element)} is not allowed in ${labelOf(node.element)}`;
      const choices = allowed.length > 0 ? `It may hold ${listOf(allowed.map(bracketed), 'and')}.` : undefined;
      const help = didYouMean(nearest(local, allowed), bracketed) ?? choices;
      log.report({ node: child }, { message, help, tolerated: children === inText });
    } else if (!namespace && children !== inText && allowed.includes(local)) {
      const message = `${labelOf(child.element)} is in no namespace, so it has no effect`;
      log.report({ node: child }, { message, help: `Put it in ${namespaces.schematron}.`, tolerated: true });
    }
  }
}
