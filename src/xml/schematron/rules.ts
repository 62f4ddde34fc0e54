import { examplesIn, type RuleExample, type RuleTable } from '../../findings/rule.js';

function example(assertion: string, bad: string, good: string): RuleExample {
  const hint = '<?xml-model href="order.sch"?>\n';
  return examplesIn('order.xml')(hint + bad, hint + good, {
    'order.sch': `<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2">
  <pattern>
    <rule context="order">
      ${assertion}
    </rule>
  </pattern>
</schema>
`,
  });
}

const positive = '<assert test="@total > 0">An order has a total above zero</assert>';

export const schematronRules = {
  'schematron/assertion': {
    level: 'error',
    summary: 'A node breaks a rule of its Schematron schema.',
    description:
      'The test of an assert is false, or that of a report is true. The message is the schema\'s own, and a role or flag such as "warning" makes it a warning. An assertion with an id is a rule of its own, such as schematron/BR-CO-10, which the config and comments can name.',
    example: example(positive, '<order total="0"/>', '<order total="12"/>'),
  },
  'schematron/not-evaluated': {
    level: 'error',
    summary: 'An expression in a Schematron schema cannot be evaluated for this file.',
    description:
      'It met a value of the wrong type, several values where it needs one, or a document that is not there, so nobody knows whether the rule holds. Correct the file, or guard the expression in the schema, with "castable as" for instance.',
    example: example(positive, '<order total="twelve"/>', '<order total="12"/>'),
  },
} satisfies RuleTable;

declare module '../../findings/rule.js' {
  interface RuleTables {
    schematron: typeof schematronRules;
  }
}
