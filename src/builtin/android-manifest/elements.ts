import { once } from '../../memo.js';
import { branch, repeated, type Shape, type ShapedElement } from '../grammar/shape.js';

export interface Facts {
  /** What its `android:name` must be, if it is given. */
  name?: 'class' | 'package' | 'text';
  /** The attributes that each manifest must give it. `a|b` is exactly one of the two. */
  required?: string[];
  /** Those that it needs in the end, and that another manifest may supply. */
  needed?: string[];
  /** Whether its parent may hold only one of it, or only one of each name. */
  unique?: 'element' | 'name';
}

export type ManifestElement = ShapedElement<Facts>;
type Children = Record<string, Shape<Facts>>;

const element = (facts: Facts = {}, children: Children = {}): Shape<Facts> => repeated(branch(children, facts));
const holding = (children: Children): Shape<Facts> => element({}, children);
const plain = (names: string): Children => Object.fromEntries(names.split(' ').map((name) => [name, element()]));
const named = (name: Facts['name'], ...others: string[]): Facts => ({ name, required: ['name', ...others] });
const keyed = (name: Facts['name'] = 'text'): Facts => ({ ...named(name), unique: 'name' });

/** The elements that aapt2 allows, and `<nav-graph>`, which the merger replaces. */
export const roots = once((): ReadonlyMap<string, Shape<Facts>> => {
  const metaData = { 'meta-data': element({ ...keyed(), needed: ['value|resource'] }) };
  const property = element({ ...keyed(), needed: ['value|resource'] });
  const usesFeature = { 'uses-feature': element({ ...keyed(), required: ['name|glEsVersion'] }) };
  const certificates = plain('additional-certificate');
  const permissions = plain('deny-permission allow-permission');
  const filter = holding({
    action: element(named('text')),
    category: element(named('text')),
    data: element(),
    'uri-relative-filter-group': holding(plain('data')),
  });
  const component = (children: Children = {}, ...needed: string[]): Shape<Facts> =>
    element(
      { ...keyed('class'), needed },
      { 'intent-filter': filter, ...metaData, property, ...children, preferred: filter },
    );

  const application = element(
    { name: 'class', unique: 'element' },
    {
      activity: component(plain('layout nav-graph')),
      'activity-alias': component(plain('nav-graph'), 'targetActivity'),
      service: component(),
      receiver: component(),
      provider: component(plain('grant-uri-permission path-permission'), 'authorities'),
      ...metaData,
      property,
      'uses-library': element(keyed()),
      'uses-native-library': element(keyed()),
      profileable: element(),
      processes: holding({ process: holding(permissions), ...permissions }),
      library: element(named('text')),
      'static-library': element(named('package', 'version')),
      'uses-static-library': element(named('package', 'version', 'certDigest'), certificates),
      'sdk-library': element(named('package', 'versionMajor')),
      'uses-sdk-library': element(named('package', 'versionMajor', 'certDigest'), certificates),
      'uses-package': element(named('package'), certificates),
      'apex-system-service': component(),
    },
  );

  const manifest = holding({
    application,
    'uses-permission': element(keyed(), {
      'required-feature': element(named('text')),
      'required-not-feature': element(named('text')),
    }),
    ...usesFeature,
    'uses-sdk': element({ unique: 'element' }, plain('extension-sdk')),
    queries: holding({
      package: element(named('package')),
      intent: filter,
      provider: element({ required: ['authorities'] }),
    }),
    permission: element(keyed(), metaData),
    'permission-group': element(keyed()),
    'permission-tree': element(keyed()),
    // Gradle supplies the name of the test runner.
    instrumentation: element({ name: 'class', needed: ['name'] }, metaData),
    ...metaData,
    'supports-gl-texture': element(keyed()),
    'compatible-screens': holding(plain('screen')),
    'feature-group': holding(usesFeature),
    attribution: holding(plain('inherit-from')),
    'uses-split': element(named('package')),
    'key-sets': holding({ 'key-set': holding(plain('public-key')), 'upgrade-key-set': element() }),
    'install-constraints': holding(plain('fingerprint-prefix')),
    ...plain('supports-screens uses-configuration uses-permission-sdk-23 original-package overlay'),
    ...plain('protected-broadcast adopt-permissions restrict-update package-verifier eat-comment'),
  });
  return new Map([['manifest', manifest]]);
});

function namesIn(shapes: ReadonlyMap<string, Shape<Facts>>): string[] {
  return [...shapes].flatMap(([name, { children }]) => [name, ...namesIn(children)]);
}

export const elementNames = once(() => new Set(namesIn(roots())));
