import type { Part } from '../part.ts';
import { elementIn, isWrapper, type Type } from './types.ts';

/**
 * Gives a message of one version the names of another, in place, so that one table reads them all. Nothing is taken
 * away, and no limit is applied.
 */
export function respell(part: Part, from: Type, to: Type): void {
  if (from.kind === 'value' || from.kind === 'foreign' || from === to) return;
  for (const child of part.children) {
    const source = from.elements.find(({ name }) => name === child.name);
    const target = source && elementIn(to, source.wholeName);
    if (!target) continue;
    if (target.name !== child.name) Object.assign(child, { name: target.name });
    if (source.type.kind === 'value' && isWrapper(target.type))
      child.children.push({ ...child, name: 'Id', children: [] });
    else if (isWrapper(source.type) && target.type.kind === 'value')
      child.text = child.children.pop()?.text ?? '';
    else respell(child, source.type, target.type);
  }
}
