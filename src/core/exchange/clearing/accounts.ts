import type { Day } from '../../../basics/dates.ts';
import { formatMoney, type Hundredths } from '../../../basics/decimal.ts';
import type { MarketName } from '../../../messages/energy/exchange/markets.ts';
import type { StatementView } from '../../../messages/energy/exchange/post-trade.ts';

/** A member's trades on one market for delivery in one week, in złoty. It is closed once it is invoiced. */
export interface Accrual {
  /** Its Monday. */
  readonly week: Day;
  readonly member: string;
  readonly market: MarketName;
  readonly purchases: Hundredths;
  readonly purchasesVat: Hundredths;
  readonly sales: Hundredths;
  readonly salesVat: Hundredths;
  readonly fees: Hundredths;
  readonly feesVat: Hundredths;
  /** Fees reach the collateral account only when their session is settled. */
  readonly unchargedFees: Hundredths;
  readonly closed: boolean;
}

export interface Statement {
  readonly week: Day;
  readonly member: string;
  /** Positive if the exchange owes it. */
  readonly balance: Hundredths;
  readonly outstanding: Hundredths;
  readonly dueOn: Day;
  /** Issued; set aside for payment; unpaid after its day; withheld; paid. */
  readonly status: 'ISSD' | 'SETA' | 'UNPD' | 'WHLD' | 'PAID';
}

export function balanceOf(accrual: Accrual): Hundredths {
  const { sales, salesVat, purchases, purchasesVat, fees, feesVat } = accrual;
  return sales + salesVat - purchases - purchasesVat - fees - feesVat;
}

/** A credit stops being cover on the day before it is paid out. */
export function coverFrom({ status, outstanding }: Statement): Hundredths {
  return status === 'SETA' ? 0n : outstanding;
}

export function viewOfStatement({ week, balance, outstanding, dueOn, status }: Statement): StatementView {
  return { week, balance: formatMoney(balance), outstanding: formatMoney(outstanding), dueOn, status };
}
