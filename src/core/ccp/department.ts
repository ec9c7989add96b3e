import type { Instant } from '../../basics/dates.ts';
import type { InboxItem } from '../../messages/commands.ts';
import type { CcpCommand, CcpSettings } from '../../messages/ccp/index.ts';
import type { Message, MessageKind } from '../../messages/message.ts';
import type { CommandOf, Recall, Refusal, Steps } from '../institution.ts';
import type { Books, Scope } from './books.ts';

/** Short work is a plain function, and long work a generator. */
export type Rule<Given extends unknown[]> =
  ((scope: Scope, ...given: Given) => void) | ((scope: Scope, ...given: Given) => Steps);

type Receivers = {
  readonly [Kind in MessageKind]?: Rule<[message: Extract<Message, { kind: Kind }>, sender: string]>;
};

interface DailyEvent {
  /** Unique within the clearing house. */
  readonly name: string;
  readonly at: (settings: CcpSettings) => string;
  /** At one time, events run in the order of the departments, and then those that only report. */
  readonly reports?: boolean;
  /** It also happens on a Polish holiday on which the euro is cleared. */
  readonly onEuroDays?: boolean;
  readonly run: Rule<[]>;
}

/** One service of the clearing house. All work on the same books. */
export interface Department {
  /** From participants. */
  readonly accepts?: Receivers;
  /** From the depository. Every department that hears a kind gets it, and ignores what is not about its own requests. */
  readonly hears?: Receivers;
  readonly obeys?: {
    readonly [Kind in CcpCommand['kind']]?: (
      scope: Scope,
      command: CommandOf<Kind>,
    ) => Refusal | Steps<Refusal>;
  };
  readonly events?: readonly DailyEvent[];
  /** Runs after any rule that has changed the collateral register, or a rate or haircut at which it is valued. */
  readonly followsRegister?: Rule<[]>;
  /** Deadlines that depend on its state. It is also woken by the other departments' alarms. */
  readonly alarm?: {
    readonly after: (books: Books, time: Instant) => Instant | undefined;
    readonly run: Rule<[]>;
  };
  readonly recall?: (items: readonly InboxItem[]) => readonly Recall[];
}
