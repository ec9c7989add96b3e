import { isLei } from '../../../basics/identifiers.ts';
import type { InboxItem } from '../../../messages/commands.ts';
import type { SettlementInstruction } from '../../../messages/settlement.ts';
import { memberKey, type Scope } from '../books.ts';
import type { Details, Order } from '../instruction.ts';
import { checkAmount, checkInstrument, checkQuantity } from './assets.ts';
import { checkLinks, complexTradeOf } from './complex-trades.ts';
import { checkDates } from './dates.ts';
import { checkOperation, checkRepoTerms } from './operation.ts';
import { checkParties } from './parties.ts';
import { type Checked, Rejection } from './rejection.ts';

function given(details: Details): Details | undefined {
  let kept: Record<string, unknown> | undefined;
  for (const field in details) {
    const value = details[field as keyof Details];
    if (value !== undefined) (kept ??= {})[field] = value;
  }
  return kept;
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
  const instrument = checkInstrument(scope, message.isin, message.settlementDate ?? scope.businessDay);
  if (instrument instanceof Rejection) return instrument;
  const amount = checkAmount(scope, message, origin);
  if (amount instanceof Rejection) return amount;
  const dates = checkDates(scope, message, origin);
  if (dates instanceof Rejection) return dates;
  const expectedOn = dates.settlementDate > scope.businessDay ? dates.settlementDate : scope.businessDay;
  const quantity = checkQuantity(instrument, message.quantity ?? {}, expectedOn, format, origin);
  if (quantity instanceof Rejection) return quantity;
  if (quantity === 0n && amount === 0n)
    return new Rejection('P016', 'The instruction moves neither securities nor cash.');
  const operation = checkOperation(scope, message);
  if (operation instanceof Rejection) return operation;
  const repoFault = checkRepoTerms(scope, message, operation, dates.settlementDate);
  if (repoFault) return repoFault;
  const complex = complexTradeOf(message);
  if (complex instanceof Rejection) return complex;
  const {
    marketRef,
    placeOfTrade,
    placeOfClearing,
    seller,
    buyer,
    links,
    closingDate,
    repoRateType,
    repoRate,
    closingAmount,
    premium,
  } = message;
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
    origin !== 'ccp' && scope.books.accounts.require(memberKey(participant, account)).partialSettlement;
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
    details: given({
      marketRef,
      placeOfTrade,
      placeOfClearing,
      seller,
      buyer,
      links,
      complex,
      closingDate,
      repoRateType,
      repoRate,
      closingAmount,
      premium,
      tradingMode: operation.tradingMode,
      counterpartyAccount: parties.counterpartyAccount,
      threeSided: (origin === 'bilateral' && venue !== undefined) || undefined,
    }),
  };
  return checkLinks(scope, order) ?? order;
}
