import { formalError } from '../../messages/formal-error.ts';
import { countLines } from '../encoding.ts';
import { MAX_MESSAGE_BYTES } from '../limits.ts';
import type { Content, Piece } from './piece.ts';

/**
 * The part of a stream that is not yet cut into pieces, one byte to a character. It holds the latest piece
 * back, so that what follows the last message can still join it or spoil it.
 */
export class Window {
  text = '';
  #line = 1;
  #held: { firstLine: number; raw: string; content: Content } | undefined;
  /** The text as it was when that piece was cut from its start. */
  #heldFrom = '';
  #ready: Piece[] = [];
  /** The start of a message that passed the size limit; the rest of it is skipped. */
  #oversize: { raw: string; line: number } | undefined;

  get isSkipping(): boolean {
    return this.#oversize !== undefined;
  }

  lineAt(offset: number): number {
    return this.#line + countLines(this.text.slice(0, offset));
  }

  /** Ends a piece at `end`. */
  cut(end: number, content: Content): void {
    this.#release();
    if (end > MAX_MESSAGE_BYTES) this.skip(end);
    if (this.#oversize) {
      const text = `The message is larger than ${MAX_MESSAGE_BYTES} bytes, the limit for one message.`;
      const error = formalError('X007', this.#oversize.line, text);
      if (end <= MAX_MESSAGE_BYTES) this.#advance(end);
      this.#held = {
        firstLine: this.#oversize.line,
        raw: this.#oversize.raw,
        content: { syntax: 'broken', error },
      };
      this.#oversize = undefined;
      this.#heldFrom = '';
    } else {
      this.#heldFrom = this.text;
      this.#held = { firstLine: this.#line, raw: this.#advance(end), content };
    }
  }

  /** Forgets the text before `end`, which belongs to a message that is too large. */
  skip(end: number): void {
    const line = this.#line;
    const skipped = this.#advance(end);
    this.#oversize ??= { raw: skipped.slice(0, MAX_MESSAGE_BYTES), line };
  }

  /** Gives the text before `end` to the latest piece, or leaves it for the first one. */
  extend(end: number, content?: Content): boolean {
    if (!this.#held || this.#oversize) return false;
    const { raw } = this.#held;
    const more = this.#advance(end);
    const length = raw.length + more.length;
    // A longer slice shares the text's memory, while two joined ones would be copied when they are stored.
    this.#held.raw = length <= this.#heldFrom.length ? this.#heldFrom.slice(0, length) : raw + more;
    if (content && this.#held.content.syntax !== 'broken') this.#held.content = content;
    return true;
  }

  drain(last: boolean): Piece[] {
    if (last) this.#release();
    return this.#ready.splice(0);
  }

  #advance(end: number): string {
    const passed = this.text.slice(0, end);
    this.#line += countLines(passed);
    this.text = this.text.slice(end);
    return passed;
  }

  #release(): void {
    if (this.#held) this.#ready.push(this.#held);
    this.#held = undefined;
  }
}
