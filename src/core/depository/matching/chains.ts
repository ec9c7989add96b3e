import { bic11 } from '../../../basics/identifiers.ts';
import { withoutDiacritics } from '../../../basics/text.ts';
import type { Party } from '../../../messages/settlement.ts';
import type { Order } from '../instruction.ts';
import { conflict, type MatchingField } from './field.ts';

type Role = 'seller' | 'buyer';
type Pair = readonly [Party | undefined, Party | undefined];

/** A name must survive the X character set and its line breaks to match the same name in XML. */
function clientId(client: Party | undefined): string | undefined {
  if (!client) return undefined;
  if (client.bic) return bic11(client.bic);
  if (client.proprietary) return `${client.proprietary.issuer}/${client.proprietary.id}`;
  return (
    client.code ??
    (client.name &&
      withoutDiacritics(client.name)
        .toUpperCase()
        .replace(/[^\p{L}\p{N}]/gu, ''))
  );
}

function intermediariesOf({ details }: Order, role: Role): readonly Party[] | undefined {
  return role === 'seller' ? details?.deliveringIntermediaries : details?.receivingIntermediaries;
}

const lastOf = (order: Order, role: Role): Party | undefined =>
  order.details?.[role] ?? intermediariesOf(order, role)?.at(-1);

/** The party next to the agent. */
const secondOf = (order: Order, role: Role): Party | undefined =>
  intermediariesOf(order, role)?.[0] ?? order.details?.[role];

/** Polish practice compares the ends of two chains, and T2S their second parties. Either is enough. */
function pairsNamingOneParty(a: Order, b: Order, role: Role): Pair[] {
  const pairs: Pair[] = [
    [lastOf(a, role), lastOf(b, role)],
    [secondOf(a, role), secondOf(b, role)],
  ];
  return pairs.filter(([own, other]) => !conflict(clientId(own), clientId(other)));
}

function accountsDiffer(a: Order, b: Order, role: Role): boolean {
  const agreeing = pairsNamingOneParty(a, b, role);
  const pairs: Pair[] = agreeing.length > 0 ? agreeing : [[lastOf(a, role), lastOf(b, role)]];
  return pairs.every(([own, other]) => conflict(own?.account, other?.account));
}

/** The parties of one side beyond its agent. A longer chain can agree in two ways, so the index passes over it. */
export function chainFields(role: Role): MatchingField[] {
  const onlyParty = (order: Order): Party | undefined =>
    intermediariesOf(order, role) ? undefined : order.details?.[role];
  const areNamed = (a: Order, b: Order): boolean =>
    lastOf(a, role) !== undefined && lastOf(b, role) !== undefined;
  return [
    {
      name: role,
      reason: 'IEXE',
      valueOf: (order) => clientId(lastOf(order, role)),
      shown: (order) => lastOf(order, role)?.name,
      indexed: (order) => clientId(onlyParty(order)),
      differs: (a, b) => areNamed(a, b) && pairsNamingOneParty(a, b, role).length === 0,
    },
    {
      name: `${role}'s account`,
      reason: 'SAFE',
      valueOf: (order) => lastOf(order, role)?.account,
      indexed: (order) => onlyParty(order)?.account,
      differs: (a, b) => areNamed(a, b) && accountsDiffer(a, b, role),
    },
  ];
}
