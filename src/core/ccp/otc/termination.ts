import { warsawTime } from '../../../basics/dates.ts';
import type { Payload, RequestContents } from '../../../messages/ccp/otc.ts';
import { type Checked, Rejection } from '../../rejection.ts';
import type { Scope } from '../books.ts';
import { isYes, openAccount } from './accounts.ts';
import { announce, checkHolder, conclude, execute, tradesIn } from './auctions.ts';
import type { Auction, Bid, OtcTrade } from './books.ts';
import { notify } from './notices.ts';
import { checkTransfer } from './transfers.ts';

export function requestTermination(
  scope: Scope,
  member: string,
  request: RequestContents['OnDemandTermination'],
): Checked<Payload> {
  const trades: OtcTrade[] = [];
  for (const id of new Set(request.trade.map(({ tradeId }) => Number(tradeId)))) {
    const trade = scope.books.otc.trades.get(id);
    if (trade?.member !== member || trade.status !== 'live')
      return new Rejection('TRAD', `${member} has no live trade ${id}.`);
    if (trade.auctionId)
      return new Rejection('BUSY', `The trade ${id} is in the auction ${trade.auctionId}.`);
    trades.push(trade);
  }
  const [first, ...others] = trades;
  if (
    !first ||
    others.some(({ account, currency }) => account !== first.account || currency !== first.currency)
  )
    return new Rejection('TRAD', 'The trades must be of one account and one currency.');
  const fault = checkTransfer(scope, trades, [], [member]);
  if (fault) return fault;
  const { id, startsAt } = announce(scope, [first, ...others], 'on-demand', Number(request.units ?? 1));
  const response = { auctionIdentifier: String(id), projectedAuctionStart: warsawTime(startsAt) };
  notify(scope, member, 'ONDEMAND_RESPONSE', response);
  return response;
}

export function answerOffer(
  scope: Scope,
  member: string,
  { auctionIdentifier, accepted }: RequestContents['OnDemandTerminationAcceptance'],
): Checked<Payload> {
  const auction = scope.books.otc.auctions.get(Number(auctionIdentifier));
  if (auction?.member !== member)
    return new Rejection('INVALID_AUCTION', `${member} has no auction ${auctionIdentifier} in progress.`);
  if (auction.status !== 'OFFERED') return new Rejection('INVALID_TIME', 'The auction has no result yet.');
  if (!isYes(accepted)) {
    conclude(scope, auction, 'DECLINED');
    return { auctionIdentifier };
  }
  return (
    checkHolder(scope, auction) ??
    (execute(scope, auction)
      ? { auctionIdentifier }
      : new Rejection('GONE', 'The winners can no longer take the trades.'))
  );
}

function checkQuote(
  scope: Scope,
  auction: Auction,
  member: string,
  quote: RequestContents['AuctionQuote'],
): Checked<Bid> {
  const units = Number(quote.units);
  if (auction.status !== 'BIDDING')
    return new Rejection(
      'INVALID_TIME',
      `Quotes are taken from ${warsawTime(auction.startsAt)} to ${warsawTime(auction.closesAt)}.`,
    );
  if (quote.segmentId !== auction.currency)
    return new Rejection('INVALID_SEGMENT', `The auction's only segment is ${auction.currency}.`);
  if (units > auction.units)
    return new Rejection('INSUFFICIENT_UNITS', `The segment has ${auction.units} units.`);
  const found = openAccount(scope, member, quote.account);
  if (found instanceof Rejection) return found;
  const bid = { member, account: found.account, price: quote.price, units };
  return (
    checkTransfer(
      scope,
      tradesIn(scope, auction),
      [{ ...bid, part: [0, units / auction.units] }],
      [member],
    ) ?? bid
  );
}

/** It takes the place of the member's earlier quote. */
export function receiveQuote(
  scope: Scope,
  member: string,
  quote: RequestContents['AuctionQuote'],
): Checked<undefined> {
  const { auctions } = scope.books.otc;
  const auction = auctions.get(Number(quote.auctionIdentifier));
  if (!auction || auction.member === member)
    return new Rejection('INVALID_AUCTION', `${member} is invited to no auction ${quote.auctionIdentifier}.`);
  const bid = checkQuote(scope, auction, member, quote);
  if (bid instanceof Rejection) {
    auctions.put({ ...auction, errors: { ...auction.errors, [member]: bid.code } });
    return bid;
  }
  auctions.put({ ...auction, bids: [...auction.bids.filter((each) => each.member !== member), bid] });
  return undefined;
}
