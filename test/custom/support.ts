import { project } from '../support/project.js';

export const check = (files, forbid, more = {}) => ({ files, forbid, message: 'Not here', ...more });

/** A project whose config has the one check `custom/x`. */
export const withCheck = (definition, files = {}, config = {}) =>
  project({ '.schemagaterc.json': { checks: { x: definition }, ...config }, ...files });

/** The texts that a selector marks in one file. */
export function marked(name, text, forbid, more) {
  const { findings } = withCheck(check(name, forbid, more), { [name]: text }).lint([name]);
  return findings.map(({ rule, at, message }) => (message === 'Not here' ? at : `${rule}: ${message}`));
}

export const latest = check('*.yaml', "$..[?search(@.image, ':latest')].image");
