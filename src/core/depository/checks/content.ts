import type { Day } from '../../../basics/dates.ts';
import { isLei } from '../../../basics/identifiers.ts';
import { shortReference } from '../../../basics/references.ts';
import type { InboxItem } from '../../../messages/commands.ts';
import type { SettlementInstruction } from '../../../messages/settlement.ts';
import { versionOn } from '../../accounts/register.ts';
import type { Scope } from '../books.ts';
import type { Details, Order } from '../instruction.ts';
import { checkAmount, checkInstrument, checkQuantity, quantityFrom } from './assets.ts';
import { checkLinks, complexTradeOf } from './complex-trades.ts';
import { checkDates } from './dates.ts';
import { checkLoanLeg, loanNamedBy } from './loans.ts';
import { checkOperation, checkRepoTerms } from './operation.ts';
import { checkAccountState, checkParties, type Parties } from './parties.ts';
import { type Checked, Rejection } from '../../rejection.ts';

/** Kept as the message gives them. */
const CARRIED: readonly (keyof SettlementInstruction & keyof Details)[] = [
  'marketRef',
  'placeOfTrade',
  'placeOfClearing',
  'seller',
  'buyer',
  'deliveringIntermediaries',
  'receivingIntermediaries',
  'tradeConditions',
  'optOut',
  'eventId',
  'links',
  'closingDate',
  'repoRateType',
  'repoRate',
  'closingAmount',
  'premium',
];
const IS_CARRIED: ReadonlySet<string> = new Set(CARRIED);

/** Most messages have none, and looking for a field that an object lacks is slow. */
function hasCarried(message: SettlementInstruction): boolean {
  for (const field in message) if (IS_CARRIED.has(field)) return true;
  return false;
}

function detailsOf(message: SettlementInstruction, derived: Details): Details | undefined {
  let kept: Record<string, unknown> | undefined;
  if (hasCarried(message))
    for (const field of CARRIED) if (message[field] !== undefined) (kept ??= {})[field] = message[field];
  let field: keyof Details;
  for (field in derived) if (derived[field] !== undefined) (kept ??= {})[field] = derived[field];
  return kept;
}

function checkAccounts(scope: Scope, parties: Parties, day: Day): Rejection | undefined {
  const { origin, participant, account, movement, counterparty, counterpartyAccount = '' } = parties;
  const own = checkAccountState(scope, participant, account, movement, day);
  if (own || origin === 'bilateral' || origin === 'advice') return own;
  return checkAccountState(
    scope,
    counterparty,
    counterpartyAccount,
    movement === 'deliver' ? 'receive' : 'deliver',
    day,
  );
}

function venueOf({ directory }: Scope, placeOfTrade: string | undefined): string | undefined {
  if (placeOfTrade === undefined) return undefined;
  for (const { code, threeSidedMarkets } of directory.participants.values())
    if (threeSidedMarkets?.includes(placeOfTrade)) return code;
  return undefined;
}

/** Turns an instruction into an order, or gives the first content error. */
export function checkContent(
  scope: Scope,
  { sender, format, content: message }: InboxItem<SettlementInstruction>,
): Checked<Order> {
  const parties = checkParties(scope, sender, message);
  if (parties instanceof Rejection) return parties;
  const { origin, participant, account } = parties;
  const isCashOnly = Number(message.quantity?.units ?? message.quantity?.face) === 0;
  const day = message.settlementDate ?? scope.businessDay;
  const instrument = checkInstrument(scope, message.isin, day, origin === 'ccp' && { isCashOnly });
  if (instrument instanceof Rejection) return instrument;
  const amount = checkAmount(scope, message, origin);
  if (amount instanceof Rejection) return amount;
  const dates = checkDates(scope, message, origin);
  if (dates instanceof Rejection) return dates;
  const expectedOn = dates.settlementDate > scope.businessDay ? dates.settlementDate : scope.businessDay;
  const accountFault = checkAccounts(scope, parties, expectedOn);
  if (accountFault) return accountFault;
  const given = quantityFrom(scope, sender, message.quantity);
  const quantity = checkQuantity(instrument, given, expectedOn, format ?? 'kdpw', origin);
  if (quantity instanceof Rejection) return quantity;
  if (quantity === 0n && amount === 0n)
    return new Rejection('P016', 'The instruction moves neither securities nor cash.');
  const operation = checkOperation(scope, message);
  if (operation instanceof Rejection) return operation;
  const repoFault = checkRepoTerms(scope, message, operation, dates.settlementDate);
  if (repoFault) return repoFault;
  const complex = complexTradeOf(message);
  if (complex instanceof Rejection) return complex;
  const { placeOfTrade, placeOfClearing } = message;
  if (placeOfClearing !== undefined && !isLei(placeOfClearing)) {
    return new Rejection(
      'R007',
      `The place of clearing ${placeOfClearing} is not an LEI with correct check digits.`,
    );
  }
  const venue = venueOf(scope, placeOfTrade);
  if (origin === 'advice' && venue !== sender)
    return new Rejection('R002', `An advice must name a place of trade that ${sender} runs.`);

  const accountConsents =
    origin !== 'ccp' &&
    versionOn(scope.books.accounts.get(participant, account), expectedOn)?.attributes.partialSettlement ===
      true;
  const shortRef = shortReference(message.ref);
  const agreement = loanNamedBy(message, operation.transactionType);
  const order: Order = {
    participant,
    sender,
    origin,
    ref: message.ref,
    movement: parties.movement,
    account,
    counterparty: parties.counterparty,
    isin: instrument.isin,
    quantity,
    currency: message.amount?.currency,
    amount,
    tradeDate: dates.tradeDate,
    settlementDate: dates.settlementDate,
    transactionType: operation.transactionType,
    system: message.system ?? (message.payment === 'free' ? 'rtgs' : 'batch'),
    commonRef: message.commonRef,
    hold: message.hold ?? false,
    partial: message.partial ?? accountConsents,
    details: detailsOf(message, {
      complex,
      agreement,
      shortRef: shortRef === message.ref ? undefined : shortRef,
      tradingMode: operation.tradingMode,
      counterpartyAccount: parties.counterpartyAccount,
      threeSided: (origin === 'bilateral' && venue !== undefined) || undefined,
    }),
  };
  return (
    (agreement === undefined ? undefined : checkLoanLeg(scope, order, agreement)) ??
    checkLinks(scope, order) ??
    order
  );
}
