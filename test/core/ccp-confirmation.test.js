import { BOND, EUROBOND, repoMessage, TestClearingHouse } from '../support/clearing-house.js';

const deliver = (house, ref, terms) => house.send('0901', repoMessage(ref, 'deliver', terms));
const receive = (house, ref, terms) => house.send('0902', repoMessage(ref, 'receive', terms));
const zloty = (value) => ({ currency: 'PLN', value });

test.each([
  ['R010', { payment: 'free' }],
  ['R010', { alreadyMatched: true }],
  ['R002', { placeOfTrade: 'NR' }],
  ['R003', { tradingMode: 'ZR' }],
  ['R006', { operation: 'TR' }],
  ['TR02', { repoType: 'R2' }],
  ['D020', { buyer: undefined }],
  ['D020', { buyerClearer: undefined }],
  ['R007', { buyer: { bic: 'NONEPLPW' } }],
  ['P006', { buyerClearer: { code: '0950' } }],
  ['P001', { sellerClearer: { code: '0903', account: '09030001' } }],
  ['P025', { movement: 'receive' }],
  ['D021', { sellerClearer: { code: '0901' } }],
  ['R009', { sellerClearer: { code: '0901', account: 'NONE' } }],
  ['P008', { sellerAccountType: 'CLIE' }],
  ['P012', { amount: undefined }],
  ['P012', { closingAmount: zloty('0') }],
  ['TR10', { closingAmount: { currency: 'EUR', value: '1' } }],
  ['R005', { amount: { currency: 'USD', value: '1' } }],
  ['P014', { quantity: undefined }],
  ['R004', { isin: 'PLVSTLA00011' }],
  ['D025', { quantity: { face: '10500' } }],
  ['C004', { tradeDate: undefined }],
  ['C003', { tradeDate: '2027-03-03' }],
  ['D010', { settlementDate: undefined }],
  ['PAST', { tradeDate: '2027-02-25', settlementDate: '2027-02-26' }],
  ['TR04', { closingDate: undefined }],
  ['TR04', { closingDate: '2027-03-06' }],
  ['TR07', { closingDate: '2027-03-02' }],
  ['C005', { closingDate: '2029-03-05' }],
])('%s refuses %j, and the other side hears nothing', (code, terms) => {
  const house = new TestClearingHouse();
  deliver(house, 'D', terms);
  expect([house.status('D'), house.sent.length]).toEqual([`CAND/${code}`, 1]);
});

test('the cut-off holds only for a repo that opens today', () => {
  const house = new TestClearingHouse();
  house.until('15:29');
  deliver(house, 'IN-TIME', { settlementDate: '2027-03-01' });
  house.until('15:30');
  deliver(house, 'LATE', { settlementDate: '2027-03-01' });
  deliver(house, 'TOMORROW');
  house.until('03-02T18:59');
  expect(['IN-TIME', 'LATE', 'TOMORROW'].map((ref) => house.statuses(ref))).toEqual([
    ['NMAT', 'CAND/EXPI'],
    ['CAND/LATE'],
    ['NMAT'],
  ]);
  house.until('03-02T19:00');
  expect(house.status('TOMORROW')).toBe('CAND/EXPI');
});

// The first criterion, the market, cannot differ: any other than OC is refused.
test.each([
  ['repo type', { repoType: 'R4' }],
  ['ISIN', { isin: EUROBOND, quantity: { face: '10000' } }],
  ['quantity', { quantity: { units: '11' } }],
  ["seller's trading member", { seller: { code: '0903' } }],
  ["buyer's trading member", { buyer: { code: '0903' } }],
  ['clearing member', { sellerClearer: { code: '0903' } }],
  ['clearing account', { sellerClearer: { code: '0901', account: '09010002' } }],
  ['trade date', { tradeDate: '2027-02-26' }],
  ['opening date', { settlementDate: '2027-03-03' }],
  ['opening amount', { amount: zloty('9900.01') }],
  [
    'currency',
    { amount: { currency: 'EUR', value: '9900' }, closingAmount: { currency: 'EUR', value: '9904.07' } },
  ],
  ['closing date', { closingDate: '2027-03-08' }],
  ['closing amount', { closingAmount: zloty('9904.06') }],
  ['common reference', { commonRef: 'OURS' }],
])('another %s does not match', (_, terms) => {
  const house = new TestClearingHouse();
  deliver(house, 'D');
  receive(house, 'OTHER', terms);
  receive(house, 'SAME');
  expect(['D', 'OTHER', 'SAME'].map((ref) => house.status(ref))).toEqual(['MACH', 'NMAT', 'MACH']);
});

test('the four identifiers; a BIC matches a code, and a face amount units', () => {
  const house = new TestClearingHouse();
  deliver(house, 'FIRST', { commonRef: 'A' });
  deliver(house, 'SECOND', { commonRef: 'B' });
  const sellerClearer = { bic: 'BURSPLPW', account: '09010001' };
  receive(house, 'R', {
    commonRef: 'B',
    quantity: { face: '10000' },
    seller: { bic: 'BURSPLPWXXX' },
    sellerClearer,
  });
  expect(house.statuses('FIRST')).toEqual(['NMAT']);
  expect([house.about('SECOND').at(-1), house.about('R').at(-1)]).toMatchObject([
    { relatedRef: 'SECOND', servicerRef: '2', commonRef: 'B', marketRef: 'RP0000000001' },
    {
      relatedRef: 'R',
      servicerRef: '3',
      commonRef: 'B',
      marketRef: 'RP0000000001',
      quantity: { units: '10', face: '10000' },
    },
  ]);
});

test("the other side hears of an instruction and of its end, without the issuer's reference or account", () => {
  const house = new TestClearingHouse();
  deliver(house, 'SECRET');
  deliver(house, 'X', { cancels: true, servicerRef: '1' });
  const told = house.sent.filter(({ recipient }) => recipient === '0902');
  expect(house.messages('0902', 'secf').map(({ statuses }) => statuses[0].code)).toEqual(['NMAT', 'CAND']);
  expect(told.map(({ body }) => body).join('')).not.toMatch(/SECRET|09010001/);
  expect(house.about('SECRET').at(-1)).toMatchObject({ codes: ['CAND/CANI'], requestRef: 'X' });
});

test('only the issuer cancels, and a repeated reference is ambiguous', () => {
  const house = new TestClearingHouse();
  deliver(house, 'D');
  deliver(house, 'D');
  receive(house, 'THEIRS', { cancels: true, servicerRef: '1' });
  deliver(house, 'WHICH', { cancels: true, instructionRef: 'D' });
  deliver(house, 'NONE', { cancels: true });
  expect(['THEIRS', 'WHICH', 'NONE'].map((ref) => house.status(ref))).toEqual([
    'REJT/NRGN',
    'REJT/NRGM',
    'REJT/NRGN',
  ]);
  expect(house.rows('ccp_confirmations')).toHaveLength(2);
});

test.each([
  ['R1', 'REPU', 'RVPO'],
  ['R4', 'SBBK', 'BSBK'],
])(
  '%s reaches the depository as %s and %s, and closes after it has opened late',
  (repoType, sellers, buyers) => {
    const house = new TestClearingHouse();
    const terms = { repoType, quantity: { units: '150' } };
    house.give('0901', BOND, -100);
    deliver(house, 'D', terms);
    receive(house, 'R', terms);
    house.until('03-04T11:00');
    const pending = house.depository.rows('instructions').filter(({ participant }) => participant !== '0010');
    expect(
      Object.fromEntries(pending.map(({ participant, transactionType }) => [participant, transactionType])),
    ).toEqual({ '0901': sellers, '0902': buyers });
    expect(pending.map(({ details }) => details.closingDate)).toEqual(['2027-03-05', '2027-03-05']);
    house.give('0901', BOND, 150);
    house.until('03-05T15:30');
    expect([house.held('0901', BOND), house.held('0902', 'PLN'), house.ownPositions]).toEqual([
      150,
      5_000_004.07,
      {},
    ]);
  },
);

describe('a repo whose opening leg has not settled by the closing date', () => {
  // Ten bonds for 9,900.00, and 9,904.07 at the end.
  function repoOpenedFor(bonds, buyerCash) {
    const house = new TestClearingHouse();
    house.give('0010', 'PLN', 10_000);
    house.give('0901', BOND, bonds - 100);
    house.give('0902', 'PLN', buyerCash - 5_000_000);
    deliver(house, 'D');
    receive(house, 'R');
    return house;
  }
  const positions = (house) =>
    ['0901', '0902'].flatMap((member) => [house.held(member, BOND), house.held(member, 'PLN')]);

  test.each([4, 0])('returns the %i bonds that were delivered, for their price and the interest', (bonds) => {
    const house = repoOpenedFor(bonds, 20_000);
    house.until('03-04T18:00');
    expect(positions(house)).toEqual([0, 5_000_000 + 990 * bonds, 100 + bonds, 20_000 - 990 * bonds]);
    house.until('03-05T11:00');
    expect(positions(house)).toEqual([bonds, 4_999_995.93, 100, 20_004.07]);
    expect([house.rows('ccp_nets'), house.ownPositions]).toEqual([[], { PLN: 10_000 }]);
    expect(
      house
        .messages('0901', 'semt.nta.002')
        .flatMap(({ statuses }) => statuses[0].reasons.map(({ code }) => code)),
    ).toEqual(['SOFF', 'SOFF']);
  });

  test('leaves the clearing house flat if it took bonds that the buyer never paid for', () => {
    const house = repoOpenedFor(10, 0);
    house.until('03-05T11:00');
    expect([positions(house), house.ownPositions]).toEqual([[10, 4_999_995.93, 100, 4.07], { PLN: 10_000 }]);
  });
});
