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

/** Wraps markup in an element. Nothing is written around nothing. */
export function element(name: string, markup: string): string {
  return markup && `<${name}>${markup}</${name}>`;
}

export function textElement(name: string, text: string | undefined): string {
  return text ? `<${name}>${escapeXml(text)}</${name}>` : '';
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
