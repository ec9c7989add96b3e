import { memoised } from '../../basics/memo.ts';

const ESCAPES: Readonly<Record<string, string>> = {
  '<': '&lt;',
  '>': '&gt;',
  '&': '&amp;',
  '"': '&quot;',
  '\r': '&#13;',
};

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

export function escapeXml(text: string): string {
  return /[<>&"\r]/.test(text) ? text.replace(/[<>&"\r]/g, (character) => ESCAPES[character] ?? '') : text;
}

/** Joining texts is most of the cost of writing a message, so the two tags of a name are made once. */
export const tagsOf = memoised((name) => ({ start: `<${name}>`, end: `</${name}>` }));

/** Wraps markup in an element. Nothing is written around nothing. */
export function element(name: string, markup: string): string {
  if (markup === '') return '';
  const { start, end } = tagsOf(name);
  return start + markup + end;
}

export function textElement(name: string, text: string | undefined): string {
  return text ? element(name, escapeXml(text)) : '';
}

/** Puts each element of the hub's own output on a line of its own, for people to read. */
export function indentXml(xml: string): string {
  let depth = 0;
  const tags = xml
    .trim()
    .replace(/>\n</g, '><')
    .split(/(?<=>)(?=<)/);
  const lines = tags.map((tag) => {
    if (tag.startsWith('</')) depth -= 1;
    const line = '  '.repeat(depth) + tag;
    if (/^<[^/?][^<]*[^/]>$|^<\w>$/.test(tag)) depth += 1;
    return line;
  });
  return `${lines.join('\n')}\n`;
}
