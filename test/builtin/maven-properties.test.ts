import { expect, test } from 'vitest';
import { project } from '../support/project.js';
import { expectFindings, expectFindingsAmong } from './manifests.js';

const within = (path, body) => path.split('/').reduceRight((inner, name) => `<${name}>${inner}</${name}>`, body);
const gav = (artifact, version) =>
  `<groupId>g</groupId><artifactId>${artifact}</artifactId><version>${version}</version>`;
const pom = (body, model = '4.0.0') => within('project', within('modelVersion', model) + gav('a', 1) + body);
const properties = (body) => within('properties', body);
const dependency = (version) => within('dependencies/dependency', gav('y', version));
const profile = (body) => within('profiles/profile', `<id>p</id>${body}`);
const byDefault = within('activation/activeByDefault', 'true');
const parent = within('parent', gav('parent', 1));
const itself = '<v>${v}</v>';

test('a circle gives one finding', () => {
  expectFindings('pom.xml', [
    [pom(properties(`<u>\${v}</u>${itself}`) + dependency('${v}')), `error circular-property ${itself}`],
    [pom(parent + properties('<a>${b}</a><b>x${a}</b>')), 'error circular-property <a>${b}</a>'],
    [pom('<name>${n}</name>' + properties('<n>${project.name}</n>')), 'error circular-property <name>${n}</name>'],
    [pom(profile(byDefault + properties(itself))), `error circular-property ${itself}`],
    [pom(properties('<v>1</v>') + profile(properties(itself))), `warning circular-property ${itself}`],
    [
      pom(properties(itself) + profile(within('activation/jdk', '17') + properties('<v>1</v>'))),
      `warning circular-property ${itself}`,
    ],
  ]);
});

test('a name that Maven finds elsewhere is no circle', () => {
  expectFindings('pom.xml', [
    [pom(properties('<version>${version}</version><project.version>${project.version}</project.version>'))],
    [pom(properties('<java.version>${java.version}</java.version><basedir>${basedir}</basedir>'))],
    [pom(properties(`${itself}<v>1</v>`))],
    [pom(properties(itself) + profile(byDefault + properties('<v>1</v>')))],
    [pom(parent + '<name>${name}</name>')],
  ]);
});

test('a version needs its property where nothing else could set it', () => {
  const managed = within('dependencyManagement', dependency('${open}'));
  expectFindings('pom.xml', [
    [pom(dependency('${project.verison}')), 'warning unresolved-version <version>${project.verison}</version>'],
    [pom(properties('<v/>') + dependency('${v}')), 'warning unresolved-version <v/>'],
    [pom(properties('<v>${w}</v>') + dependency('${v}')), 'warning unresolved-version <v>${w}</v>'],
    [pom(parent + dependency('${v}'))],
    [pom(properties('<suffix/>') + dependency('${revision}${suffix}${env.BUILD}${project.version}'))],
    [pom(profile(properties('<v>1</v>')) + dependency('${v}'))],
    [pom(`<packaging>pom</packaging>${managed}`)],
  ]);
  const slip = pom(properties('<y.version>1</y.version>') + dependency('${y.verison}'));
  expect(project({ 'pom.xml': slip }).lint().findings).toMatchObject([{ help: 'Did you mean ${y.version}?' }]);
});

test('the project around a POM may set its properties', () => {
  const open = pom(properties(itself) + dependency('${w}'));
  expectFindingsAmong([
    [{ '.mvn/maven.config': '-Dv=1\n--define w=2\n', 'core/pom.xml': open }],
    [{ '.mvn/maven.config': '#-Dv=1\n-Dw=2\n', 'pom.xml': open }, `pom.xml: error circular-property ${itself}`],
    [
      { 'pom.xml': pom(''), 'src/it/pom.xml': pom(properties(itself)) },
      `src/it/pom.xml: warning circular-property ${itself}`,
    ],
  ]);
});

test('a repeated declaration is an error where Maven 4 must read the POM and looks for one', () => {
  const twice = within('dependencies', within('dependency', gav('y', 1)).repeat(2));
  expectFindings('pom.xml', [
    [pom(twice), 'warning duplicate-declaration <dependency>'],
    [pom(twice, '4.1.0'), 'error duplicate-declaration <dependency>'],
    [
      pom(within('build/plugins', within('plugin', gav('p', 1)).repeat(2)), '4.1.0'),
      'error duplicate-declaration <plugin>',
    ],
    [pom(within('build/plugins/plugin', gav('p', 1) + twice), '4.1.0'), 'warning duplicate-declaration <dependency>'],
  ]);
});
