import { anyType, type Blocked, type Type } from './components.js';

/** What `blocked` is for "derived by restriction alone". */
export const onlyRestriction: Blocked = ['extension'];

/** Whether a type is another one, or comes from it by steps of which none is blocked. */
export function derives(derived: Type, base: Type, blocked: Blocked = []): boolean {
  for (let type: Type = derived; type !== base; type = type.base ?? anyType()) {
    if (type === anyType() || blocked.includes(type.kind === 'simple' ? 'restriction' : type.method)) return false;
    if (type.kind !== 'simple' || base.kind !== 'simple' || base.hasFacets) continue;
    const member = type;
    if (base.memberTypes.some((each) => derives(member, each, blocked))) return true;
  }
  return true;
}

/** What a type and the types between it and `derived` block. */
export function blockedBetween(derived: Type, base: Type): string[] {
  const blocked: string[] = [];
  for (let type: Type | undefined = derived; type && type !== base;) {
    type = type.base;
    if (type?.kind === 'complex') blocked.push(...type.block);
  }
  return blocked;
}
