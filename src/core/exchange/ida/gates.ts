import { addDays, type Instant } from '../../../basics/dates.ts';
import { deliveryDay, QUARTER, timeOn } from '../../../basics/delivery.ts';
import type { IdaAuction, IdaSession } from '../../../messages/energy/ida.ts';

/** When orders are taken, on a day counted from delivery, and from what time of day it delivers. */
const AUCTIONS: Readonly<Record<IdaAuction, { day: number; from: string; to: string; delivers: string }>> = {
  IDA1: { day: -1, from: '13:00', to: '15:00', delivers: '00:00' },
  IDA2: { day: -1, from: '16:00', to: '22:00', delivers: '00:00' },
  IDA3: { day: 0, from: '08:00', to: '10:00', delivers: '12:00' },
};

interface Gate {
  readonly opens: Instant;
  readonly closes: Instant;
  readonly firstPeriod: number;
  readonly lastPeriod: number;
}

export function gateOf({ auction, day }: IdaSession): Gate {
  const { day: offset, from, to, delivers } = AUCTIONS[auction];
  const { start, quarters } = deliveryDay(day);
  return {
    opens: timeOn(addDays(day, offset), from),
    closes: timeOn(addDays(day, offset), to),
    firstPeriod: (timeOn(day, delivers) - start) / QUARTER + 1,
    lastPeriod: quarters,
  };
}

export const nameOf = ({ auction, day }: IdaSession): string => `${auction} ${day}`;

export const sessionNamed = (name: string): IdaSession => ({
  auction: name.slice(0, 4) as IdaAuction,
  day: name.slice(5, 15),
});
