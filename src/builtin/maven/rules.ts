import type { RuleExample, RuleTable } from '../../findings/rule.js';

function pom(body: string): string {
  return `<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>com.example</groupId>
  <artifactId>shop</artifactId>
  <version>1.0</version>
${body.replace(/^/gm, '  ')}
</project>
`;
}

function example(bad: string, good: string, around = (body: string): string => body): RuleExample {
  return { file: 'pom.xml', bad: pom(around(bad)), good: pom(around(good)) };
}

const inDependency = (body: string): string =>
  `<dependencies>\n  <dependency>\n${body.replace(/^/gm, '    ')}\n  </dependency>\n</dependencies>`;
const inPlugins = (body: string): string =>
  `<build>\n  <plugins>\n${body.replace(/^/gm, '    ')}\n  </plugins>\n</build>`;
const junit = '<groupId>junit</groupId>\n<artifactId>junit</artifactId>\n<version>4.13.2</version>';
const jarPlugin = (body = ''): string => `<plugin>\n  <artifactId>maven-jar-plugin</artifactId>${body}\n</plugin>`;
const profiles = (second: string): string =>
  `<profiles>\n  <profile><id>ci</id></profile>\n  <profile><id>${second}</id></profile>\n</profiles>`;
const properties = (version: string): string =>
  `<properties>\n  <junit.version>${version}</junit.version>\n</properties>`;
const modules = '<modules>\n  <module>core</module>\n</modules>';

export const mavenRules = {
  'maven/unknown-element': {
    level: 'error',
    summary: 'An element is not part of the POM model.',
    description:
      'Maven refuses a POM with an element that it does not know. Correct the name. Names of your own can go in ' +
      '`<properties>` and in the `<configuration>` of a plugin.',
    example: example('<pakaging>war</pakaging>', '<packaging>war</packaging>'),
  },
  'maven/misplaced-element': {
    level: 'error',
    summary: 'An element of the POM model is in a place that does not allow it.',
    description: 'Maven refuses the POM. Move the element to the place that the finding names, or add its wrapper.',
    example: example('<finalName>shop</finalName>', '<build>\n  <finalName>shop</finalName>\n</build>'),
  },
  'maven/duplicate-element': {
    level: 'error',
    summary: 'An element that may appear once appears again.',
    description: 'Maven refuses the POM with "Duplicated tag". Remove one of the two, or merge their contents.',
    example: example('<name>Shop</name>\n<name>Web shop</name>', '<name>Web shop</name>'),
  },
  'maven/missing-element': {
    level: 'error',
    summary: 'An element lacks a child that Maven needs.',
    description:
      'A project needs its coordinates, but may inherit its group and version. A dependency needs a group and an ' +
      'artifact, and a version unless a parent or `<dependencyManagement>` may supply it. From model version 4.1.0, ' +
      'Maven infers the coordinates of a parent, and the group and version of a dependency.',
    example: example('<artifactId>junit</artifactId>\n<version>4.13.2</version>', junit, inDependency),
  },
  'maven/unknown-attribute': {
    level: 'error',
    summary: 'An element has an attribute that the POM model does not define.',
    description: 'Maven refuses the POM. Most settings are child elements rather than attributes.',
    example: example('<build finalName="shop"/>', '<build>\n  <finalName>shop</finalName>\n</build>'),
  },
  'maven/unexpected-text': {
    level: 'error',
    summary: 'There is text where only elements may be.',
    description:
      'Maven refuses the POM with "expected START_TAG or END_TAG". The text may be a stray character, or a no-break ' +
      'space that was pasted from a web page. Remove it, or put it in the element that it was meant for.',
    example: example('<name>Shop</name>>', '<name>Shop</name>'),
  },
  'maven/invalid-value': {
    level: 'error',
    summary: 'A value is empty or is not of the form that Maven needs.',
    description:
      'Maven checks ids, versions, booleans and system paths. A value with `${…}` in it always passes. The finding is ' +
      'a warning where Maven takes the value all the same, or checks it only once a profile or a managed plugin is used.',
    example: example(`${junit}\n<optional>yes</optional>`, `${junit}\n<optional>true</optional>`, inDependency),
  },
  'maven/model-version': {
    level: 'error',
    summary: 'An element or attribute needs a newer model version than the POM states.',
    description: 'Maven refuses the POM. Use the form of 4.0.0, or raise `<modelVersion>` and build with Maven 4.',
    example: example(
      '<packaging>pom</packaging>\n<subprojects>\n  <subproject>core</subproject>\n</subprojects>',
      `<packaging>pom</packaging>\n${modules}`,
    ),
  },
  'maven/aggregator-packaging': {
    level: 'error',
    summary: 'A project with modules does not have the packaging "pom".',
    description:
      'Only a project with the packaging `pom` can list modules. The default is `jar`, and is not inherited.',
    example: example(modules, `<packaging>pom</packaging>\n${modules}`),
  },
  'maven/duplicate-id': {
    level: 'error',
    summary: 'Two profiles, executions or repositories have the same id, or a module is listed twice.',
    description: 'Maven refuses the POM. A profile or an execution without an `<id>` has the id `default`.',
    example: example(profiles('ci'), profiles('release')),
  },
  'maven/self-reference': {
    level: 'error',
    summary: 'A project is its own parent or its own dependency.',
    description: 'Maven refuses the POM. This usually follows from copying a POM without changing its `<artifactId>`.',
    example: example(
      '<groupId>com.example</groupId>\n<artifactId>shop</artifactId>\n<version>1.0</version>',
      '<groupId>com.example</groupId>\n<artifactId>shop-api</artifactId>\n<version>1.0</version>',
      inDependency,
    ),
  },
  'maven/duplicate-declaration': {
    level: 'error',
    summary: 'A dependency or a plugin is declared twice in one list.',
    description:
      'Merge the two. Maven 4 refuses the POM, so this is an error from model version 4.1.0. In 4.0.0 it is a warning: ' +
      'Maven 3 warns, and the later declaration overrides the earlier one.',
    example: example(`${jarPlugin()}\n${jarPlugin()}`, jarPlugin(), inPlugins),
  },
  'maven/circular-property': {
    level: 'error',
    summary: 'A property or an element refers to itself, directly or through others.',
    description:
      'Maven refuses the POM with "Detected the following recursive expression cycle". The finding is a warning ' +
      'where it depends on which profiles are active. A property that `.mvn/maven.config` sets ends a circle.',
    example: example(properties('${junit.version}'), properties('4.13.2')),
  },
  'maven/unresolved-version': {
    level: 'warning',
    summary: 'A version uses a property that is empty or not defined, in a POM without a parent.',
    description:
      'Maven refuses the version unless `settings.xml` or `-D` sets the property. Correct its name, or define it in ' +
      '`<properties>`.',
    example: example(
      junit.replace('4.13.2', '${junit.verison}'),
      junit.replace('4.13.2', '${junit.version}'),
      (body) => `${properties('4.13.2')}\n${inDependency(body)}`,
    ),
  },
  'maven/unknown-scope': {
    level: 'warning',
    summary: 'A dependency has a scope that Maven does not define.',
    description: 'Maven only warns, because an extension may define more scopes. Correct the name of the scope.',
    example: example(`${junit}\n<scope>tests</scope>`, `${junit}\n<scope>test</scope>`, inDependency),
  },
  'maven/invalid-combine': {
    level: 'warning',
    summary: 'A combine.* attribute has an unknown name or value.',
    description:
      'Maven 3 ignores it and merges the configuration in the default way. `combine.children` takes `append` or ' +
      '`merge`, and `combine.self` takes `override`, `merge` or `remove`.',
    example: example(
      jarPlugin('\n  <configuration combine.self="overwrite"/>'),
      jarPlugin('\n  <configuration combine.self="override"/>'),
      inPlugins,
    ),
  },
} satisfies RuleTable;

declare module '../../findings/rule.js' {
  interface RuleTables {
    maven: typeof mavenRules;
  }
}
