import { TestDepository } from '../support/depository.js';

const party = (name, account) => ({ bic: `${name}PLPWXXX`, account });
const chain = (...names) => ({
  buyer: party(names.at(-1)),
  receivingIntermediaries: names.length > 1 ? names.slice(0, -1).map((name) => party(name)) : undefined,
});

function statusOf(sellerSays, buyerSays) {
  const depository = new TestDepository();
  depository.trade('A', '0902', '0903', { settlementDate: '2027-03-03' }, sellerSays, buyerSays);
  return depository.statuses('DA').includes('MACH') ? 'MACH' : depository.status('DA');
}

describe.each([
  ['iso15022', 'iso20022'],
  ['iso20022', 'iso15022'],
  ['kdpw', 'iso20022'],
])('with the seller in %s and the buyer in %s', (seller, buyer) => {
  test.each([
    ['CUST FUND', 'CUST FUND', 'MACH'],
    ['FUND', 'CUST FUND', 'MACH'],
    ['CUST', 'CUST FUND', 'MACH'],
    ['CUST FUND', 'CUST OTHR', 'MACH'],
    ['BANK FUND', 'CUST MIDL FUND', 'MACH'],
    ['BANK OTHR', 'CUST FUND', 'NMAT/IEXE'],
    ['MIDL', 'CUST MIDL FUND', 'NMAT/IEXE'],
  ])('the chains %s and %s give %s', (own, other, status) => {
    const sellerSays = { format: seller, ...chain(...own.split(' ')) };
    expect(statusOf(sellerSays, { format: buyer, ...chain(...other.split(' ')) })).toBe(status);
  });
});

test('the accounts that are compared are those of the party that both sides name', () => {
  const known = { receivingIntermediaries: [party('CUST', '1')], buyer: party('FUND', '2') };
  expect(statusOf({ buyer: party('CUST', '1') }, known)).toBe('MACH');
  expect(statusOf({ buyer: party('FUND', '1') }, known)).toBe('NMAT/SAFE');
});

test.each([
  [['XDIV'], ['CDIV'], 'NMAT/SETR'],
  [['XCPN'], ['CDIV'], 'NMAT/SETR'],
  [['XDIV'], ['XDIV'], 'MACH'],
  [['XDIV'], undefined, 'MACH'],
  [['XDIV', 'CRTS'], ['XDIV', 'GTDL'], 'MACH'],
])('the conditions %j and %j give %s', (own, other, status) => {
  const sellerSays = { format: 'iso15022', tradeConditions: own };
  expect(statusOf(sellerSays, { format: 'iso20022', tradeConditions: other })).toBe(status);
});
