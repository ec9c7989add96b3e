/** A content error: the institution's own code, and the particulars in words. */
export class Rejection {
  readonly code: string;
  readonly text: string;

  constructor(code: string, text: string) {
    this.code = code;
    this.text = text;
  }
}

export type Checked<Value> = Value | Rejection;
