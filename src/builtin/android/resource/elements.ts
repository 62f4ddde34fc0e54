import { wordsOf } from '../../../xml/reader/characters.js';

/** For each element, those that it may hold. The entry `''` has the roots. An element without one may hold any. */
type Nesting = Record<string, string | undefined>;

const drawables = `vector shape selector layer-list ripple inset bitmap nine-patch adaptive-icon animated-vector
  animated-selector animation-list level-list transition clip scale rotate animated-rotate color drawable
  animated-image maskable-icon`;

const drawable: Nesting = {
  // A colour list or a gradient is found in a drawable folder too.
  '': `${drawables} gradient`,
  vector: 'path group clip-path',
  group: 'path group clip-path',
  path: '',
  'clip-path': '',
  shape: 'solid stroke corners gradient padding size',
  selector: 'item',
  'layer-list': 'item',
  'level-list': 'item',
  'animation-list': 'item',
  ripple: 'item',
  'animated-selector': 'item transition',
  'animated-vector': 'target',
  'adaptive-icon': 'background foreground monochrome',
  item: drawables,
  inset: drawables,
  clip: drawables,
  scale: drawables,
  rotate: drawables,
};

const interpolators = `linearInterpolator accelerateInterpolator decelerateInterpolator pathInterpolator
  accelerateDecelerateInterpolator anticipateInterpolator overshootInterpolator anticipateOvershootInterpolator
  bounceInterpolator cycleInterpolator`;
const animations = 'set alpha scale translate rotate extend cliprect objectAnimator animator';

/** The three folders are used for one another, and Android loads from any of them. */
const animation: Nesting = {
  '': `${animations} selector layoutAnimation gridLayoutAnimation ${interpolators}`,
  set: `${animations} propertyValuesHolder`,
  selector: 'item',
  objectAnimator: 'propertyValuesHolder',
  propertyValuesHolder: 'keyframe',
};

const transitions = `transitionSet fade slide explode autoTransition changeBounds changeTransform changeClipBounds
  changeImageTransform changeScroll recolor transition`;
const destinations = 'fragment dialog activity navigation include include-dynamic action argument deepLink';
const preferences = `Preference PreferenceCategory PreferenceScreen CheckBoxPreference SwitchPreference
  SwitchPreferenceCompat EditTextPreference ListPreference MultiSelectListPreference DropDownPreference
  SeekBarPreference RingtonePreference intent extra`;
const networkSettings = 'trust-anchors certificateTransparency';

const nestings: Record<string, Nesting | undefined> = {
  drawable,
  mipmap: drawable,
  anim: animation,
  animator: animation,
  interpolator: animation,
  color: { '': 'selector gradient', selector: 'item', gradient: 'item' },
  menu: { '': 'menu', menu: 'item group', group: 'item group', item: 'menu' },
  font: { '': 'font-family', 'font-family': 'font fallback' },
  transition: {
    '': `${transitions} transitionManager`,
    transitionSet: `${transitions} targets arcMotion pathMotion patternPathMotion`,
    targets: 'target',
  },
  navigation: { '': 'navigation', navigation: destinations, fragment: 'action argument deepLink', action: 'argument' },
  xml: {
    '': `PreferenceScreen network-security-config full-backup-content data-extraction-rules appwidget-provider
      locale-config shortcuts searchable paths`,
    PreferenceScreen: preferences,
    PreferenceCategory: preferences,
    'network-security-config': 'base-config domain-config debug-overrides',
    'base-config': networkSettings,
    'debug-overrides': networkSettings,
    'domain-config': `domain domain-config pin-set ${networkSettings}`,
    'trust-anchors': 'certificates',
    'pin-set': 'pin',
    'full-backup-content': 'include exclude',
    'data-extraction-rules': 'cloud-backup device-transfer',
    'cloud-backup': 'include exclude',
    'device-transfer': 'include exclude',
    'locale-config': 'locale',
    shortcuts: 'shortcut capability',
    paths: 'files-path cache-path external-path external-files-path external-cache-path external-media-path root-path',
  },
};

/** The elements that `parent` may hold in a folder of this type, if that is known. */
export function childrenOf(type: string, parent: string): string[] | undefined {
  const names = Object.hasOwn(nestings, type) ? nestings[type]?.[parent] : undefined;
  return names === undefined ? undefined : wordsOf(names);
}

export const rootsOf = (type: string): string[] | undefined => childrenOf(type, '');
