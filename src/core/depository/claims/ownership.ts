import type { Hundredths } from '../../../basics/decimal.ts';
import { least } from '../../../basics/fraction.ts';
import { shortReference } from '../../../basics/references.ts';
import type { ClaimDates } from '../../../messages/proceeds.ts';
import { isCum } from '../../claim-periods.ts';
import type { Scope } from '../books.ts';
import { termsOf } from '../events/terms.ts';
import { agreementIn, type Instruction, type Pair } from '../instruction.ts';
import { agreedCondition } from '../matching/entitlements.ts';
import { type ClaimSide, transferKey } from './register.ts';

// Who is entitled to a security's income, where that is not its holder.

/** By the deliverer's transaction type. Collateral goes out or comes back, whichever is open. */
const TEMPORARY: Readonly<Record<string, 'out' | 'back' | 'either'>> = {
  REPU: 'out',
  TRPO: 'out',
  SECL: 'out',
  RVPO: 'back',
  TRVO: 'back',
  SECB: 'back',
  COLO: 'either',
};
/** The price of a sell/buy-back allows for the income of its term, so only a leg that settles late gives a claim. */
const SELL_BUY_BACK = ['SBBK', 'BSBK'];

export const temporaryDirection = ({ transactionType }: Instruction): 'out' | 'back' | 'either' | undefined =>
  TEMPORARY[transactionType];

/** The hub's clearing house works out its own claims. */
export const mayGiveClaims = ({ directory }: Scope, { delivery, receipt }: Pair): boolean =>
  delivery.origin !== 'transfer' &&
  delivery.sender !== directory.settings.ccp.code &&
  !(delivery.details?.optOut && receipt.details?.optOut);

/** For an outright trade. */
export function isBuyerEntitled(
  pair: Pair,
  eventType: string,
  { exDay, recordDay }: Pick<ClaimDates, 'exDay' | 'recordDay'>,
): boolean {
  const condition = agreedCondition(pair, eventType);
  if (condition) return condition === 'cum';
  const goesByDueDate = SELL_BUY_BACK.includes(pair.delivery.transactionType);
  return isCum({ exDay: goesByDueDate ? undefined : exDay, recordDay }, pair.delivery);
}

export const sideOf = ({ participant, account, ref }: Instruction): ClaimSide => ({
  participant,
  account,
  tradeRef: shortReference(ref),
});

/**
 * Reduces what the deliverer holds for the receiver, starting with the transfers between the same two accounts. Returns
 * the part of the quantity that this does not use up.
 */
function giveBack({ books: { claims } }: Scope, pair: Pair, quantity: Hundredths): Hundredths {
  const { delivery, receipt } = pair;
  const open = claims.transfersBy.get(
    transferKey(receipt.participant, delivery.participant, delivery.isin, agreementIn(pair)),
  );
  const fits = ({ ownerAccount, holderAccount }: (typeof open)[number]): number =>
    Number(ownerAccount === receipt.account) + Number(holderAccount === delivery.account);
  let left = quantity;
  for (const transfer of open.sort((a, b) => fits(b) - fits(a))) {
    const part = least(left, transfer.quantity);
    if (part > 0n) claims.transfers.put({ ...transfer, quantity: transfer.quantity - part });
    left -= part;
  }
  return left;
}

function giveOut({ books }: Scope, pair: Pair, quantity: Hundredths): void {
  const { delivery, receipt } = pair;
  const agreement = agreementIn(pair);
  const { participant: owner, account: ownerAccount, isin } = delivery;
  const { participant: holder, account: holderAccount } = receipt;
  const open = books.claims.transfersBy
    .get(transferKey(owner, holder, isin, agreement))
    .find((each) => each.ownerAccount === ownerAccount && each.holderAccount === holderAccount);
  const id = open?.id ?? books.work.next('temporary transfer');
  const parties = { owner, ownerAccount, holder, holderAccount };
  books.claims.transfers.put({
    id,
    ...parties,
    isin,
    agreement,
    quantity: (open?.quantity ?? 0n) + quantity,
  });
}

function noteExSettlement(scope: Scope, pair: Pair, balance: Hundredths): void {
  const { books, directory, businessDay } = scope;
  const { delivery, receipt } = pair;
  for (const { eventId, type, flow, stage, definition } of books.events.byIsin.get(delivery.isin)) {
    if (flow !== 'distribution' || stage !== 'announced') continue;
    const { exDay, recordDay = businessDay } = termsOf(definition, directory);
    if (businessDay < (exDay ?? businessDay) || isBuyerEntitled(pair, type, { exDay, recordDay })) continue;
    books.claims.reverse.put({
      id: books.work.next('reverse claim'),
      eventId,
      trade: { payer: sideOf(receipt), payee: sideOf(delivery), tradeDate: delivery.tradeDate },
      balance,
      markedEx: agreedCondition(pair, type) === 'ex',
      done: false,
    });
  }
}

/** For each settlement: notes it if the securities move without their income. */
export function noteOwnership(scope: Scope, pair: Pair, quantity: Hundredths): void {
  const direction = temporaryDirection(pair.delivery);
  if (!direction && !scope.books.events.byIsin.has(pair.delivery.isin)) return;
  if (quantity === 0n || (!mayGiveClaims(scope, pair) && agreementIn(pair) === undefined)) return;
  if (!direction) {
    noteExSettlement(scope, pair, quantity);
    return;
  }
  const left = direction === 'out' ? quantity : giveBack(scope, pair, quantity);
  if (direction !== 'back' && left > 0n) giveOut(scope, pair, left);
}
