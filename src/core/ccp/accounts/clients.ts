import { statusOf } from '../../../messages/settlement.ts';
import type { ClientNumberRequest, ClientTerms } from '../../../messages/accounts.ts';
import { checkClient } from '../../accounts/clients.ts';
import { type Checked, Rejection } from '../../rejection.ts';
import type { Scope } from '../books.ts';
import { isClearingMember } from '../members.ts';
import type { Client } from './books.ts';

function withdraw(
  { books: { accounts }, businessDay }: Scope,
  member: string,
  ref: string | undefined,
): Checked<Client> {
  if (ref === undefined)
    return new Rejection('P007', 'A withdrawal must name the request that it takes back.');
  const [client] = accounts.clientsByRef.get(`${member} ${ref}`);
  const version = client?.versions.find((each) => each.ref === ref);
  if (!client || !version) return new Rejection('T002', `There is no accepted request ${ref}.`);
  if (version.from <= businessDay) return new Rejection('C003', `${ref} took effect on ${version.from}.`);
  if (version !== client.versions.at(-1)) return new Rejection('C006', 'Withdraw the later request first.');
  return accounts.clients.put({ ...client, versions: client.versions.slice(0, -1) });
}

function subjectOf(
  { books }: Scope,
  member: string,
  { operation, clientNumber }: ClientNumberRequest,
): Checked<Client | undefined> {
  if (operation === undefined) return new Rejection('P021', 'The operation is not given.');
  if (operation === 'CRNK')
    return clientNumber === undefined
      ? undefined
      : new Rejection('P017', 'The clearing house gives the number.');
  if (operation !== 'CGNK') return new Rejection('P001', 'The operation must be CRNK or CGNK.');
  if (clientNumber === undefined) return new Rejection('P019', 'The client number is not given.');
  const client = books.accounts.client(clientNumber);
  return client?.member === member
    ? client
    : new Rejection('P020', `${member} has no client ${clientNumber}.`);
}

function apply(scope: Scope, member: string, request: ClientNumberRequest): Checked<Client> {
  const { books, businessDay } = scope;
  const {
    ref,
    owner = member,
    operation,
    effectiveDate: from = businessDay,
    clientType,
    classes,
    nip,
    regon,
    lei,
    country,
  } = request;
  if (owner !== member || !isClearingMember(scope, member))
    return new Rejection(
      operation === 'CGNK' ? 'P031' : 'P014',
      'Only a clearing member keeps client numbers, and only its own.',
    );
  if (request.withdrawal) return withdraw(scope, member, request.previousRef);
  if (books.accounts.clientsByRef.has(`${member} ${ref}`))
    return new Rejection('T001', `The request ${ref} has already been accepted.`);
  const client = subjectOf(scope, member, request);
  if (client instanceof Rejection) return client;
  if (from < businessDay) return new Rejection('C004', `${from} has passed; today is ${businessDay}.`);
  const latest = client?.versions.at(-1);
  if (latest && latest.from > from)
    return new Rejection(
      'C006',
      `The request ${latest.ref} takes effect on ${latest.from}. Withdraw it first.`,
    );
  const given = Object.entries<unknown>({ clientType, classes, nip, regon, lei, country }).filter(
    ([, value]) => value !== undefined,
  );
  const terms: ClientTerms = { ...latest?.terms, ...Object.fromEntries(given) };
  return (
    checkClient(terms) ??
    books.accounts.clients.put({
      id: client?.id ?? books.work.next('client'),
      member,
      versions: [...(client?.versions ?? []), { from, ref, terms }],
    })
  );
}

export function receiveClientRequest(scope: Scope, request: ClientNumberRequest, sender: string): void {
  const client = apply(scope, sender, request);
  const outcome =
    client instanceof Rejection
      ? { statuses: statusOf('REJT', client.code, client.text) }
      : { statuses: statusOf('PACK'), clientNumber: String(client.id).padStart(8, '0') };
  scope.send(sender, { ...request, kind: 'client-number-status', relatedRef: request.ref, ...outcome });
}
