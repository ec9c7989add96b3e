import { warsawDay } from '../../../basics/dates.ts';
import { formatMoney, formatQuantity, type Hundredths, toScaled } from '../../../basics/decimal.ts';
import { bic11 } from '../../../basics/identifiers.ts';
import {
  BALANCE_TYPES,
  type BalanceType,
  CLEARSTREAM,
  type CollateralTerms,
} from '../../../messages/ccp/collateral.ts';
import type { Scope } from '../books.ts';
import { checkSettlementDay, hasReached, isEuroDay } from '../days.ts';
import { AMOUNT_LIMIT, checkCurrency, checkInstrument, checkQuantity } from '../instruments.ts';
import { accountsOf, isClearingMember, isInDefault } from '../members.ts';
import { type Checked, Rejection } from '../../rejection.ts';
import { type Holding, kindOf, type Movement } from './books.ts';
import { coverOf, holdingsOf, pricesIn } from './register.ts';
import { coverBy, haircutOn } from './valuation.ts';

export type Change = Pick<
  Movement,
  'member' | 'balanceType' | 'asset' | 'account' | 'change' | 'settlementDate'
>;
type Asset = Pick<Movement, 'asset' | 'account'> & { readonly quantity: Hundredths };

function checkAgent({ directory }: Scope, member: string, terms: CollateralTerms): Checked<string> {
  const { place = '', currency, agentBic, agentAccount } = terms;
  const agent = place.slice(0, 8);
  const agreement = directory.participants.get(member)?.triparty;
  if (kindOf(agent) !== 'triparty')
    return new Rejection('TRIP', `${place} is neither Clearstream nor Euroclear.`);
  if (currency !== 'EUR') return new Rejection('R005', 'Bonds at a triparty agent cover an amount of EUR.');
  if (agreement?.place.slice(0, 8) !== agent)
    return new Rejection('TRIP', `${member} has no agreement with ${agent}.`);
  if (agent === CLEARSTREAM)
    return bic11(agentBic ?? '') === bic11(agreement.id)
      ? agent
      : new Rejection('TRIP', `BIC must be yours at ${agent}, ${agreement.id}.`);
  return agentAccount === agreement.id
    ? agent
    : new Rejection('TRIP', `PrtryId must be your account at ${agent}, ${agreement.id}.`);
}

function checkMoney(scope: Scope, member: string, terms: CollateralTerms): Checked<Asset> {
  const { currency = '', place, balance = '' } = terms;
  const asset =
    place === undefined ? (checkCurrency(currency) ?? currency) : checkAgent(scope, member, terms);
  if (asset instanceof Rejection) return asset;
  const quantity = toScaled(balance, 2) ?? 0n;
  return quantity > 0n && quantity < AMOUNT_LIMIT
    ? { asset, account: undefined, quantity }
    : new Rejection('P012', 'The amount must be above zero, with at most 12 digits.');
}

function checkSecurities(
  scope: Scope,
  member: string,
  balanceType: BalanceType,
  terms: CollateralTerms,
): Checked<Asset> {
  const { isin = '', balance, direction, settlementDate: day = '' } = terms;
  if (terms.place !== undefined)
    return new Rejection('TRIP', 'A triparty agent chooses the bonds itself: give an amount of EUR.');
  const instrument = checkInstrument(scope.directory, isin, day);
  if (instrument instanceof Rejection) return instrument;
  const quantity = checkQuantity(
    instrument,
    instrument.registeredIn === 'face' ? { face: balance } : { units: balance },
    day,
  );
  if (quantity instanceof Rejection) return quantity;
  if (direction === 'release') return { asset: isin, account: terms.account, quantity };
  const haircut = haircutOn({ ...pricesIn(scope), day }, instrument, balanceType);
  if (typeof haircut === 'string') return new Rejection('INEL', haircut);
  return { asset: isin, account: terms.account ?? accountsOf(scope, member)[0]?.settlementAccount, quantity };
}

function cutOffFor({ settings }: Scope, { asset, change }: Change): string {
  const { cash, euroIn, euroOut, securities } = settings.collateral.cutOffs;
  if (asset === 'EUR') return change > 0n ? euroIn : euroOut;
  return asset === 'PLN' ? cash : securities;
}

/** Cash, bonds at a triparty agent and securities in euro also move on a day on which only TARGET is open. */
function checkDay(
  scope: Scope,
  { settlementDate = '', currency = 'PLN', isin }: CollateralTerms,
): Rejection | undefined {
  const isInEuro =
    (isin === undefined ? currency : scope.directory.instruments.get(isin)?.currency) === 'EUR';
  return isInEuro && isEuroDay(scope, settlementDate) && settlementDate >= warsawDay(scope.now)
    ? undefined
    : checkSettlementDay(scope, settlementDate, currency);
}

/** What an instruction asks for, or its first fault. */
export function checkInstruction(scope: Scope, member: string, terms: CollateralTerms): Checked<Change> {
  const { settlementDate = '' } = terms;
  const balanceType = BALANCE_TYPES.find((type) => type === terms.balanceType);
  if (!isClearingMember(scope, member)) return new Rejection('P006', `${member} is not a clearing member.`);
  if ((terms.member ?? member) !== member)
    return new Rejection('P003', `The instruction is for ${terms.member ?? ''}, but ${member} sent it.`);
  if (!balanceType)
    return new Rejection('BALT', `The balance type must be one of ${BALANCE_TYPES.join(', ')}.`);
  const given =
    checkDay(scope, terms) ??
    (terms.isin === undefined
      ? checkMoney(scope, member, terms)
      : checkSecurities(scope, member, balanceType, terms));
  if (given instanceof Rejection) return given;
  const { asset, account, quantity } = given;
  const change = {
    member,
    balanceType,
    asset,
    account,
    settlementDate,
    change: terms.direction === 'release' ? -quantity : quantity,
  };
  const cutOff = cutOffFor(scope, change);
  return hasReached(scope, cutOff, settlementDate)
    ? new Rejection('LATE', `For today, this had to arrive before ${cutOff}.`)
    : change;
}

/** A release is judged when its time comes. Returns the holding that it comes from. */
export function checkRelease(scope: Scope, release: Change): Checked<Holding> {
  const { member, balanceType, asset, account, change } = release;
  if (isInDefault(scope, member)) return new Rejection('DFLT', `${member} is in default.`);
  const holdings = holdingsOf(scope, member, balanceType);
  const named = holdings.filter((each) => each.asset === asset && (account ?? each.account) === each.account);
  const source = named.find(({ quantity }) => quantity >= -change);
  if (!source) {
    const held = named.map(({ quantity }) => formatQuantity(quantity)).join(' and ') || '0';
    return new Rejection('NHLD', `${balanceType} holds only ${held} of ${asset}.`);
  }
  const { required, result: before } = coverOf(scope, member, balanceType);
  const rest = holdings.map((each) =>
    each === source ? { ...each, quantity: each.quantity + change } : each,
  );
  const after = coverBy(pricesIn(scope), balanceType, rest, required).result;
  // What counts for nothing may leave even while the requirement is not met.
  return after >= required || after === before
    ? source
    : new Rejection(
        'UNCV',
        `${formatMoney(after)} would be left to cover a requirement of ${formatMoney(required)}.`,
      );
}
