const row = (cells) => `| ${cells.map((cell) => String(cell ?? '').replaceAll('|', '\\|')).join(' | ')} |\n`;

export const table = (head, rows) => row(head) + row(head.map(() => '---')) + rows.map(row).join('');
export const code = (text) => text && `\`${text}\``;
