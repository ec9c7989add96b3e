/** A business refusal, with its code from `mappings/codes`. */
export class Rejection {
  readonly code: string;
  readonly text: string;

  constructor(code: string, text: string) {
    this.code = code;
    this.text = text;
  }
}

export type Checked<Value> = Value | Rejection;
