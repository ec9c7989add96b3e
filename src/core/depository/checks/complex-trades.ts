import { isSameReference } from '../../../basics/references.ts';
import type { ComplexTradeTerms } from '../../../messages/settlement.ts';
import { memberKey, type Scope } from '../books.ts';
import type { ComplexTrade, Order } from '../instruction.ts';
import { hasSettled, linkedWith } from '../settlement/links.ts';
import { type Checked, Rejection } from '../../rejection.ts';

const MOST_LINKS = 20;
/** A change to one instruction makes all that are linked with it be looked at again, so their number is bounded. */
const MOST_LINKED = 100;

export function complexTradeOf({
  complexRef,
  complexKind,
  component,
  components,
}: ComplexTradeTerms): Checked<ComplexTrade | undefined> {
  if ((complexRef ?? complexKind ?? component ?? components) === undefined) return undefined;
  if (complexRef === undefined || component === undefined || components === undefined) {
    return new Rejection(
      'I008',
      'A component needs the reference of its complex trade, its own number and the number of components.',
    );
  }
  const trade = {
    ref: complexRef,
    kind: complexKind ?? 'UNIL',
    component: Number(component),
    components: Number(components),
  };
  if (trade.component < 1 || trade.component > trade.components)
    return new Rejection('TC01', `There is no component ${component} of ${components}.`);
  if (trade.components < 2 || trade.components > MOST_LINKED)
    return new Rejection('I002', `A complex trade has from 2 to ${MOST_LINKED} components.`);
  return trade.kind === 'KDPW'
    ? new Rejection('TC03', 'Only the depository declares complex trades of the kind KDPW.')
    : trade;
}

function checkAgainstSiblings({ books }: Scope, order: Order, trade: ComplexTrade): Rejection | undefined {
  const siblings = books.byComplexTrade.get(memberKey(order.sender, trade.ref));
  const [first] = siblings;
  if (!first) return undefined;
  if (first.details?.complex?.components !== trade.components) {
    return new Rejection(
      'I003',
      `The other components of ${trade.ref} say that there are ${first.details?.complex?.components ?? 0}.`,
    );
  }
  if (!first.incomplete)
    return new Rejection('I002', `${trade.ref} already has all its ${trade.components} components.`);
  if (siblings.some(({ details }) => details?.complex?.component === trade.component)) {
    return new Rejection('I001', `${trade.ref} already has a component ${trade.component}.`);
  }
  if (first.system !== order.system)
    return new Rejection('I004', `The components of ${trade.ref} must use one settlement system.`);
  if (first.details.complex.kind !== trade.kind)
    return new Rejection('TC04', `The components of ${trade.ref} must be of one kind.`);
  if (trade.kind === 'UNIL' && first.account !== order.account)
    return new Rejection('I007', `The components of ${trade.ref} must use one account.`);
  if (siblings.length + 1 < trade.components) return undefined;

  const all = [...siblings, order];
  const links = all.flatMap(({ details }) => details?.links ?? []);
  const stranger = links.find((link) => !all.some(({ ref }) => isSameReference(ref, link.ref)));
  if (stranger) return new Rejection('I006', `${stranger.ref} is not a component of ${trade.ref}.`);
  const unrelated =
    links.length > 0 &&
    all.find(({ ref, details }) => !details?.links && !links.some((link) => isSameReference(link.ref, ref)));
  if (unrelated)
    return new Rejection('I005', `${unrelated.ref} has no relation to the other components of ${trade.ref}.`);
  return links.length === 0 && order.system === 'rtgs'
    ? new Rejection('TC02', 'Components with no relation settle together, which only a batch can do.')
    : undefined;
}

function linksTooMany(scope: Scope, order: Order): boolean {
  const reached = new Set<Order>([order]);
  for (const each of reached) {
    for (const linked of linkedWith(scope, each)) if (reached.add(linked).size > MOST_LINKED) return true;
  }
  return false;
}

export function checkLinks(scope: Scope, order: Order): Rejection | undefined {
  const { links = [], complex } = order.details ?? {};
  if (!complex && links.length === 0) return undefined;
  if (order.origin === 'advice' || links.length > MOST_LINKS)
    return new Rejection(
      'TC03',
      `An instruction may have up to ${MOST_LINKS} links, and a venue's advice none.`,
    );
  if (linksTooMany(scope, order))
    return new Rejection('TC03', `At most ${MOST_LINKED} open instructions may be linked together.`);
  if (complex?.kind === 'BILA' && order.origin !== 'bilateral')
    return new Rejection('TC04', 'Only instructions that match can be declared by both sides.');
  if (complex && order.hold)
    return new Rejection('I009', 'A component of a complex trade may not be on hold.');
  for (const { relation, ref } of links) {
    if (isSameReference(ref, order.ref))
      return new Rejection('I006', 'An instruction may not be linked to itself.');
    if (relation === 'WITH' && order.system === 'rtgs')
      return new Rejection('TC02', 'Only a batch can settle instructions together.');
    const linked = scope.books.byRef.get(memberKey(order.sender, ref));
    if (relation === 'WITH' && linked.some(({ system }) => system === 'rtgs'))
      return new Rejection('I004', `${ref} settles in RTGS.`);
    if (relation !== 'AFTE' && linked.length === 0 && hasSettled(scope, order.sender, ref))
      return new Rejection('I008', `${ref} has already settled.`);
  }
  return complex && checkAgainstSiblings(scope, order, complex);
}
