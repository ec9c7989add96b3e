// Compares a table's column for kdpw XML with the schema of each of its types, which may be a user's.
import type { Codecs } from '../mapping/codec.ts';
import type { Group } from '../mapping/elements.ts';
import type { Cell } from '../mapping/cell.ts';
import type { Row } from '../mapping/table.ts';
import type { Shape } from '../part.ts';
import { nearestPaths } from './nearest.ts';

/** A place that a table reads or writes, from the message's own element. */
export interface Use {
  readonly path: string;
  /** The file and the field. */
  readonly source: string;
  readonly isWritten: boolean;
  /** For a piece of a value: its name, and the path of that value. */
  readonly piece?: { readonly name: string; readonly of: string };
}

const joined = (...paths: string[]): string =>
  paths
    .filter((path) => path && path !== '.')
    .join('/')
    .replace(/\[.*?\]|\{.*?\}/g, '');

function groupOf(row: Row, cell: Cell, codecs: Codecs): { name: string; pieces: Group } | undefined {
  const name = row.rows.length > 0 ? undefined : codecs[cell.codec ?? row.type]?.group;
  return name ? { name, pieces: { ...cell.groups?.[name], ...cell.elements } } : undefined;
}

export function usesOf(rows: readonly Row[], codecs: Codecs, parent = ''): Use[] {
  return rows.flatMap((row) =>
    row.cells.kdpw.flatMap((cell) => {
      if (cell.carriedBy) return [];
      const path = joined(parent, cell.inline ? '' : cell.path);
      const use = { path, source: `${row.file}, ${row.field || 'a constant'}`, isWritten: !cell.readOnly };
      const group = groupOf(row, cell, codecs);
      const pieces = Object.entries(group?.pieces ?? {}).flatMap(([piece, inner]) =>
        inner
          ? { ...use, path: joined(path, inner), piece: { name: `${group?.name ?? ''}.${piece}`, of: path } }
          : [],
      );
      return [use, ...pieces, ...usesOf(row.rows, codecs, path)];
    }),
  );
}

/** Undefined if the schema lacks it. Below a wildcard anything may stand. */
function shapeAt(root: Shape, path: string): Shape | undefined {
  let reached = root;
  for (const name of path.split('/').filter(Boolean)) {
    if (name.startsWith('@'))
      return reached.attributes?.includes(name.slice(1)) || reached.isOpen ? reached : undefined;
    const next = reached.children().find((shape) => shape.name === name);
    if (!next) return reached.isOpen ? reached : undefined;
    reached = next;
  }
  return reached;
}

function lacking({ path, source, piece }: Use, type: string, root: Shape): string[] {
  if (shapeAt(root, path)) return [];
  if (!piece) return [`${source}, kdpw: The schema of ${type} has no ${path}.${nearestPaths(path, [root])}`];
  const value = shapeAt(root, piece.of);
  // A value that is not there has been reported, and its pieces would only repeat that.
  if (!value) return [];
  const inner = path.slice(piece.of.length + 1);
  const nearest = nearestPaths(inner, [value]) || ' That element has no child elements.';
  return [
    `${source}, kdpw: The schema of ${type} has no ${inner} in ${piece.of}, for ${piece.name}.${nearest}`,
  ];
}

function unfilled(shape: Shape, path: string, filled: ReadonlySet<string>): string[] {
  const isFilled = (name: string): boolean => filled.has(joined(path, name));
  return [
    ...(shape.needs?.() ?? [])
      .filter((names) => !names.some(isFilled))
      .map((names) => joined(path, names.join(' or '))),
    ...shape
      .children()
      .filter(({ name }) => isFilled(name))
      .flatMap((below) => unfilled(below, joined(path, below.name), filled)),
  ];
}

export function lackingPaths(uses: readonly Use[], type: string, root: Shape): string[] {
  return uses.flatMap((use) => lacking(use, type, root));
}

/** The mandatory elements that no row fills. Inside an optional element, they count only if some row writes into it. */
export function unfilledElements(uses: readonly Use[], root: Shape): string[] {
  const filled = uses
    .filter(({ isWritten, path }) => isWritten && shapeAt(root, path))
    .flatMap(({ path }) => path.split('/').map((_, index, steps) => steps.slice(0, index + 1).join('/')));
  return unfilled(root, '', new Set(filled));
}
