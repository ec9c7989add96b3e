// Figures and times stay the text that the hub sent, so that neither a float nor the browser's time zone alters them.

export function grouped(figure: string | number | null | undefined): string {
  return String(figure ?? '').replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, '\u00a0'));
}

export const timeOf = (instant: string): string => instant.slice(0, 19).replace('T', ' ');
export const dayOf = (instant: string): string => instant.slice(0, 10);

export const addDays = (day: string, count: number): string =>
  new Date(Date.parse(day) + count * 86_400_000).toISOString().slice(0, 10);

export const weekdayOf = (day: string): string =>
  new Date(dayOf(day)).toLocaleDateString('en', { weekday: 'short', timeZone: 'UTC' });

export const sentence = (name: string): string =>
  name.charAt(0).toUpperCase() + name.slice(1).replaceAll('-', ' ');

export const FORMAT_NAMES: Readonly<Record<string, string>> = {
  kdpw: 'kdpw XML',
  iso15022: 'ISO 15022',
  iso20022: 'ISO 20022',
};

/** The hub sends XML and JSON on one line. Anything that has lines of its own is left as it is. */
export function laidOut(text: string): string {
  if (text.trim().split('\n').length > 3) return text;
  if (text.startsWith('<')) {
    let depth = 0;
    const lines = text
      .trim()
      .split(/(?<=>)\s*(?=<)/)
      .map((tag) => {
        if (tag.startsWith('</')) depth = Math.max(0, depth - 1);
        const line = '  '.repeat(depth) + tag;
        if (/^<[^/?!][^<]*(?<!\/)>$/.test(tag)) depth += 1;
        return line;
      });
    return lines.join('\n');
  }
  try {
    return JSON.stringify(JSON.parse(text), undefined, 2);
  } catch {
    return text;
  }
}
