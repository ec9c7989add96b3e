import { formatQuantity, hundredths } from '../../basics/decimal.ts';
import { isCurrency } from '../../basics/identifiers.ts';
import type { Adjustment, DepositoryCommand } from '../../messages/commands.ts';
import type { Steps } from '../institution.ts';
import { available, CASH_ACCOUNT, OUTSIDE } from '../ledger/ledger.ts';
import type { Scope } from './books.ts';
import { amendPenalty, setPrices } from './discipline/penalties.ts';
import { decideDisclosure } from './events/disclosures.ts';
import { decideLateElection } from './events/elections.ts';
import { cancel } from './lifecycle/cancellation.ts';
import type { Cascade } from './settlement/rtgs.ts';

function adjust(
  scope: Scope,
  { participant, asset, ...given }: Adjustment,
  cause: string,
  cascade: Cascade,
): string | undefined {
  const { books, now, businessDay } = scope;
  const account = isCurrency(asset)
    ? CASH_ACCOUNT
    : (given.account ?? books.accounts.onlyAccountOf(participant, businessDay));
  if (account === undefined) return `${participant} does not have exactly one account, so it must be named.`;
  if (
    !isCurrency(asset) &&
    (books.accounts.stateOn(participant, account, businessDay) ?? 'closed') === 'closed'
  )
    return `${participant} has no account ${account}.`;
  const position = available(participant, account, asset);
  const [quantity, held] = [hundredths(given.quantity), books.ledger.balance(position)];
  if (held + quantity < 0n)
    return `${participant} has only ${formatQuantity(held)} of ${asset} on ${account}.`;
  if (quantity === 0n) return undefined;
  const from = available(OUTSIDE, isCurrency(asset) ? 'CENTRAL-BANK' : 'ISSUANCE', asset);
  books.ledger.post([{ from, to: position, quantity }], { at: now, day: businessDay, cause });
  cascade.credit([position]);
  return undefined;
}

/** Returns the reason if the command cannot be carried out. */
export function* obey(scope: Scope, command: DepositoryCommand, cascade: Cascade): Steps<string | undefined> {
  const { accounts, instructions } = scope.books;
  if (command.kind === 'decide-late-election')
    return decideLateElection(scope, command.id, command.accept, cascade);
  if (command.kind === 'decide-disclosure') return decideDisclosure(scope, command.id, command.accept);
  if (command.kind === 'amend-penalty') return amendPenalty(scope, command);
  if (command.kind === 'set-prices') {
    yield* setPrices(scope, command);
    return undefined;
  }
  if (command.kind === 'cancel-instruction') {
    if (!instructions.get(command.id)) return `Instruction ${command.id} is not open.`;
    cancel(scope, command, 'CANS', cascade, command.reason);
    return undefined;
  }
  for (const { participant, id, partialSettlement } of command.kind === 'open-accounts'
    ? command.accounts
    : []) {
    if (accounts.get(participant, id)) return `${participant} already has an account ${id}.`;
    accounts.establish(participant, id, { accountType: '01', partialSettlement });
  }
  for (const adjustment of command.adjustments) {
    const refusal = adjust(
      scope,
      adjustment,
      command.kind === 'open-accounts' ? 'opening' : 'adjustment',
      cascade,
    );
    if (refusal) return refusal;
    yield;
  }
  return undefined;
}
