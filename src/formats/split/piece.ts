import type { FormalError } from '../../messages/formal-error.ts';

/** An XML element cut out so that it stands alone. Its bytes are held one to a character. */
export interface Fragment {
  readonly bytes: string;
  readonly line: number;
  readonly namespace: string;
}

export type Content =
  | { readonly syntax: 'fin'; readonly bytes: string; readonly line: number }
  | { readonly syntax: 'json'; readonly bytes: string; readonly line: number }
  | { readonly syntax: 'xml'; readonly encoding: string; readonly name: string; readonly document: Fragment }
  | { readonly syntax: 'kdpw'; readonly encoding: string; readonly document: Fragment }
  | {
      readonly syntax: 'iso20022';
      readonly encoding: string;
      readonly header: Fragment | undefined;
      readonly document: Fragment;
    }
  | { readonly syntax: 'broken'; readonly error: FormalError };

/** One message of a file. The `raw` bytes of all its pieces, joined, are the file. */
export interface Piece {
  /** One byte to a character. */
  readonly raw: string;
  readonly content: Content;
}
