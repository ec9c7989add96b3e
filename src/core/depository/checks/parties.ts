import type { Day } from '../../../basics/dates.ts';
import type { Participant } from '../../../messages/reference.ts';
import type { Movement, Party, SettlementInstruction } from '../../../messages/settlement.ts';
import type { Scope } from '../books.ts';
import type { Origin } from '../instruction.ts';
import { type Checked, Rejection } from '../../rejection.ts';

export interface Parties {
  readonly origin: Origin;
  readonly movement: Movement;
  readonly participant: string;
  readonly account: string;
  readonly counterparty: string;
  readonly counterpartyAccount: string | undefined;
}

const isNamed = (party: Party | undefined): party is Party =>
  (party?.code ?? party?.bic ?? party?.name ?? party?.proprietary) !== undefined;
export const holdsAccounts = ({ roles }: Participant): boolean =>
  roles.some((role) => role === 'depository-member' || role === 'ccp' || role === 'central-bank');

function memberFor(scope: Scope, party: Party | undefined, movement: Movement): Checked<string> {
  const role = movement === 'deliver' ? 'delivering' : 'receiving';
  if (!isNamed(party)) return new Rejection('D020', `The ${role} agent is not given.`);
  const member = scope.directory.member(scope.directory.identify(party)?.code ?? '');
  if (!member || !holdsAccounts(member)) {
    const name = party.code ?? party.bic ?? party.name ?? party.proprietary?.id ?? '';
    return new Rejection(
      'R007',
      `The ${role} agent ${name} is not a member of the depository on ${scope.businessDay}.`,
    );
  }
  if (member.status !== 'active')
    return new Rejection(
      movement === 'deliver' ? 'A006' : 'A005',
      `The ${role} agent ${member.code} is suspended.`,
    );
  return member.code;
}

export function accountFor(
  { books, businessDay }: Scope,
  member: string,
  given: string | undefined,
): Checked<string> {
  const id = given ?? books.accounts.onlyAccountOf(member, businessDay);
  if (id === undefined)
    return new Rejection('D021', `No account is given, and ${member} does not have exactly one.`);
  const account = books.accounts.get(member, id);
  return account?.formalId
    ? account.id
    : new Rejection('R009', `${member} has no account ${id} on ${businessDay}.`);
}

/** An account must be active on the day to be credited. One in liquidation can still be debited. */
export function checkAccountState(
  { books }: Scope,
  member: string,
  account: string,
  movement: Movement,
  day: Day,
): Rejection | undefined {
  const state = books.accounts.stateOn(member, account, day);
  if (state === 'active' || (state === 'liquidation' && movement === 'deliver')) return undefined;
  const condition = state === 'liquidation' ? 'in liquidation' : (state ?? 'not yet open');
  return new Rejection(
    movement === 'deliver' ? 'A004' : 'A003',
    `The account ${account} is ${condition} on ${day}.`,
  );
}

function originOf(
  sender: Participant,
  message: SettlementInstruction,
  own: string,
  other: string,
  otherAccount: string | undefined,
): Checked<Origin> {
  const { alreadyMatched, movement, payment } = message;
  if (sender.roles.includes('ccp')) return 'ccp';
  if (sender.roles.includes('venue') && own !== sender.code) return alreadyMatched ? 'venue' : 'advice';
  if (alreadyMatched && sender.roles.includes('central-bank') && [own, other].includes(sender.code))
    return 'venue';
  if (own !== sender.code) {
    return new Rejection(
      movement === 'deliver' ? 'P001' : 'P025',
      `The instruction is for ${own}, but ${sender.code} sent it.`,
    );
  }

  if (
    own === other &&
    payment === 'free' &&
    (alreadyMatched ?? (movement === 'deliver' && otherAccount !== undefined))
  )
    return 'transfer';
  return alreadyMatched
    ? new Rejection(
        'P033',
        "Only a venue, a CCP or the central bank may give both sides, apart from a free transfer between one member's accounts.",
      )
    : 'bilateral';
}

export function checkParties(
  scope: Scope,
  senderCode: string,
  message: SettlementInstruction,
): Checked<Parties> {
  const { directory } = scope;
  const { movement = 'deliver', placeOfSettlement, ownDepository } = message;
  const sender = directory.member(senderCode);
  if (!sender) return new Rejection('R001', `${senderCode} is not a participant.`);
  if (!holdsAccounts(sender) && !sender.roles.includes('venue'))
    return new Rejection('P003', `${senderCode} has no role that may instruct settlement.`);

  const [ownParty, otherParty] =
    movement === 'deliver' ? [message.deliverer, message.receiver] : [message.receiver, message.deliverer];
  const participant = memberFor(scope, isNamed(ownParty) ? ownParty : { code: senderCode }, movement);
  if (participant instanceof Rejection) return participant;
  const counterparty = memberFor(scope, otherParty, movement === 'deliver' ? 'receive' : 'deliver');
  if (counterparty instanceof Rejection) return counterparty;
  const origin = originOf(sender, message, participant, counterparty, otherParty?.account);
  if (origin instanceof Rejection) return origin;
  const isElsewhere = (place: Party | undefined): boolean =>
    place !== undefined && directory.identify(place)?.code !== directory.settings.depository.code;
  if (isElsewhere(placeOfSettlement) || isElsewhere(ownDepository)) {
    return new Rejection('R008', `The place of settlement must be ${directory.settings.depository.bic}.`);
  }

  if (message.account && ownParty?.account && message.account !== ownParty.account) {
    return new Rejection(
      'P008',
      `Two accounts are given for ${participant}: ${message.account} and ${ownParty.account}.`,
    );
  }
  const account = accountFor(scope, participant, message.account ?? ownParty?.account);
  if (account instanceof Rejection) return account;
  // Where matching follows, a wrong account on the other side shows as a difference, and tells nothing of which exist.
  const toBeMatched = origin === 'bilateral' || origin === 'advice';
  const counterpartyAccount = toBeMatched
    ? otherParty?.account
    : accountFor(scope, counterparty, otherParty?.account);
  if (counterpartyAccount instanceof Rejection) return counterpartyAccount;
  if (participant === counterparty && account === counterpartyAccount)
    return new Rejection('P008', `The account ${account} is on both sides.`);
  return { origin, movement, participant, account, counterparty, counterpartyAccount };
}
