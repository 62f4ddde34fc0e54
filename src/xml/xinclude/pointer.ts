import { isName, matchAt } from '../reader/characters.js';
import { parsePath, type Path, type Step } from './path.js';

/** The parts of an XPointer are tried in turn. `unsupported` stands for one that cannot be evaluated here. */
export type PointerPart = Path | 'unsupported';

const schemeStart = /\s*([^\s()^]+)\(/y;

/** Each `scheme(data)`, with the escapes in its data replaced. Undefined if the pointer is not made of such parts. */
function schemesIn(pointer: string): { scheme: string; data: string }[] | undefined {
  const parts = [];
  for (let at = 0; at < pointer.length;) {
    const [start, scheme = ''] = matchAt(schemeStart, pointer, at) ?? [];
    if (start === undefined) return undefined;
    let data = '';
    at += start.length;
    for (let depth = 1; ;) {
      const character = pointer.charAt(at++);
      if (character === '') return undefined;
      if (character === '(') depth++;
      if (character === ')' && --depth === 0) break;
      data += character === '^' && /[()^]/.test(pointer.charAt(at)) ? pointer.charAt(at++) : character;
    }
    parts.push({ scheme, data: data.trim() });
  }
  return parts;
}

/** Such as `intro`, `/1/2` or `intro/2`. */
function childSequence(data: string): Path | undefined {
  const [id = '', ...positions] = data.split('/');
  const isSound = (id === '' ? positions.length > 0 : isName(id)) && positions.every((each) => /^[1-9]\d*$/.test(each));
  const steps = positions.map((each): Step => ({ test: ({ kind }) => kind === 'element', filters: [Number(each)] }));
  return isSound ? { id: id || undefined, steps } : undefined;
}

/** Undefined for a text that is no XPointer. */
export function parsePointer(pointer: string): PointerPart[] | undefined {
  // libxml2 also takes a child sequence without `element()` around it.
  const bare = childSequence(pointer);
  if (bare) return [bare];
  const prefixes = new Map<string, string>();
  const parts: PointerPart[] = [];
  for (const { scheme, data } of schemesIn(pointer) ?? []) {
    if (scheme === 'xmlns') {
      const [prefix = '', namespace = ''] = data.split(/\s*=\s*(.*)/s);
      prefixes.set(prefix, namespace);
    } else if (scheme === 'element') {
      const path = childSequence(data);
      if (path) parts.push(path);
    } else {
      parts.push(
        (scheme === 'xpointer' || scheme === 'xpath1' ? parsePath(data, prefixes) : undefined) ?? 'unsupported',
      );
    }
  }
  return parts.length > 0 ? parts : undefined;
}
