// The parts of the hub's answers that several pages read. /openapi.json describes them in full.

export interface Status {
  readonly caller: { readonly code: string; readonly operator: boolean };
  readonly now: string;
  readonly version: string;
  readonly problem: string | null;
  readonly institutions: readonly {
    readonly name: string;
    readonly code: string;
    readonly open: boolean;
    readonly backlog?: number;
    readonly leader?: string | null;
  }[];
  readonly channels: readonly { readonly name: string; readonly state: string; readonly backlog: number }[];
}

export interface Participant {
  readonly code: string;
  readonly name: string;
  readonly channel?: string;
}

export interface Headline {
  readonly id: string;
  readonly direction: 'in' | 'out';
  readonly at: string;
  readonly sender: string;
  readonly recipient: string;
  readonly type: string | null;
  readonly ref: string | null;
  readonly relatedRef: string | null;
  readonly isin: string | null;
  readonly statuses: readonly string[];
  readonly event: string | null;
  readonly causedBy?: string | null;
}

export interface CodeEntry {
  readonly code: string;
  readonly list: string;
  readonly iso: string | null;
  readonly swift: string | null;
  readonly en: string;
  readonly pl: string;
}

export interface FormalError {
  readonly code: string;
  readonly line: number;
  readonly path?: string;
  readonly text: string;
}

export interface Receipts {
  readonly messages: readonly {
    readonly id: string;
    readonly ref: string | null;
    readonly error?: FormalError;
  }[];
}

export interface Instruction {
  readonly id: string;
  readonly ref: string;
  readonly messageId: string;
  readonly participant: string;
  readonly status: string;
  readonly reason: string | null;
  readonly movement: string | null;
  readonly account: string | null;
  readonly counterparty: string | null;
  readonly isin: string | null;
  readonly quantity: string | null;
  readonly currency: string | null;
  readonly amount: string | null;
  readonly settledQuantity: string | null;
  readonly tradeDate: string | null;
  readonly settlementDate: string | null;
  readonly transactionType: string | null;
  readonly system: string | null;
  readonly hold: boolean;
  readonly partial: boolean;
  readonly cancellationRequested: boolean;
  readonly why: string;
  readonly remedy: string | null;
}
