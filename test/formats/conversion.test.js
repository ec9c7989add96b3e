import fc from 'fast-check';
import { convert, parse } from '../../dist/index.js';
import { translator } from '../support/institution.js';
import { demoMarket } from '../support/hub.js';
import { BICS, delivery, SHARE } from '../support/messages.js';

const FORMATS = ['kdpw', 'iso15022', 'iso20022'];
const market = demoMarket();
const member = (code) => ({ code, bic: BICS[code] });
const DEPOSITORY = { code: '0001', bic: 'KDPWPLPWXXX' };

const ref = fc.stringMatching(/^[A-Za-z0-9][A-Za-z0-9.+-]{0,15}$/);
const day = fc
  .date({ min: new Date('2020-01-01'), max: new Date('2040-01-01'), noInvalidDate: true })
  .map((date) => date.toISOString().slice(0, 10));
const decimal = fc
  .tuple(fc.integer({ min: 1, max: 999_999_999 }), fc.constantFrom('', '.5', '.99', '.01'))
  .map(([whole, fraction]) => whole + fraction);
const money = fc.record({ currency: fc.constantFrom('PLN', 'EUR', 'NOK'), value: decimal });
const quantity = fc.oneof(fc.record({ units: decimal }), fc.record({ face: decimal }));
const words = fc
  .array(fc.stringMatching(/^[A-Za-z][a-z,.']{0,9}$/), { minLength: 1, maxLength: 10 })
  .map((each) => each.join(' '));
const client = fc.oneof(
  fc.record({ bic: fc.constant('FUNDPLPW001'), account: ref }),
  fc.record({ name: words }),
);
const some = (required, optional) =>
  fc.record({ ...required, ...optional }, { requiredKeys: Object.keys(required), noNullPrototype: true });
const always = (value) => fc.constant(value);

const common = { ref, createdAt: always('2027-03-01T09:00:00+01:00') };
const reply = { ...common, relatedRef: ref, servicerRef: ref };
const terms = {
  movement: fc.constantFrom('deliver', 'receive'),
  payment: always('against-payment'),
  account: ref,
  settlementDate: day,
  isin: always(SHARE),
  quantity,
  amount: money,
  transactionType: fc.constantFrom('TRAD', 'REPU', 'SECL'),
  placeOfSettlement: always({ bic: 'KDPWPLPWXXX' }),
};
const optionalTerms = {
  tradeDate: day,
  commonRef: ref,
  marketRef: ref,
  seller: client,
  buyer: client,
  partial: fc.boolean(),
  system: fc.constantFrom('rtgs', 'batch'),
  placeOfTrade: fc.constantFrom('XWAR', 'OTCO', 'XPXX', 'MT'),
  placeOfClearing: always('259400KOTWICA0000016'),
};
const statusesOf = (...codes) =>
  fc.tuple(fc.constantFrom(...codes), fc.option(words)).map(([status, text]) => {
    const [code, reason] = status.split('/');
    return [{ code, reasons: reason ? [{ code: reason, ...(text && { text }) }] : [] }];
  });
const requestStatus = (kind) =>
  some(
    {
      kind: always(kind),
      ...reply,
      instructionRef: ref,
      statuses: statusesOf('PACK', 'COMP', 'REJT/R001', 'REJT/D001', 'REJT/P002'),
    },
    {},
  );

const MESSAGES = {
  instruction: some(
    { kind: always('settlement-instruction'), ...common, ...terms },
    {
      ...optionalTerms,
      hold: always(true),
      note: words,
      closingDate: day,
      repoRate: fc.constantFrom('5.25', '-0.5'),
      repoRateType: always('FIXE'),
      closingAmount: money,
      premium: money,
      complexRef: ref,
      links: fc.array(some({ relation: fc.constantFrom('WITH', 'AFTE', 'BEFO'), ref }, {}), {
        minLength: 1,
        maxLength: 3,
      }),
    },
  ),
  status: some(
    {
      kind: always('settlement-status'),
      ...reply,
      ...terms,
      statuses: statusesOf(
        'PACK',
        'MACH',
        'NMAT/DQUA',
        'NMAT/TERM',
        'PEND/LACK',
        'PENF/CYCL',
        'REJT/NARR',
        'REJT/DSEC',
        'CAND/EXPI',
        'CANP',
        'CPRC',
      ),
    },
    optionalTerms,
  ),
  confirmation: some(
    { kind: always('settlement-confirmation'), ...reply, ...terms, effectiveDate: day },
    {
      ...optionalTerms,
      part: fc.constantFrom('PAIN', 'PARC'),
      remainingQuantity: quantity,
      remainingAmount: money,
      previousQuantity: quantity,
      previousAmount: money,
    },
  ),
  cancellation: some(
    {
      kind: always('cancellation-request'),
      ...common,
      ...terms,
      transactionType: always('TRAD'),
      instructionRef: ref,
    },
    { servicerRef: ref },
  ),
  modification: some(
    {
      kind: always('modification-request'),
      ...common,
      account: ref,
      modifications: some(
        { instructionRef: ref, hold: fc.boolean() },
        { servicerRef: ref, partial: fc.boolean() },
      ).map((one) => [one]),
    },
    {},
  ),
  'cancellation status': requestStatus('cancellation-status'),
  'modification status': requestStatus('modification-status'),
};

describe.each(Object.entries(MESSAGES))('a %s', (name, messages) => {
  test.each(FORMATS.flatMap((from) => FORMATS.filter((to) => to !== from).map((to) => [from, to])))(
    'goes from %s to %s and back unchanged',
    async (from, to) => {
      const inbound = translator.directionOf(fc.sample(messages, 1)[0].kind) === 'in';
      const envelope = inbound
        ? { sender: member('0901'), receiver: DEPOSITORY }
        : { sender: DEPOSITORY, receiver: member('0901') };
      await fc.assert(
        fc.asyncProperty(messages, async (message) => {
          const parties = message.movement && { deliverer: member('0901'), receiver: member('0902') };
          const there = await convert(translator.write({ ...message, ...parties }, envelope, from).text, {
            to,
            market,
          });
          const back = await convert(there.output, { to: from, market });
          const losses = [...there.messages, ...back.messages].flatMap((each) => [
            ...each.errors,
            ...each.losses,
          ]);
          const isAllowed = ({ field, text }) =>
            /SETR|transactionType|AcctSvcrTxId/.test(field) || /^(TERM|EXPI) is not/.test(text);
          expect(losses.filter((loss) => !isAllowed(loss))).toEqual([]);
          // sese.020 has no transaction type, and some MTs have no place for the servicer's reference.
          const expected = {
            ...message,
            ...(name === 'cancellation' && { transactionType: undefined }),
            ...(losses.some(({ field }) => field.endsWith('AcctSvcrTxId')) && { servicerRef: undefined }),
          };
          expect((await parse(back.output))[0].message).toMatchObject(JSON.parse(JSON.stringify(expected)));
        }),
        { seed: 5, numRuns: 25 },
      );
    },
  );
});

test('a batch becomes one KDPWDocument for each run of one sender', async () => {
  const batch = [
    ['A', '0902'],
    ['B', '0902'],
    ['C', '0904'],
  ].map(([name, seller]) => delivery({ ref: name, seller, buyer: '0901' }));
  const { output } = await convert(batch.join('$'), { to: 'kdpw', market });
  expect(output.match(/Sndr="\d+"/g)).toEqual(['Sndr="0902"', 'Sndr="0904"']);
  expect((await parse(output)).map(({ message }) => message.ref)).toEqual(['A', 'B', 'C']);
});

test('in a chain of ISO 20022 parties the client is the last', async () => {
  const party = (number, bic) => `<Pty${number}><Id><AnyBIC>${bic}</AnyBIC></Id></Pty${number}>`;
  const chain = delivery({ ref: 'A', seller: '0903', buyer: '0901' }).replace(
    '</Pty1>',
    `$&${party(2, 'CUSTPLPW')}${party(3, 'FUNDPLPW')}`,
  );
  const { output, messages } = await convert(chain, { to: 'iso15022', market });
  expect(output).toContain(':95P::BUYR//FUNDPLPW');
  expect(output).toContain(':95P::RECU//CUSTPLPW');
  expect(messages[0].losses).toEqual([]);
});

describe('the report of losses', () => {
  const iso = delivery({ ref: 'A', seller: '0903', buyer: '0901' });
  const lossesOf = async (text, to, options = { market }) =>
    (await convert(text, { to, ...options })).messages[0].losses.map(({ kind, field }) => `${kind} ${field}`);

  test('names what the hub does not read, what has no place, and what is cut or changed', async () => {
    const rich = iso
      .replaceAll('>A<', '>A-REFERENCE-OF-25-LETTERS<')
      .replace('</ISIN>', '</ISIN><Desc>Żegluga &amp; S.A.</Desc>')
      .replace('<SctiesTxTp>', '<Prty><Nmrc>0003</Nmrc></Prty><SctiesTxTp>');
    expect(await lossesOf(rich, 'iso15022')).toEqual(['shortened TxId', 'changed FinInstrmId/Desc']);
    expect(await lossesOf(rich, 'kdpw')).toEqual([
      'dropped SttlmParams/Prty/Nmrc',
      'assumed deliverer',
      'shortened ref',
      'dropped description',
    ]);
    expect((await convert(rich, { to: 'iso15022', market })).output).toContain(
      ':35B:ISIN PLWISLA00012\r\nZegluga . S.A.\r\n',
    );
  });

  test('without a market file, says what it had to assume', async () => {
    expect(await lossesOf(iso, 'iso15022', {})).toEqual(['assumed sender']);
  });

  test('never rounds an amount to make it fit', async () => {
    const { output, messages } = await convert(iso.replace('5000.00', '5000.005'), { to: 'kdpw', market });
    expect(messages[0].errors).toMatchObject([
      { code: 'X100', text: expect.stringContaining('without its amount') },
    ]);
    expect(output).toBe('');
  });

  test('refuses when the target needs what the source lacks', async () => {
    const { output, messages } = await convert(
      iso.replace('<ISIN>PLWISLA00012</ISIN>', '<Desc>Shares</Desc>'),
      { to: 'kdpw', market },
    );
    expect([output, messages[0].errors[0].text]).toEqual([
      '',
      'sese.ins.001.03 cannot be written, because the source lacks these fields: isin.',
    ]);
  });

  test("a user's text cannot become a field or an element", async () => {
    const text = 'x&#10;:16S:TRADDET&#10;-}&lt;/Desc&gt;';
    const hostile = iso.replace('</ISIN>', `</ISIN><Desc>${text}</Desc>`);
    expect(
      (await parse((await convert(hostile, { to: 'iso15022', market })).output))[0].message.description,
    ).toBe('x :16S:TRADDET -../Desc.');
    expect(
      (await parse((await convert(hostile, { to: 'iso20022', market })).output))[0].message.description,
    ).toBe('x\n:16S:TRADDET\n-}</Desc>');
  });
});

test.each([
  ['D', 'ZR', 'OPEN', 'REPU'],
  ['P', 'ZR', 'OPEN', 'RVPO'],
  ['D', 'ZR', 'CLOS', 'RVPO'],
  ['D', 'ZB', 'OPEN', 'SBBK'],
  ['P', 'ZB', 'OPEN', 'BSBK'],
  ['D', 'ZR', '', 'COLO'],
])('RE on side %s with mode %s and phase "%s" is %s', async (side, mode, phase, type) => {
  const text = delivery({ ref: 'A', seller: '0901', buyer: '0902' })
    .replace('<InstrTp>D', `<InstrTp>${side}`)
    .replace('<KDPWMmbId>0902</KDPWMmbId>', '$&<KDPWSafAcct>09020001</KDPWSafAcct>')
    .replace(
      '<TradDtTm>',
      `<KDPWTradMode>${mode}</KDPWTradMode>${phase && `<OpnClsPosInd>${phase}</OpnClsPosInd>`}<TradDtTm>`,
    )
    .replace('<SttlmTxTp>TRAD</SttlmTxTp>', '<KDPWSttlmTxTp>RE</KDPWSttlmTxTp>');
  const { output, messages } = await convert(text, { to: 'iso15022', market });
  expect(output).toContain(`:22F::SETR//${type}`);
  expect(messages[0].losses).toMatchObject([{ kind: 'assumed', field: 'placeOfSettlement' }]);
});
