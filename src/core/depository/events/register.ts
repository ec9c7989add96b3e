import type { Instant } from '../../../basics/dates.ts';
import type { Hundredths } from '../../../basics/decimal.ts';
import { shortReference } from '../../../basics/references.ts';
import type { EventNotification, Holder } from '../../../messages/corporate-actions.ts';
import { Lookup } from '../../lookup.ts';
import type { Table, UnitOfWork } from '../../unit-of-work.ts';
import type { Instruction } from '../instruction.ts';

export type Definition = Omit<EventNotification, 'kind' | 'ref' | 'createdAt'> & {
  eventType: string;
  isin: string;
};

/**
 * `entitled` follows the record date. A subscription is `collected`, then `allotted`; disclosures are `sent`. A split is
 * `booked` until the clearing house has answered for its instructions.
 */
export type Stage =
  'announced' | 'entitled' | 'collected' | 'allotted' | 'sent' | 'booked' | 'done' | 'withdrawn';

export interface CorporateAction {
  readonly id: number;
  readonly eventId: string;
  readonly type: string;
  readonly isin: string;
  /** The operator, or the issuer's agent. */
  readonly announcer: string;
  readonly stage: Stage;
  readonly definition: Definition;
  /** By member: the reference of the last notification that it got. */
  readonly notified: Readonly<Record<string, string>>;
  /** Of its next step, where that has a time of day. */
  readonly dueAt: Instant | undefined;
}

/** What one account gets under one option, or one subscription does. */
export interface Entitlement {
  readonly id: number;
  readonly eventId: string;
  readonly participant: string;
  readonly account: string;
  readonly option: string;
  readonly electionId: number | undefined;
  /** Of the event's own security. */
  readonly balance: Hundredths;
  readonly debit: Hundredths;
  readonly credit: Hundredths;
  /** For a subscription: the percentage allotted, where it was reduced. */
  readonly rate: string | undefined;
  readonly adviceRef: string | undefined;
  readonly status: 'advised' | 'done' | 'void';
}

/** `late` waits for the operator, and `short` for its rights. */
export type ElectionStatus = 'late' | 'short' | 'accepted' | 'done' | 'cancelled' | 'rejected';

export interface Election {
  readonly id: number;
  readonly eventId: string;
  readonly participant: string;
  readonly account: string;
  readonly ref: string;
  readonly option: 'EXER' | 'OVER';
  readonly beneficiary: string | undefined;
  /** New shares. */
  readonly quantity: Hundredths;
  /** Blocked while it is accepted. */
  readonly rights: Hundredths;
  readonly setOff: Hundredths;
  readonly paid: Hundredths;
  /** The counts of subscriptions in its structured text. */
  readonly counts: Readonly<Record<string, string>>;
  readonly status: ElectionStatus;
  /** A late request to cancel, which waits for the operator. */
  readonly cancellationRef: string | undefined;
}

export interface Disclosure {
  readonly id: number;
  readonly eventId: string;
  readonly participant: string;
  readonly account: string;
  readonly ref: string;
  readonly holders: readonly Holder[];
  readonly quantity: Hundredths;
  readonly status: 'PACK' | 'KSNT' | 'KACK' | 'KRJT' | 'REJT' | 'CAND';
  /** Until its event is over. */
  readonly current: boolean;
}

export const keyOf = (...parts: readonly (string | undefined)[]): string => parts.join(' ');

/** A member may name its instruction by the reference in full, or as a reply has shortened it. */
export const electionRefKey = (eventId: string, participant: string, ref = ''): string =>
  keyOf(eventId, participant, 'ref', shortReference(ref));

/** The open corporate actions and what hangs on them. Each lookup also gives all of one event, by its identifier. */
export class EventRegister {
  readonly events: Table<number, CorporateAction>;
  readonly byEventId: Lookup<CorporateAction>;
  readonly byIsin: Lookup<CorporateAction>;
  readonly entitlements: Table<number, Entitlement>;
  /** By event, member and account. */
  readonly entitlementsBy: Lookup<Entitlement>;
  readonly elections: Table<number, Election>;
  /** By event, member, and `ref` and the reference, or the option and its account or beneficiary. */
  readonly electionsBy: Lookup<Election>;
  readonly disclosures: Table<number, Disclosure>;
  /** By event, member and account. */
  readonly disclosuresBy: Lookup<Disclosure>;

  constructor(work: UnitOfWork) {
    const onAccount = ({ eventId, participant, account }: Entitlement | Disclosure): string[] => [
      eventId,
      keyOf(eventId, participant, account),
    ];
    this.events = work.numbered<CorporateAction>(
      'corporate_actions',
      ({ stage }) => stage !== 'done' && stage !== 'withdrawn',
    );
    this.byEventId = new Lookup(this.events, ({ eventId }) => [eventId]);
    this.byIsin = new Lookup(this.events, ({ isin }) => [isin]);
    this.entitlements = work.numbered<Entitlement>('entitlements', ({ status }) => status === 'advised');
    this.entitlementsBy = new Lookup(this.entitlements, onAccount);
    this.elections = work.numbered<Election>(
      'elections',
      ({ status }) => status === 'late' || status === 'short' || status === 'accepted',
    );
    this.electionsBy = new Lookup(
      this.elections,
      ({ eventId, participant, ref, option, account, beneficiary }) => [
        eventId,
        electionRefKey(eventId, participant, ref),
        keyOf(eventId, participant, option, beneficiary ?? account),
      ],
    );
    this.disclosures = work.numbered<Disclosure>('disclosures', ({ current }) => current);
    this.disclosuresBy = new Lookup(this.disclosures, onAccount);
  }

  open(eventId: string): CorporateAction | undefined {
    return this.byEventId.get(eventId)[0];
  }

  finished(eventId: string): CorporateAction | undefined {
    return this.events.finished().find((event) => event.eventId === eventId);
  }

  /** Changes the event as it stands now, which may be later than the caller's copy. */
  update({ id }: CorporateAction, changes: Partial<CorporateAction>): CorporateAction {
    return this.events.put({ ...this.events.require(id), ...changes });
  }

  /** The split of this security that is at this stage, if there is one. */
  splitAt(stage: Stage, isin: string): CorporateAction | undefined {
    if (!this.byIsin.has(isin)) return undefined;
    return this.byIsin.get(isin).find((event) => event.type === 'SPLF' && event.stage === stage);
  }

  /** Between its record date and the transformation of an instruction, a split does not let it settle. */
  isFrozen({ isin, origin }: Instruction): boolean {
    const split =
      this.splitAt('entitled', isin) ?? (origin === 'ccp' ? this.splitAt('booked', isin) : undefined);
    return split !== undefined;
  }

  alarmAfter(time: Instant): Instant | undefined {
    let first = Infinity;
    for (const { dueAt } of this.events.values())
      if (dueAt !== undefined && dueAt > time) first = Math.min(first, dueAt);
    return first === Infinity ? undefined : first;
  }
}
