import { lazily } from '../../basics/memo.ts';
import type { Shape } from '../part.ts';
import { type Element, elementAt } from './types.ts';

/**
 * What the writer of a mapping table needs to know of an element. `whole` gives the same element in the whole model,
 * which takes long to build and which only writing needs.
 */
export function shapeOfElement(element: Element, whole: () => Element | undefined): Shape {
  const { name, type } = element;
  if (type.kind === 'value') {
    const standardCodes = lazily(() => {
      const standard = whole()?.type;
      return standard?.kind === 'value' && standard.codes ? new Set(standard.codes.keys()) : undefined;
    });
    return {
      name,
      children: () => [],
      maxLength: type.length,
      pattern: type.matcher,
      enumeration: type.codes && new Set(type.codes.keys()),
      get standardCodes() {
        return standardCodes();
      },
    };
  }
  // Below supplementary data the schema lists nothing.
  const elements = type.kind === 'foreign' ? [] : type.elements;
  const children = lazily(() =>
    elements.map((each) => shapeOfElement(each, () => elementAt(whole(), each.wholePath))),
  );
  return { name, children };
}
