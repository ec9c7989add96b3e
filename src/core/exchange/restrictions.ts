import type { Instant } from '../../basics/dates.ts';
import { overlap, type Span } from '../../basics/delivery.ts';
import type { Scope } from './books.ts';
import type { Instrument } from './markets/instruments.ts';
import type { Sessions } from './markets/sessions.ts';
import type { Restriction } from './rows.ts';

export type TradingState = 'closed' | 'suspended' | 'call' | 'entry-phase' | 'continuous';

export function stateAt(
  sessions: Sessions,
  restrictions: Iterable<Restriction>,
  instrument: Instrument,
  now: Instant,
): TradingState {
  let state: TradingState = sessions.current(instrument, now)?.name ?? 'closed';
  for (const { kind, subject, startsAt, endsAt = Infinity } of restrictions) {
    if (now < startsAt || now >= endsAt || (subject !== instrument.code && subject !== instrument.market))
      continue;
    if (kind === 'suspension') return 'suspended';
    if (kind === 'entry-phase' && (state === 'continuous' || state === 'closed')) state = 'entry-phase';
  }
  return state;
}

export function stateOf({ sessions, books, now }: Scope, instrument: Instrument): TradingState {
  return stateAt(sessions, books.restrictions.values(), instrument, now);
}

function isRestricted(
  { books }: Scope,
  wanted: Restriction['kind'],
  unit: string | undefined,
  span: Span,
): boolean {
  for (const { kind, subject, startsAt: start, endsAt: end = Infinity } of books.restrictions.values())
    if (kind === wanted && subject === unit && overlap(span, { start, end })) return true;
  return false;
}

export const isUnitSuspended = (scope: Scope, unit: string, span: Span): boolean =>
  isRestricted(scope, 'unit', unit, span);

export const isPeriodSuspended = (scope: Scope, span: Span): boolean =>
  isRestricted(scope, 'period', undefined, span);

/** Whether a suspension names this market, or this instrument. */
export function isSuspended({ books }: Scope, name: string): boolean {
  return books.restrictions.inOrder().some(({ kind, subject }) => kind === 'suspension' && subject === name);
}
