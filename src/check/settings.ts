import type { Session } from '../contract/context.js';
import type { XmlOptions } from '../contract/xml-settings.js';
import type { Config, RuleLevels } from '../config/config.js';
import type { Checks } from '../custom/check.js';
import { defaultLimits, type Limits } from '../findings/limits.js';
import type { Pins } from '../binding/remote.js';
import { urlOf } from '../binding/schema-name.js';

export interface Folders {
  cwd: string;
  /** The config's folder, else the git root, else the working directory. */
  root: string;
  /** The git root, else the project root. A checked file can name nothing beyond it. */
  boundary: string;
}

/** All that a thread needs to check the files of a project. Plain data, so that it can be sent to a worker. */
export interface Settings extends Folders {
  rules: RuleLevels;
  checks: Checks;
  locations: Record<string, string>;
  xml: XmlOptions;
  limits: Limits;
  isCatalogStrict: boolean;
  encoding?: string;
  pins?: Pins;
  staged: boolean;
  untrusted: boolean;
  fix: boolean;
  cache: boolean;
  tuning?: Session['tuning'];
}

type Switches = Partial<Pick<Settings, 'encoding' | 'staged' | 'untrusted' | 'fix' | 'cache'>> & {
  ownsProcess?: boolean;
};

export function settingsOf(folders: Folders, config: Config, options: Switches): Settings {
  const ambientCatalogs = process.env.XML_CATALOG_FILES?.split(/\s+/).filter(Boolean) ?? [];
  const requiredCatalogs = (config.xml?.catalogs ?? []).map((name) => urlOf(name, folders.root));
  const catalogs = [...requiredCatalogs, ...ambientCatalogs.map((name) => urlOf(name, folders.cwd))];
  return {
    ...folders,
    rules: config.rules ?? {},
    checks: config.checks ?? {},
    locations: config.locations ?? {},
    xml: { dtd: 'auto', xsd: 'auto', ...config.xml, catalogs, requiredCatalogs },
    limits: { ...defaultLimits, ...config.limits },
    isCatalogStrict: config.fetch?.strict ?? false,
    encoding: options.encoding,
    staged: options.staged ?? false,
    untrusted: options.untrusted ?? false,
    fix: options.fix ?? false,
    cache: options.cache ?? true,
    tuning: options.ownsProcess ? 'short' : undefined,
  };
}

export function settingsAt(all: readonly Settings[], project: number): Settings {
  const settings = all[project];
  if (!settings) throw new Error(`There is no project ${project}`);
  return settings;
}
