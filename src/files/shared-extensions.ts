import { once } from '../memo.js';

/**
 * Extensions that XML shares with other formats, each with the root elements that show XML where there is no XML
 * declaration. A leading "<" alone does not, since Apache's configs, HTML and JSX start with one too.
 */
const rootsByExtension: Record<string, string> = {
  config: 'configuration packages log4net nlog connectionStrings appSettings repositories',
  'launch test': 'launch',
  'ui glade': 'ui UI interface glade-interface',
  ts: 'TS',
  'sdf world srdf': 'sdf robot',
  conf: 'fontconfig busconfig',
  sch: 'schema sch:schema iso:schema',
  policy: 'policyconfig',
  manifest: 'assembly',
  project: 'projectDescription',
  'filters user proj ilproj dcproj sfproj njsproj pyproj ccproj dproj cbproj': 'Project',
  'gml mml smil rdf owl mxml tcx scxml opf ncx fb2 odd tei xpl xspec mei': '',
  'settings dotsettings vsct vstemplate natvis ps1xml rdl rdlc dbml xsc cscfg csdef wsf admx adml': '',
  'tmlanguage tmtheme tmpreferences tmsnippet tmcommand sublime-snippet terminal itermcolors mobileconfig': '',
  'xcsettings xcbkptlist sdef kcfg doap gresource gir page menu product target ecore genmodel exsd': '',
  'cbp ewp uvprojx svd': '',
};

/** These are XML by their name, unless they plainly hold something else, as Java's .props and Symbian's .rss do. */
const mostlyXml = /\.(?:props|targets|ruleset|rss|rng|tld|atom|pom|tmx|dmn|plist)$/i;

const table = once(
  () =>
    new Map(
      Object.entries(rootsByExtension).flatMap(([extensions, roots]) =>
        extensions.split(' ').map((extension) => [extension, roots.split(' ')] as const),
      ),
    ),
);

const extensionOf = (file: string): string => {
  const dot = file.lastIndexOf('.');
  return dot < 0 ? '' : file.slice(dot + 1).toLowerCase();
};

/** Qt's translations are named after a language, or lie in a folder of them. TypeScript files are too many to open. */
const translationName =
  /(?:_[a-z]{2,3}|(?<![a-z])[a-z]{2,3}(?:[_-](?:[A-Z]{2}|[A-Z][a-z]{3}|\d{3})){1,2})(?:@\w+)?\.ts$/;
const translationFolder =
  /(?:^|[\\/])(?:translations?|i18n|l10n|intl|langs?|languages?|locales?|localization)[\\/][^\\/]+$/i;

/** Whether a file whose name announces no syntax is worth a look at its first bytes. */
export function mayBeXml(file: string): boolean {
  const extension = extensionOf(file);
  if (extension === 'ts') return translationName.test(file) || translationFolder.test(file);
  return table().has(extension);
}

export const isMostlyXml = (file: string): boolean => mostlyXml.test(file);

/** Comments, such as a licence, may come before the declaration or the root. */
const firstMarkup = /^(?:\s|<!--(?:(?!-->)[^])*-->)*<(\?xml\s|(?:!DOCTYPE\s+)?[\w.:-]+)/;

/** Whether the start of a file under a shared extension shows that it is XML. */
export function startsAsXml(file: string, head: string): boolean {
  // A property list may also be in OpenStep's format or in JSON.
  if (extensionOf(file) === 'plist') return !/^\s*(?:[{(]|\/[/*])/.test(head);
  if (isMostlyXml(file)) return head.includes('<') || head.trim() === '';
  const first = firstMarkup.exec(head)?.[1]?.replace(/^!DOCTYPE\s+/, '');
  if (first === undefined) return false;
  return first.startsWith('?') || (table().get(extensionOf(file))?.includes(first) ?? false);
}
