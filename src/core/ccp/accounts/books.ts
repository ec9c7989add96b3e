import type { Day } from '../../../basics/dates.ts';
import type { ClearingAccountTerms, ClientTerms } from '../../../messages/accounts.ts';
import type { ClearingAccount } from '../../../messages/ccp/index.ts';
import { AccountRegister } from '../../accounts/register.ts';
import type { CommonAttributes } from '../../accounts/requests.ts';
import { Lookup } from '../../lookup.ts';
import type { Table, UnitOfWork } from '../../unit-of-work.ts';

export interface ClearingAttributes
  extends
    CommonAttributes,
    Pick<ClearingAccountTerms, 'clientNumber' | 'reporting' | 'netting' | 'settlementAccount'> {
  /** Given for an account of the market file. For the others it follows from the formal account. */
  type?: ClearingAccount['type'];
}

export interface Client {
  /** With leading zeros, its NKK. */
  readonly id: number;
  readonly member: string;
  /** By date. A client whose registration was taken back has none. */
  readonly versions: readonly { readonly from: Day; readonly ref: string; readonly terms: ClientTerms }[];
}

export class AccountBooks {
  readonly register: AccountRegister<ClearingAttributes>;
  readonly clients: Table<number, Client>;
  /** By member and the reference of a request. */
  readonly clientsByRef: Lookup<Client>;

  constructor(work: UnitOfWork) {
    this.register = new AccountRegister(work);
    this.clients = work.numbered<Client>('ccp_clients', ({ versions }) => versions.length > 0);
    this.clientsByRef = new Lookup(
      this.clients,
      ({ member, versions }) => versions.map(({ ref }) => `${member} ${ref}`),
      (a, b) => a.versions !== b.versions,
    );
  }

  client(number: string): Client | undefined {
    return /^\d{8}$/.test(number) ? this.clients.get(Number(number)) : undefined;
  }
}
