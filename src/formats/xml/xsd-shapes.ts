import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { child, type Part, type Shape } from '../part.ts';
import { localName } from './markup.ts';
import { readTree } from './tree.ts';

function definitionsOf(schemaPath: string): Part[] {
  return readTree(readFileSync(schemaPath, 'utf8')).children.flatMap((definition) =>
    definition.name === 'include'
      ? definitionsOf(resolve(dirname(schemaPath), definition.attributes?.schemaLocation ?? ''))
      : [definition],
  );
}

function elementsIn(group: Part | undefined): Part[] {
  return (group?.children ?? []).flatMap((part) => {
    if (part.name === 'element') return [part];
    return ['sequence', 'choice', 'all'].includes(part.name) ? elementsIn(part) : [];
  });
}

/** The order and limits of the elements below a schema's root. Validating is the engine's job, not this one's. */
export function readShape(schemaPath: string, rootName: string): Shape {
  const definitions = definitionsOf(schemaPath);
  const named = (name: string, isElement: boolean): Part | undefined =>
    definitions.find((part) => part.attributes?.name === name && (part.name === 'element') === isElement);

  function shapeOf(declaration: Part | undefined): Shape {
    const type =
      named(localName(declaration?.attributes?.type ?? ''), false) ??
      child(declaration, 'complexType') ??
      child(declaration, 'simpleType');
    const facets = (name: string): string[] =>
      (child(type, 'restriction')?.children ?? [])
        .filter((facet) => facet.name === name)
        .map((facet) => facet.attributes?.value ?? '');
    const [maxLength] = [...facets('maxLength'), ...facets('length')];
    const [enumeration, patterns] = [facets('enumeration'), facets('pattern')];
    let children: Shape[] | undefined;
    return {
      name: declaration?.attributes?.name ?? '',
      children: () => (children ??= elementsIn(type).map(shapeOf)),
      maxLength: maxLength ? Number(maxLength) : undefined,
      enumeration: enumeration.length > 0 ? new Set(enumeration) : undefined,
      pattern: patterns.length > 0 ? new RegExp(`^(?:${patterns.join('|')})$`) : undefined,
    };
  }

  return shapeOf(named(rootName, true));
}

export function childShape(shape: Shape | undefined, ...names: string[]): Shape | undefined {
  let reached = shape;
  for (const name of names) reached = reached?.children().find((candidate) => candidate.name === name);
  return reached;
}
