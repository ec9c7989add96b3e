import type { FundPart } from './fund.ts';

export type DefaultCommand =
  /** Without a `purchase`, nothing could be bought. */
  | { kind: 'finish-buy-in'; id: number; purchase?: { seller: string; quantity: string; price: string } }
  | { kind: 'declare-default'; member: string }
  | { kind: 'end-default'; member: string }
  /** `buyer` buys whatever collateral is used that is not złoty. */
  | { kind: 'use-fund'; member: string; part: FundPart; amount: string; buyer?: string }
  /** `counterparty` takes the defaulter's positions at these prices, else at the reference prices. */
  | {
      kind: 'close-out';
      member: string;
      part: FundPart;
      counterparty: string;
      prices: Record<string, string>;
    };
