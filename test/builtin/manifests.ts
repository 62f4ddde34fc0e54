import { expect } from 'vitest';
import { project } from '../support/project.js';

/** Checks every case in one run. A case is a file's value, then each finding as `severity rule text`. */
export function expectFindings(fileName, cases) {
  const { findings, report } = project(
    Object.fromEntries(cases.map(([value], index) => [`${index}/${fileName}`, value])),
  ).lint();
  expect(report.files.filter(({ schema }) => schema)).toHaveLength(cases.length);
  const found = cases.map(([value], index) => [
    value,
    ...findings
      .filter(({ path }) => path === `${index}/${fileName}`)
      .map(({ severity, rule, at }) => `${severity} ${rule.split('/')[1]} ${at}`),
  ]);
  expect(found).toEqual(cases);
}

/** Checks every case in one run. A case is a folder's files, then each finding as `file: severity rule text`. */
export function expectFindingsAmong(cases) {
  const inFolders = cases.flatMap(([files], index) =>
    Object.entries(files).map(([name, value]) => [`${index}/${name}`, value]),
  );
  const { findings } = project(Object.fromEntries(inFolders)).lint();
  const found = cases.map(([files], index) => [
    files,
    ...findings
      .filter(({ path }) => path.startsWith(`${index}/`))
      .map(({ path, severity, rule, at }) => `${path.replace(/^\d+\//, '')}: ${severity} ${rule.split('/')[1]} ${at}`),
  ]);
  expect(found).toEqual(cases);
}
