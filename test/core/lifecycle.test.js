import { TestDepository, USUAL } from '../support/depository.js';
import { OTHER_SHARE, SHARE } from '../support/messages.js';

const batch = { system: 'batch' };
const later = { settlementDate: '2027-03-03' };
let depository;
beforeEach(() => (depository = new TestDepository()));
const latest = (...refs) => refs.map((ref) => depository.status(ref));
const change = (sender, instructionRef, fields) =>
  depository.send('change', sender, { ref: 'REQUEST', instructionRef, ...fields });
const cancel = (sender, instructionRef, fields) =>
  depository.send('cancel', sender, { ref: `X${sender}`, instructionRef, ...fields });

describe.each(['kdpw', 'iso15022', 'iso20022'])('in %s', (format) => {
  beforeEach(
    () =>
      (depository = new TestDepository((market) =>
        market.participants.forEach((participant) => (participant.format = format)),
      )),
  );
  const as = (member) => ({ format, account: `${member}0001` });

  test.each(['rtgs', 'batch'])('hold and release work repeatedly in %s', (system) => {
    depository.trade('A', '0902', '0903', { ...later, system, format }, { hold: true });
    for (const [member, ref, hold] of [
      ['0903', 'RA', true],
      ['0902', 'DA', false],
      ['0903', 'RA', false],
      ['0902', 'DA', true],
    ])
      change(member, ref, { ...as(member), hold });
    expect(depository.statuses('DA').slice(3)).toEqual([
      'PEND/PREA',
      'PEND/BOTH',
      'PEND/PRCY',
      'PEND/FUTU',
      'PEND/PREA',
    ]);
    expect(depository.statuses('RA').slice(2)).toEqual([
      'PEND/PRCY',
      'PEND/BOTH',
      'PEND/PREA',
      'PEND/FUTU',
      'PEND/PRCY',
    ]);
    depository.advance('2027-03-04T09:00');
    expect(latest('DA', 'RA')).toEqual(['PENF/PREA', 'PENF/PRCY']);
    change('0902', 'DA', { ...as('0902'), hold: false });
    depository.advance('2027-03-04T10:30');
    expect(latest('DA', 'REQUEST')).toEqual(['STLD', 'COMP']);
    expect(depository.about('REQUEST')[0].type).toBe(
      { kdpw: 'sese.stt.001.01', iso15022: 'MT548', iso20022: 'sese.031.001.07' }[format],
    );
  });

  test('consent to partial settlement is given later', () => {
    depository.trade('A', '0902', '0903', { units: 15_000, format }, { partial: true });
    change('0903', 'RA', { ...as('0903'), partial: true });
    expect(depository.holding('0903', SHARE)).toBe('20000');
  });

  test('a matched pair is cancelled by both sides', () => {
    depository.trade('A', '0902', '0903', later);
    cancel('0902', 'DA', { ...USUAL, ...as('0902'), deliverTo: '0903' });
    expect(latest('DA', 'RA', 'X0902')).toEqual(['CANP', 'CPRC', 'PACK']);
    cancel('0903', 'RA', { ...USUAL, ...as('0903'), receiveFrom: '0902' });
    expect(latest('DA', 'RA', 'X0902', 'X0903')).toEqual(['CAND/CANI', 'CAND/CANI', 'COMP', 'COMP']);
    expect(depository.about('X0902')[0].type).toBe(
      { kdpw: 'sese.stt.001.01', iso15022: 'MT548', iso20022: 'sese.027.001.05' }[format],
    );
  });
});

describe('cancelling', () => {
  test("one side's request does not stop settlement", () => {
    depository.trade('A', '0902', '0903', batch);
    cancel('0902', 'DA');
    cancel('0902', 'DA', { ref: 'TWICE' });
    depository.advance('10:30');
    expect(latest('DA', 'X0902', 'TWICE')).toEqual(['STLD', 'REJT/P002', 'REJT/PR01']);
  });

  test("a reference that fits several is refused, and the depository's own then tells them apart", () => {
    for (const units of [1, 2]) depository.instruct('0901', { ref: 'SAME', deliverTo: '0902', units });
    cancel('0901', 'SAME');
    expect([depository.status('X0901'), depository.reasonText('X0901')]).toEqual([
      'REJT/D001',
      expect.stringContaining('ambiguous'),
    ]);
    cancel('0901', undefined, { servicerRef: '2' });
    expect(depository.rows('instructions').map(({ id }) => id)).toEqual([1]);
  });

  test.each([
    ['REJT/R001', 'DA', {}],
    ['REJT/P001', undefined, { servicerRef: '1' }],
    ['REJT/D003', undefined, {}],
  ])("%s for another member's instruction (%#)", (status, ref, fields) => {
    depository.instruct('0902', { ref: 'DA', deliverTo: '0901' });
    cancel('0901', ref, fields);
    expect(latest('X0901', 'DA')).toEqual([status, 'NMAT/CMIS']);
  });

  test('the operator cancels both sides with CANS', () => {
    depository.trade('A', '0902', '0903', later);
    depository.obey({ kind: 'cancel-instruction', id: 2 });
    expect(latest('DA', 'RA')).toEqual(['CAND/CANS', 'CAND/CANS']);
  });
});

describe('instructions that need no matching', () => {
  const venueTrade = (terms) =>
    depository.instruct('0950', {
      ref: 'V',
      alreadyMatched: true,
      onBehalfOf: '0902',
      deliverTo: '0903',
      ...later,
      ...terms,
    });

  test("a venue's is told to both parties and the venue, and cancelled by the venue alone", () => {
    venueTrade();
    cancel('0950', 'V');
    for (const code of ['0902', '0903', '0950'])
      expect(depository.statuses('V', code)).toEqual(['PACK', 'MACH', 'PEND/FUTU', 'CAND/CANI']);
  });

  test('or by both parties', () => {
    venueTrade();
    cancel('0903', 'V');
    expect(depository.statuses('V', '0902').at(-1)).toBe('CPRC');
    cancel('0902', 'V');
    expect(depository.statuses('V', '0950').at(-1)).toBe('CAND/CANI');
  });

  test("a venue's settles in parts on the deliverer's consent alone", () => {
    venueTrade({ settlementDate: '2027-03-01', units: 15_000 });
    change('0902', 'V', { partial: true });
    expect(depository.holding('0903', SHARE)).toBe('20000');
  });

  test("a CCP's is cancelled only by the CCP, though a member may hold its side", () => {
    depository.instruct('0960', { ref: 'NET', receiveFrom: '0902', ...later });
    cancel('0902', 'NET');
    change('0902', 'NET', { partial: true });
    expect(latest('X0902', 'REQUEST')).toEqual(['REJT/P001', 'REJT/P001']);
    change('0902', 'NET', { hold: true });
    expect(depository.statuses('NET', '0960').at(-1)).toBe('PEND/PRCY');
    cancel('0960', 'NET');
    expect(depository.statuses('NET', '0902').at(-1)).toBe('CAND/CANI');
  });

  test("a CCP's net may move cash alone, or both legs one way", () => {
    depository.instruct('0960', {
      ref: 'ONEWAY',
      receiveFrom: '0901',
      counterpartyAccount: '09010001',
      amount: '-30',
      format: 'iso20022',
    });
    depository.instruct('0960', {
      ref: 'CASH',
      receiveFrom: '0901',
      counterpartyAccount: '09010001',
      units: 0,
      amount: 10,
    });
    expect([depository.holding('0960', SHARE), depository.holding('0960', 'PLN')]).toEqual(['100', '20']);
    expect(depository.sent.findLast(({ recipient }) => recipient === '0901').body).toContain(
      '<InstrTp>OP</InstrTp>',
    );
  });

  test("a free transfer between one member's accounts", () => {
    depository.instruct('0901', {
      ref: 'MOVE',
      deliverTo: '0901',
      counterpartyAccount: '09010002',
      amount: undefined,
      format: 'iso15022',
    });
    expect(depository.holding('0901', SHARE, '09010002')).toBe('100');
  });

  test.each(['VDR', 'DVR', 'DRV', 'RVD'])(
    "three sides match in the order %s, at the venue's amount",
    (order) => {
      const sides = {
        V: ['0950', { ref: 'V', onBehalfOf: '0902', deliverTo: '0903', placeOfTrade: 'MT', amount: 5003 }],
        D: ['0902', { ref: 'D', deliverTo: '0903', placeOfTrade: 'MT' }],
        R: ['0903', { ref: 'R', receiveFrom: '0902' }],
      };
      for (const side of order) {
        expect(depository.holding('0903', SHARE)).toBe('10000');
        depository.instruct(...sides[side]);
      }
      expect([...latest('V', 'D', 'R'), depository.holding('0902', 'PLN')]).toEqual([
        'MACH',
        'STLD',
        'STLD',
        '5005003',
      ]);
    },
  );
});

describe('recycling', () => {
  test('a back-dated instruction is PEND on the day it arrives, and PENF from that evening', () => {
    depository.trade('A', '0904', '0903', { settlementDate: '2027-02-26' });
    depository.advance('20:59');
    expect(latest('DA', 'RA')).toEqual(['PEND/LACK', 'PEND/CLAC']);
    depository.advance('2027-03-05T12:00');
    expect(depository.statuses('DA').slice(3)).toEqual(['PEND/LACK', 'PENF/LACK']);
  });

  // From 1 March, with Easter Monday, 3 May and Corpus Christi left out: day 20 is 30 March, and day 60 is 26 May.
  test.each([
    ['LONE', '2027-03-30', 'NMAT/CMIS'],
    ['DA', '2027-05-26', 'PENF/LACK'],
  ])('%s expires at the close of %s', (ref, day, before) => {
    depository.instruct('0901', { ref: 'LONE', deliverTo: '0902' });
    depository.trade('A', '0904', '0903');
    depository.advance(`${day}T20:59`);
    expect(latest(ref)).toEqual([before]);
    depository.advance(`${day}T21:00`);
    expect(latest(ref)).toEqual(['CAND/EXPI']);
  });
});

describe('links', () => {
  const link = (relation, ref) => ({ links: [{ relation, ref }] });
  const component = (number, fields) => ({ complexRef: 'CX', component: number, components: 2, ...fields });

  test.each(['kdpw', 'iso15022', 'iso20022'])(
    'AFTE in %s waits for the other to settle, and not for one that has',
    (format) => {
      depository.trade('SECOND', '0902', '0903', {}, { ...link('AFTE', 'DFIRST'), format });
      expect(latest('DSECOND', 'RSECOND')).toEqual(['PEND/LINK', 'PEND/LINK']);
      depository.trade('FIRST', '0902', '0901');
      depository.trade('THIRD', '0902', '0903', {}, link('AFTE', 'DFIRST'));
      expect(latest('DSECOND', 'DTHIRD')).toEqual(['STLD', 'STLD']);
    },
  );

  test('BEFO holds the other back until it settles or is cancelled', () => {
    depository.instruct('0902', { ref: 'FIRST', deliverTo: '0901', ...link('BEFO', 'DSECOND') });
    depository.trade('SECOND', '0902', '0903');
    expect(latest('DSECOND')).toEqual(['PEND/LINK']);
    cancel('0902', 'FIRST');
    expect(latest('DSECOND')).toEqual(['STLD']);
  });

  test('a chain of AFTE settles within one batch', () => {
    depository.trade('B', '0902', '0903', batch, link('AFTE', 'DA'));
    depository.trade('A', '0902', '0901', batch);
    depository.advance('10:30');
    expect(latest('DA', 'DB')).toEqual(['STLD', 'STLD']);
  });

  test.each([
    ['WITH', link('WITH', 'DB'), {}],
    ['a complex trade', component(1), component(2)],
  ])('%s settles all or nothing, and never in parts', (_, first, second) => {
    depository.trade('A', '0902', '0903', { ...batch, partial: true }, first);
    depository.advance('10:30');
    expect(latest('DA')).toEqual(['PEND/LINK']);
    depository.trade(
      'B',
      '0902',
      '0901',
      { ...batch, partial: true, isin: OTHER_SHARE, units: 2001 },
      second,
    );
    depository.advance('13:00');
    expect([...latest('DA', 'DB'), depository.holding('0902', OTHER_SHARE)]).toEqual([
      'PEND/LINK',
      'PEND/LACK',
      '2000',
    ]);
    depository.give('0902', OTHER_SHARE, 1);
    depository.advance('15:30');
    expect(latest('DA', 'DB')).toEqual(['STLD', 'STLD']);
  });

  test.each([
    ['TC01', undefined, component(3)],
    ['TC02', undefined, { ...link('WITH', 'OTHER'), system: 'rtgs' }],
    ['TC02', component(1, { system: 'rtgs' }), component(2, { system: 'rtgs' })],
    ['TC03', undefined, component(1, { complexKind: 'KDPW' })],
    ['TC04', component(1), component(2, { complexKind: 'BILA' })],
    ['I001', component(1), component(1)],
    ['I002', undefined, component(1, { components: 1 })],
    ['I003', component(1), component(2, { components: 3 })],
    ['I004', component(1), component(2, { system: 'rtgs' })],
    ['I006', component(1), component(2, link('AFTE', 'STRANGER'))],
    ['I007', component(1), component(2, { account: '09010002' })],
    ['I008', undefined, { complexRef: 'CX' }],
    ['I009', undefined, component(1, { hold: true })],
  ])('%s (%#)', (code, first, second) => {
    if (first) depository.instruct('0901', { ref: 'FIRST', deliverTo: '0902', ...batch, ...first });
    depository.instruct('0901', { ref: 'X', deliverTo: '0903', ...batch, ...second });
    expect([depository.status('X'), depository.reasonText('X').split(' ')[0]]).toEqual(['REJT/NARR', code]);
  });

  test('a chain ends at 100 open instructions', () => {
    for (let index = 1; index <= 101; index += 1)
      depository.instruct('0901', {
        ref: `C${index}`,
        deliverTo: '0902',
        units: index,
        ...(index > 1 && link('AFTE', `C${index - 1}`)),
      });
    expect([depository.status('C100'), depository.reasonText('C101').split(' ')[0]]).toEqual([
      'NMAT/CMIS',
      'TC03',
    ]);
  });

  test('I005 when only some components have a relation', () => {
    const terms = [{}, link('AFTE', 'C0'), {}];
    terms.forEach((more, index) =>
      depository.instruct('0901', {
        ref: `C${index}`,
        deliverTo: '0902',
        ...batch,
        ...component(index + 1, { components: 3 }),
        ...more,
      }),
    );
    expect(depository.reasonText('C2')).toMatch(/^I005 C2/);
  });
});
