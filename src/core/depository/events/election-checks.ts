import { formatMoney, type Hundredths, toScaled } from '../../../basics/decimal.ts';
import type {
  ElectionCancellation,
  ElectionInstruction,
  EventOption,
} from '../../../messages/corporate-actions.ts';
import { UNIT } from '../../../messages/quantities.ts';
import { type Checked, Rejection } from '../../rejection.ts';
import { converted } from '../../splits.ts';
import type { Scope } from '../books.ts';
import { checkQuantity } from '../checks/assets.ts';
import { accountFor, checkAccountState } from '../checks/parties.ts';
import { type CorporateAction, type Election, electionRefKey, keyOf } from './register.ts';
import { costOf, endOf, isFinal, rightsFor, startOf, type Terms, termsOf } from './terms.ts';

const COUNTS = ['TtlSubsQty', 'WithTtlSubsQty', 'WithQtyToRcv'];

export interface Subject {
  readonly event: CorporateAction;
  readonly option: EventOption;
  readonly account: string;
}

/** The event, the option and the account that a member's message names. */
export function checkSubject(
  scope: Scope,
  sender: string,
  message: ElectionInstruction | ElectionCancellation,
): Checked<Subject> {
  const { eventId, eventType, isin, optionNumber, optionType, owner = sender } = message;
  const event = scope.books.events.open(eventId);
  if (!event)
    return scope.books.events.finished(eventId)
      ? new Rejection('LATE', `${eventId} is over.`)
      : new Rejection('EVNM', `There is no event ${eventId}.`);
  if (event.type !== eventType || (event.flow !== 'subscription' && event.flow !== 'tender'))
    return new Rejection('EVNM', `${eventId} is a ${event.type}; instructions are for an EXRI or a TEND.`);
  if ((isin ?? event.isin) !== event.isin)
    return new Rejection('DSEC', `${eventId} is an event of ${event.isin}.`);
  const account = accountFor(scope, sender, message.account);
  if (account instanceof Rejection || owner !== sender)
    return new Rejection(
      'SAFE',
      account instanceof Rejection ? account.text : `You cannot instruct for ${owner}.`,
    );
  const option = event.definition.options?.find(({ number }) => number === optionNumber);
  if (!option) return new Rejection('OPNM', `${eventId} has no option ${optionNumber ?? ''}.`);
  return option.type === optionType
    ? { event, option, account }
    : new Rejection('NMTY', `The option ${optionNumber ?? ''} is ${option.type ?? ''}.`);
}

function wholeUnits(text: string | undefined): Hundredths | undefined {
  const quantity = toScaled(text ?? '', 2);
  return quantity !== undefined && quantity > 0n && quantity % UNIT === 0n && quantity < 10n ** 14n
    ? quantity
    : undefined;
}

/** `Name//value` or `Name//currency//amount`. Other text is only text. */
function structuredFields(notes: readonly string[] = []): Map<string, string[]> {
  const fields = notes
    .map((note) => note.split('//').map((part) => part.trim()))
    .filter((parts) => parts.length > 1);
  // The published examples spell the amount of set-off in several ways.
  return new Map(
    fields.map(([name = '', ...values]) => [/^Lb\w*CvrgAmt$/.test(name) ? 'LbltyCvrgAmt' : name, values]),
  );
}

function checkSetOff(
  option: EventOption,
  { price }: Terms,
  quantity: Hundredths,
  given: readonly string[] | undefined,
): Checked<Hundredths> {
  if (!given) return 0n;
  if (!option.features?.includes('LBAC'))
    return new Rejection('OTHR', 'The issuer does not allow payment by set-off.');
  const amount = toScaled((given[1] ?? '').replace(',', '.'), 2);
  const cost = costOf(quantity, price);
  if (given[0] !== price?.currency || amount === undefined || amount < 0n)
    return new Rejection('OTHR', `LbltyCvrgAmt must be like ${price?.currency ?? ''}//35,97.`);
  return amount > cost
    ? new Rejection('OTHR', `The set-off is more than the ${formatMoney(cost)} that the shares cost.`)
    : amount;
}

function checkRights(
  { ratio }: Terms,
  quantity: Hundredths,
  instructed: string | undefined,
): Checked<Hundredths> {
  const needed = rightsFor(quantity, ratio);
  const given = wholeUnits(instructed);
  if (instructed === undefined) return needed;
  return given !== undefined && given >= needed
    ? given
    : new Rejection('DQUA', `${quantity / UNIT} shares take at least ${needed / UNIT} rights.`);
}

function checkBeneficiary({ beneficiaries = [] }: ElectionInstruction): Checked<string> {
  const [{ id, issuer = 'KDPW' } = {}, second] = beneficiaries;
  return id !== undefined && id.length <= 16 && issuer.trim() === 'KDPW' && !second
    ? id
    : new Rejection(
        'OTHR',
        'An additional subscription names one beneficial owner, by up to 16 characters issued by KDPW.',
      );
}

export type Wish = Pick<Election, 'option' | 'beneficiary' | 'quantity' | 'rights' | 'setOff' | 'counts'>;

export function checkElection(
  scope: Scope,
  sender: string,
  message: ElectionInstruction,
  { event, option, account }: Subject,
  replaced: Election | undefined,
): Checked<Wish> {
  const terms = termsOf(event.definition, scope.directory);
  const { type } = option;
  if (type !== 'EXER' && type !== 'OVER')
    return new Rejection('OPTY', `${type ?? ''} takes no instruction: rights that are not exercised lapse.`);
  if (option.features?.includes('NOSE'))
    return new Rejection('OPTY', 'Another agent takes the additional subscriptions.');
  if (!isFinal(event.definition) || scope.now < (startOf(option.actionPeriod?.from) ?? 0))
    return new Rejection('OTHR', 'The subscription has not opened.');
  const closed = checkAccountState(scope, sender, account, 'receive', scope.businessDay);
  if (closed) return new Rejection('SAFE', closed.text);
  if ((message.newIsin ?? terms.newIsin) !== terms.newIsin)
    return new Rejection('DSEC', `The new shares are ${terms.newIsin ?? ''}.`);

  const fields = structuredFields(message.notes);
  const exercised = type === 'EXER' ? wholeUnits(message.instructedQuantity?.units) : undefined;
  const quantity = message.quantity
    ? wholeUnits(message.quantity.units)
    : exercised && converted(exercised, terms.proceeds);
  if (!quantity || quantity > (terms.size ?? 0n))
    return new Rejection(
      'DQUA',
      `The new shares must be a whole number from 1 to ${(terms.size ?? 0n) / UNIT}.`,
    );
  const counts = Object.fromEntries(
    COUNTS.flatMap((name) => (fields.has(name) ? [[name, fields.get(name)?.[0] ?? '']] : [])),
  );
  const notCounted =
    Object.keys(counts).find((name) => !/^\d{1,12}$/.test(counts[name] ?? '')) ??
    (type === 'EXER' && !Number(counts.TtlSubsQty) ? 'TtlSubsQty' : undefined);
  if (notCounted) return new Rejection('OTHR', `${notCounted}// must give a whole number.`);
  const rights =
    type === 'EXER'
      ? checkRights(terms, quantity, fields.get('InstdQty')?.[0] ?? message.instructedQuantity?.units)
      : 0n;
  if (rights instanceof Rejection) return rights;
  const setOff = checkSetOff(option, terms, quantity, fields.get('LbltyCvrgAmt'));
  if (setOff instanceof Rejection) return setOff;
  const beneficiary = type === 'OVER' ? checkBeneficiary(message) : undefined;
  if (beneficiary instanceof Rejection) return beneficiary;
  const { electionsBy } = scope.books.events;
  const [twin] = [
    ...electionsBy.get(keyOf(event.eventId, sender, type, beneficiary ?? account)),
    ...electionsBy.get(electionRefKey(event.eventId, sender, message.ref)),
  ].filter(({ id }) => id !== replaced?.id);
  if (twin)
    return new Rejection(
      'OTHR',
      `Your instruction ${twin.ref} has this reference, ${beneficiary ? 'beneficial owner' : 'account'} or both. Cancel it first, or send this as a change.`,
    );
  return { option: type, beneficiary, quantity, rights, setOff, counts };
}

/** An account may tender several times, as its holders decide. */
export function checkTender(
  scope: Scope,
  sender: string,
  message: ElectionInstruction,
  { event, option, account }: Subject,
  replaced: Election | undefined,
): Checked<Wish> {
  const { books, directory, businessDay } = scope;
  if (option.type !== 'CASH')
    return new Rejection(
      'OPTY',
      `${option.type ?? ''} takes no instruction. Securities that are not tendered stay on the account.`,
    );
  if (!isFinal(event.definition) || scope.now < (startOf(option.actionPeriod?.from) ?? 0))
    return new Rejection('OTHR', 'The offer has not opened.');
  const closed = checkAccountState(scope, sender, account, 'deliver', businessDay);
  if (closed) return new Rejection('SAFE', closed.text);
  const given = message.instructedQuantity ?? {};
  const quantity = checkQuantity(directory.listed(event.isin), given, businessDay, 'kdpw', 'bilateral');
  if (quantity instanceof Rejection) return new Rejection('DQUA', quantity.text);
  const twins = books.events.electionsBy.get(electionRefKey(event.eventId, sender, message.ref));
  return twins.some(({ id }) => id !== replaced?.id)
    ? new Rejection(
        'OTHR',
        `You have an open instruction ${message.ref}. Cancel it first, or send this as a change.`,
      )
    : { option: 'CASH', beneficiary: undefined, quantity, rights: quantity, setOff: 0n, counts: {} };
}

/** Without a period of revocation, an instruction can be changed or cancelled as long as it could be sent. */
export function revocationOf(
  { directory }: Scope,
  event: CorporateAction,
  option: EventOption,
): { from: number; to: number } {
  const period = option.servicerRevocationPeriod ?? option.revocationPeriod;
  return {
    from: startOf(period?.from) ?? 0,
    to:
      endOf(period?.to) ??
      endOf(option.responseDeadline) ??
      termsOf(event.definition, directory).deadline ??
      Infinity,
  };
}

/** The open instruction that a change replaces. There is none if its sender has cancelled it first, as ISO 20022 has it. */
export function checkReplaced(
  scope: Scope,
  sender: string,
  { isChange, previousRef, beneficiaries }: ElectionInstruction,
  { event, option, account }: Subject,
): Checked<Election | undefined> {
  if (!isChange && previousRef === undefined) return undefined;
  const holder = option.type === 'OVER' ? beneficiaries?.[0]?.id : account;
  const key =
    previousRef === undefined
      ? keyOf(event.eventId, sender, option.type, holder)
      : electionRefKey(event.eventId, sender, previousRef);
  const [replaced] = scope.books.events.electionsBy.get(key);
  if (!replaced) return undefined;

  const { from, to } = revocationOf(scope, event, option);
  if (replaced.option !== option.type)
    return new Rejection('OPTY', `${replaced.ref} is for ${replaced.option}.`);
  if (replaced.account !== account)
    return new Rejection('SAFE', `${replaced.ref} is for the account ${replaced.account}.`);
  if (option.changeAllowed === false)
    return new Rejection('OTHR', 'The issuer does not allow instructions to be changed.');
  if (scope.now < from) return new Rejection('OTHR', 'The period of revocation has not begun.');
  const isOpen = scope.now <= to && event.stage === 'announced' && replaced.status !== 'late';
  return isOpen ? replaced : new Rejection('LATE', `It is too late to change ${replaced.ref}.`);
}
