import { TestDepository } from '../support/depository.js';
import { BOND, EURO_BOND, OTHER_SHARE } from '../support/messages.js';

const face = (isin, value) => ({ isin, units: undefined, face: value });
const repo = { transactionType: 'REPU' };
const oldCodes = (operation, tradingMode, phase) => ({ operation, tradingMode, phase });

// The ISO reasons are those of KDPW's list of codes, section 2.2.
test.each([
  ['P001', 'ICAG', { onBehalfOf: '0903' }],
  ['P025', 'ICAG', { onBehalfOf: '0903', deliverTo: undefined, receiveFrom: '0902' }],
  ['R007', 'NARR', { deliverTo: '7777' }],
  ['R007', 'NARR', { deliverTo: '0950' }],
  ['A005', 'ICAG', { deliverTo: '0904' }],
  ['P033', 'NARR', { alreadyMatched: true }],
  ['R009', 'SAFE', { account: '09020001' }],
  ['D021', 'SAFE', { account: undefined }],
  ['P008', 'SAFE', { deliverTo: '0901', counterpartyAccount: '09010001' }],
  ['R004', 'DSEC', { isin: 'PLPKO0000016' }],
  ['P014', 'DSEC', { isin: undefined }],
  ['A007', 'DSEC', { isin: OTHER_SHARE }],
  ['P015', 'DQUA', { units: 0 }],
  ['P015', 'DQUA', { units: '1.5' }],
  ['P015', 'DQUA', { units: '-1' }],
  ['P015', 'DQUA', { units: '1000000000000' }],
  ['P015', 'DQUA', { units: undefined, face: 100 }],
  ['P015', 'DQUA', { isin: EURO_BOND }],
  ['P015', 'DQUA', { isin: BOND, format: 'iso20022' }],
  ['D025', 'NARR', face(BOND, 1500)],
  ['D025', 'NARR', face(EURO_BOND, '1000.50')],
  ['P012', 'DMON', { amount: 0 }],
  ['P012', 'DMON', { amount: '1.005' }],
  ['P012', 'DMON', { amount: '-5' }],
  ['D028', 'NCRR', { currency: 'USD' }],
  ['R005', 'NCRR', { currency: 'QQQ' }],
  ['D010', 'NARR', { settlementDate: undefined }],
  ['C001', 'DDAT', { settlementDate: '2027-03-29' }],
  ['C002', 'DDAT', { settlementDate: '2027-03-26', currency: 'EUR' }],
  ['C003', 'DDAT', { settlementDate: '2027-02-24' }],
  ['C004', 'DTRD', { tradeDate: '2027-02-27' }],
  ['C004', 'DTRD', { tradeDate: undefined }],
  ['C005', 'NARR', { settlementDate: '2029-03-01' }],
  ['C008', 'DTRD', { tradeDate: '2027-03-02', settlementDate: '2027-03-04' }],
  ['D032', 'SETR', { transactionType: 'ABCD' }],
  ['R006', 'SETR', { operation: 'QQ' }],
  ['R007', 'NARR', { placeOfClearing: '259400KOTWICA0000017' }],
  ['D005', 'NARR', oldCodes('RE', 'ZN', 'OPEN')],
  ['D005', 'NARR', oldCodes('TR', 'ZB', 'CLOS')],
  ['D005', 'NARR', oldCodes('RE', 'ZB')],
  ['D009', 'NARR', { ...repo, repoType: 'R2' }],
  ['TR02', 'NARR', { ...repo, repoType: 'R9' }],
  ['TR01', 'NARR', { closingDate: '2027-03-08' }],
  ['TR03', 'NARR', { ...repo, repoRateType: 'WILD' }],
  ['TR04', 'NARR', { ...repo, closingDate: '2027-03-07' }],
  ['TR07', 'NARR', { ...repo, closingDate: '2027-03-01' }],
  ['TR11', 'NARR', { transactionType: 'RVPO', closingDate: '2027-03-08' }],
])('%s under %s for %j', (internal, iso, terms) => {
  const depository = new TestDepository((market, members) => {
    members['0904'].status = 'suspended';
    market.instruments[1].expiresOn = '2027-02-26';
  });
  depository.instruct('0901', { ref: 'X', deliverTo: '0902', ...terms });
  expect(depository.statuses('X')).toEqual([`REJT/${iso}`]);
  expect(depository.reasonText('X').split(' ')[0]).toBe(internal);
  expect(depository.rows('instructions')).toEqual([]);
});

test.each([
  ['P013', { payment: 'free' }],
  ['P012', { amount: undefined }],
  ['D020', { receiver: undefined }],
  ['R008', { placeOfSettlement: { bic: 'DAKVDEFFXXX' } }],
  ['TR10', { transactionType: 'REPU', closingAmount: { currency: 'EUR', value: '1' } }],
])('%s for a message with %j', (internal, fields) => {
  const depository = new TestDepository();
  depository.receive('0902', {
    kind: 'settlement-instruction',
    ref: 'X',
    movement: 'deliver',
    payment: 'against-payment',
    receiver: { bic: 'FLISPLPW' },
    isin: OTHER_SHARE,
    quantity: { units: '1' },
    amount: { currency: 'PLN', value: '1' },
    tradeDate: '2027-02-25',
    settlementDate: '2027-03-01',
    transactionType: 'TRAD',
    ...fields,
  });
  expect(depository.reasonText('X').split(' ')[0]).toBe(internal);
});

test('the old repo codes are refused with the new ones named', () => {
  const depository = new TestDepository();
  depository.instruct('0901', {
    ref: 'X',
    deliverTo: '0902',
    ...oldCodes('TR', 'ZR', 'OPEN'),
    format: 'kdpw',
  });
  expect(depository.reasonText('X')).toBe(
    'D005 The codes TR ZR OPEN are no longer used. Use RE with mode ZR.',
  );
});
