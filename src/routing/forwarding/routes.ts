// Which route a message takes.
import { bic11 } from '../../basics/identifiers.ts';
import { fitsPattern } from '../../basics/text.ts';
import { messageOfType } from '../../formats/iso20022/dictionary.ts';
import { formatOfType } from '../../formats/message-types.ts';
import type { Directory } from '../../messages/directory.ts';
import { type Particulars, type Route, ROUTE_TESTS, type RouteTest } from '../../messages/forwarding.ts';
import type { Party } from '../../messages/settlement.ts';

/** For each test, every name by which the message's value is known. */
export type Tested = Readonly<Record<RouteTest, readonly string[]>>;

/** A BIC of eight letters stands for all its branches. */
const spellingsOf = (bic: string | undefined): string[] => (bic ? [bic11(bic), bic.slice(0, 8)] : []);

function namesOf(party: Party | undefined, directory: Directory): string[] {
  const { code, bic } = { ...(party && directory.identify(party)), ...party };
  return [...(code ? [code] : []), ...spellingsOf(bic)];
}

export function testedIn(particulars: Particulars, sender: string, directory: Directory): Tested {
  const { type, envelope, isin, placeOfSettlement, currency, account } = particulars;
  const given = (value: string | undefined): string[] => (value === undefined ? [] : [value]);
  return {
    sender: namesOf({ code: sender }, directory),
    receiver: namesOf(envelope.receiver, directory),
    type: formatOfType(type) === 'iso15022' ? [type] : [type, messageOfType(type)],
    isin: given(isin),
    placeOfSettlement: spellingsOf(placeOfSettlement),
    currency: given(currency),
    account: given(account),
  };
}

/** The first test that the message fails. A star alone also fits a message that has no such value. */
export function failedTest({ when }: Route, tested: Tested): RouteTest | undefined {
  const passes = (test: RouteTest, pattern: string): boolean =>
    pattern === '*' || tested[test].some((value) => fitsPattern(pattern, value));
  return ROUTE_TESTS.find((test) => when[test]?.some((pattern) => passes(test, pattern)) === false);
}

/** The first route that fits the message and does not lead back to its sender. */
export function routeFor(particulars: Particulars, sender: string, directory: Directory): Route | undefined {
  const tested = testedIn(particulars, sender, directory);
  return directory.settings.routes.find((route) => route.to !== sender && !failedTest(route, tested));
}
