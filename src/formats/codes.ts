import { withoutDiacritics } from '../basics/text.ts';
import { ResourceFolder } from './resources.ts';

export interface CodeEntry {
  readonly code: string;
  readonly list: string;
  /** The ISO 20022 equivalent. */
  readonly iso: string | null;
  /** The ISO 15022 equivalent. */
  readonly swift: string | null;
  readonly en: string;
  readonly pl: string;
  /** Whether this hub can send it. */
  readonly sent: boolean;
}

export interface CodeQuery {
  /** A code, a list's name, or words of a description. */
  readonly query?: string;
  readonly list?: string;
}

const folded = (text: string): string => withoutDiacritics(text).toLowerCase();

/** Every status, reason and error code. One code can stand in several lists. */
export class CodeCatalogue {
  readonly entries: readonly CodeEntry[];
  readonly #uses: readonly Record<string, string | undefined>[];

  constructor(mappings?: string) {
    const folder = new ResourceFolder('mappings', mappings);
    this.#uses = folder.table('code-uses.tsv');
    this.entries = folder.list('codes', '.tsv').flatMap((file) =>
      folder.table(file).map(({ code = '', iso = null, swift = null, en = '', pl = '', sent }) => {
        const list = file.slice('codes/'.length, -'.tsv'.length);
        return { code, list, iso, swift, en, pl, sent: sent === 'yes' };
      }),
    );
  }

  byCode(code: string): CodeEntry[] {
    return this.entries.filter((entry) => entry.code === code.toUpperCase());
  }

  /** What a code means in a message of this kind. */
  meaningIn(kind: string, code: string): CodeEntry | undefined {
    const lists = this.#uses.find((use) => use.kind && kind.startsWith(use.kind))?.lists?.split(' ') ?? [];
    const entries = this.byCode(code);
    return lists.flatMap((list) => entries.filter((entry) => entry.list === list))[0];
  }

  search({ query = '', list }: CodeQuery): CodeEntry[] {
    const wanted = query.trim();
    const entries = this.entries.filter((entry) => list === undefined || entry.list === list);
    // "lack" and "safe" are words too, but whoever types one alone means the code.
    const named = entries.filter((entry) => entry.code === wanted.toUpperCase() || entry.list === wanted);
    if (named.length > 0) return named;
    const words = folded(wanted).split(/\s+/);
    return entries.filter(({ code, iso, swift, en, pl }) => {
      const text = folded([code, iso, swift, en, pl].join(' '));
      return words.every((word) => text.includes(word));
    });
  }

  /** The ISO reason under which each content error is reported. */
  contentReasons(): Map<string, string> {
    return new Map(this.search({ list: 'instruction-error' }).map(({ code, iso }) => [code, iso ?? 'NARR']));
  }
}
