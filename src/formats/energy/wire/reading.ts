import type { Refuse } from '../../native/native.ts';
import { child, type Part } from '../../part.ts';

/** An element that has passed its schema. The ENTSO-E profiles leave order open, so what must be there is checked here. */
export class Element {
  readonly part: Part;
  readonly #refuse: Refuse;

  constructor(part: Part, refuse: Refuse) {
    this.part = part;
    this.#refuse = refuse;
  }

  refuse(text: string): never {
    return this.#refuse(this.part, 'X001', text);
  }

  all(name: string): Element[] {
    return this.part.children
      .filter((part) => part.name === name)
      .map((part) => new Element(part, this.#refuse));
  }

  one(name: string): Element {
    const [first, second] = this.all(name);
    second?.refuse(`${name} is there twice.`);
    return first ?? this.refuse(`${this.part.name} needs ${name}.`);
  }

  text(name: string): string {
    return this.one(name).part.text.trim();
  }

  maybe(name: string): string | undefined {
    return child(this.part, name) && this.text(name);
  }

  number(name: string): number | undefined {
    return child(this.part, name) && Number(this.text(name));
  }
}
