import { withoutDiacritics } from '../../basics/text.ts';

const LINE_WIDTH = 35;
const OUTSIDE_X = /[^A-Za-z0-9/\-?:().,'+ \n]/u;

export function firstOutsideX(text: string): string | undefined {
  return OUTSIDE_X.exec(text)?.[0];
}

/** One line in the X character set: letters lose their marks, and anything else becomes a full stop. */
export function toX(text: string): string {
  if (!OUTSIDE_X.test(text) && !text.includes('\n')) return text;
  return withoutDiacritics(text.replace(/\s+/g, ' ')).replace(new RegExp(OUTSIDE_X, 'gu'), '.');
}

/**
 * Fills lines to their full width, so that joining them gives the text back. A line may not start with ":" or
 * "-", which a reader could take for a tag or the end of the message, and blanks at its end would be lost; the
 * break moves back until neither happens.
 */
export function wrap(text: string): string[] {
  const lines: string[] = [];
  for (let rest = text.trim(); rest;) {
    let width = Math.min(LINE_WIDTH, rest.length);
    while (width < rest.length && width > 0 && /^ |[:-]$/.test(rest.slice(width - 1, width + 1))) width -= 1;
    if (width === 0) width = LINE_WIDTH;
    lines.push(rest.slice(0, width).replace(/^[:-]| $/g, '.'));
    rest = rest.slice(width);
  }
  return lines;
}

/** Joins a narrative's lines. A line that stops well short of the width ended with a word. */
export function unwrap(text: string): string {
  return text.split('\n').reduce((joined, line, index, lines) => {
    const previous = lines[index - 1];
    const continues =
      previous === undefined || line.startsWith(' ') || previous.length >= LINE_WIDTH || /^.[:-]/.test(line);
    return joined + (continues ? line : ` ${line}`);
  }, '');
}
