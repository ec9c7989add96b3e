import type { Directory } from '../../messages/directory.ts';
import type { ExchangeMember, MarketName, Portfolio } from '../../messages/energy/exchange/markets.ts';
import type { ExchangeNotice } from '../../messages/energy/exchange/trading.ts';
import type { Scope } from './books.ts';
import { DEFINITIONS } from './markets/definitions.ts';
import { Rejection } from '../rejection.ts';

const known = new WeakMap<Directory, ReadonlyMap<string, ExchangeMember>>();

export function memberOf({ directory }: Pick<Scope, 'directory'>, code: string): ExchangeMember | undefined {
  let members = known.get(directory);
  if (!members) {
    members = new Map(directory.settings.exchange.members.map((member) => [member.code, member]));
    known.set(directory, members);
  }
  return members.get(code);
}

export function admitted(scope: Scope, code: string, market: MarketName): ExchangeMember | Rejection {
  const member = memberOf(scope, code);
  return member?.markets.includes(market)
    ? member
    : new Rejection('EMEM', `${code} is not admitted to ${market}.`);
}

/** Power needs a portfolio, which a member that has only one need not name. Only XBID reaches other areas. */
export function portfolioFor(
  scope: Scope,
  code: string,
  market: MarketName,
  id: string | undefined,
): Portfolio | undefined | Rejection {
  const member = admitted(scope, code, market);
  if (member instanceof Rejection) return member;
  if (id === undefined && !DEFINITIONS[market].schedule) return undefined;
  const usable = member.portfolios.filter(
    ({ area }) => market === 'XBID' || area === scope.settings.areas[0],
  );
  const named = usable.filter((portfolio) => id === undefined || portfolio.id === id);
  if (named.length === 1) return named[0];
  const choice = usable.map((portfolio) => portfolio.id).join(', ') || 'none';
  return new Rejection('EPOR', `Name one of your portfolios for ${market}. You have: ${choice}.`);
}

export function unitOf(scope: Scope, code: string, portfolio: string | undefined): string | undefined {
  return memberOf(scope, code)?.portfolios.find(({ id }) => id === portfolio)?.unit;
}

export function announce(
  scope: Scope,
  market: MarketName,
  notice: Pick<ExchangeNotice, 'status' | 'subject' | 'until' | 'text'>,
): void {
  for (const { code, markets } of scope.settings.members)
    if (markets.includes(market)) scope.send(code, { kind: 'exchange-notice', ...notice });
}
