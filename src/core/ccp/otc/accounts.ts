import { bic11 } from '../../../basics/identifiers.ts';
import type { OtcSettings, Payload, RequestContents } from '../../../messages/ccp/otc.ts';
import { type Checked, Rejection } from '../../rejection.ts';
import type { Scope } from '../books.ts';
import { checkStanding } from '../members.ts';
import type { OtcAccount } from './books.ts';

const MOST_ACCOUNTS = 1000;

export const isYes = (flag: string): boolean => flag === 'true' || flag === '1';

/** A message may give an account by its number alone. */
export const accountName = (member: string, given: string): string =>
  given.startsWith('PA-') ? given : `PA-${member}-${given}`;

export const otcMembers = ({ settings }: Scope): string[] => Object.keys(settings.otc.members).sort();

/** The market file's accounts, as their members have changed them since. */
export function allAccounts({ members }: OtcSettings, changed: Iterable<OtcAccount>): OtcAccount[] {
  const listed = Object.entries(members).flatMap(([member, { accounts }]) =>
    accounts.map(({ number, ...rest }): OtcAccount => ({
      member,
      account: accountName(member, number),
      ...rest,
      status: 'open',
    })),
  );
  const byName = new Map([...listed, ...changed].map((each) => [each.account, each]));
  return [...byName.values()].sort((a, b) => (a.account < b.account ? -1 : 1));
}

export const accountsOf = ({ settings, books }: Scope, member: string): OtcAccount[] =>
  allAccounts(settings.otc, books.otc.accounts.values()).filter((each) => each.member === member);

export function openAccount(scope: Scope, member: string, given: string): Checked<OtcAccount> {
  const name = accountName(member, given);
  return (
    accountsOf(scope, member).find(({ account, status }) => account === name && status === 'open') ??
    new Rejection('ACCT', `${member} has no open account ${name}.`)
  );
}

/** For the operator, who names an account in full. */
export const accountNamed = (scope: Scope, name: string): Checked<OtcAccount> =>
  openAccount(scope, name.slice(3, 7), name);

export function memberWith({ settings, directory }: Scope, bic: string): string | undefined {
  const { members } = settings.otc;
  const listed = Object.keys(members).find((code) => members[code]?.bics.map(bic11).includes(bic11(bic)));
  return listed ?? Object.keys(members).find((code) => directory.party(code).bic === bic11(bic));
}

export function checkMember(scope: Scope, member: string): Rejection | undefined {
  const standing = Object.hasOwn(scope.settings.otc.members, member)
    ? checkStanding(scope, member)?.text
    : `${member} does not clear OTC derivatives.`;
  return standing === undefined ? undefined : new Rejection('MEMB', standing);
}

export const statedAccount = ({ account, type, netting, status }: OtcAccount): Payload => ({
  account,
  accountType: type,
  netting: String(netting),
  status,
});

function isInUse({ books: { otc } }: Scope, name: string): boolean {
  const holders = [
    ...otc.trades.values(),
    ...otc.adjustments.values(),
    ...[...otc.deals.values()].flatMap(({ sides }) => sides),
    ...[...otc.auctions.values()].flatMap(({ bids }) => bids),
  ];
  return holders.some(({ account }) => account === name);
}

export function maintainAccount(
  scope: Scope,
  member: string,
  request: RequestContents['AccountMaintenance'],
): Checked<Payload> {
  const account = accountName(member, request.account);
  const found = openAccount(scope, member, account);
  const isNew = found instanceof Rejection;
  if (request.action !== 'OPEN' && isNew) return found;
  if (request.action === 'OPEN' && !isNew) return new Rejection('ACCT', `${account} is open already.`);
  if (!account.startsWith(`PA-${member}-`))
    return new Rejection('ACCT', `${account} would not be an account of ${member}.`);
  if (isNew && accountsOf(scope, member).length >= MOST_ACCOUNTS)
    return new Rejection('ACCT', `A member may have ${MOST_ACCOUNTS} accounts.`);
  const before = isNew ? ({ type: 'HOUS', netting: false } as const) : found;
  const type = request.accountType ?? before.type;
  if ((request.action === 'CLOSE' || type !== before.type) && isInUse(scope, account))
    return new Rejection('BUSY', `${account} still has trades, quotes or amounts to settle.`);
  const netting = request.netting === undefined ? before.netting : isYes(request.netting);
  return statedAccount(
    scope.books.otc.accounts.put({
      member,
      account,
      type,
      netting,
      status: request.action === 'CLOSE' ? 'closed' : 'open',
    }),
  );
}
