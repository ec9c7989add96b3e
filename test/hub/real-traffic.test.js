import { demoMarket, TestHub } from '../support/hub.js';
import { delivery, receipt, sese023, sideOf } from '../support/messages.js';

const later = { settlementDate: '2027-03-05' };
const marked = (mt, mark = 'PDE:') => `${mt}{5:{${mark}}}`;
let hub;

beforeAll(async () => {
  hub = await TestHub.start({ market: demoMarket((_, members) => (members['0903'].release = '2025')) });
});
afterAll(() => hub.stop());

const countOf = async (who, ref) => (await hub.instructions(who)).filter((each) => each.ref === ref).length;

describe('a resend', () => {
  const mt = (ref, terms) => delivery({ ref, seller: '0902', buyer: '0901', ...later, ...terms });
  const iso = (ref) => delivery({ ref, seller: '0903', buyer: '0901', ...later });

  test.each([
    ['PDE', '0902', mt, marked],
    ['PDM', '0902', mt, (text) => marked(text, 'PDM:1200270301JANTPLPWAXXX0000000000')],
    ['DUPL', '0902', mt, (text) => text.replace(':23G:NEWM', '$&/DUPL')],
    [
      'PSSBL',
      '0903',
      iso,
      (text) => text.replace('07:30:00Z</CreDt>', '07:45:00Z</CreDt><PssblDplct>true</PssblDplct>'),
    ],
    ['CPY', '0903', iso, (text) => text.replace('</CreDt>', '$&<CpyDplct>DUPL</CpyDplct>')],
  ])('marked %s is no second instruction, and gets no second answer', async (ref, sender, write, mark) => {
    await hub.send(sender, write(ref));
    await hub.send(sender, mark(write(ref)));
    expect(await countOf(sender, ref)).toBe(1);
    expect(await hub.statuses(sender, ref)).toEqual(['PACK', 'NMAT/CMIS']);
  });

  test('is new if the hub lacks the original, or if the terms or the sender differ', async () => {
    await hub.send(
      '0902',
      [marked(mt('LOST')), marked(mt('LOST')), marked(mt('LOST', { units: 7 }))].join('$'),
    );
    await hub.send('0904', marked(delivery({ ref: 'LOST', seller: '0904', buyer: '0901', ...later })));
    expect([await countOf('0902', 'LOST'), await countOf('0904', 'LOST')]).toEqual([2, 1]);
  });

  test('is known after its original has settled and the hub has restarted', async () => {
    const terms = { ref: 'DONE', seller: '0902', buyer: '0901', units: 3 };
    await hub.send('0902', delivery(terms));
    await hub.send('0901', receipt(terms));
    await hub.restart();
    await hub.send('0902', marked(delivery(terms)));
    expect((await hub.statuses('0902', 'DONE')).at(-1)).toBe('STLD');
    expect(await countOf('0902', 'DONE')).toBe(1);
  });
});

test('a member is answered in its release, and the route writes the one that is asked for', async () => {
  const text = delivery({ ref: 'NEW', seller: '0903', buyer: '0901', ...later });
  await hub.send('0903', text);
  const answers = (await hub.outbox('0903')).filter(({ relatedRef }) => relatedRef === 'NEW');
  expect(answers.map(({ type }) => type)).toEqual(['sese.024.001.13']);
  const { output } = await hub.ok('0903', '/v1/convert?to=iso20022&release=2024', text);
  expect(output).toContain('xsd:sese.023.001.11"');
  expect((await hub.call('0903', '/v1/convert?to=sese.023.001.99', text)).status).toBe(422);
});

test('a receipt from a foreign depository is rejected, also where KDPW is named as the receiving one', async () => {
  const foreign = receipt({ ref: 'ABROAD', seller: '0902', buyer: '0903', ...later })
    .replace('<AnyBIC>KDPWPLPWXXX', '<AnyBIC>DAKVDEFFXXX')
    .replace(
      '</DlvrgSttlmPties>',
      '$&<RcvgSttlmPties><Dpstry><Id><AnyBIC>KDPWPLPWXXX</AnyBIC></Id></Dpstry></RcvgSttlmPties>',
    );
  await hub.send('0903', foreign);
  expect(await hub.statuses('0903', 'ABROAD')).toEqual([expect.stringMatching(/^REJT/)]);
});

test('a member that is answered in MT can hold and cancel by the long reference or the short one', async () => {
  const refs = ['SZUW-2027-03-01-0001', 'SZUW-2027-03-01-0002'];
  const answered = (await hub.outbox('0904')).length;
  for (const [index, ref] of refs.entries())
    await hub.send(
      '0904',
      sese023(sideOf(true, { ref, seller: '0904', buyer: '0901', units: 11 + index, ...later })),
    );
  const shorts = (await hub.outbox('0904')).slice(answered).map(({ body }) => /RELA\/\/(.*)/.exec(body)[1]);
  expect(new Set(shorts).size).toBe(2);

  const cancellation = (ref, units) =>
    delivery({ ref: 'CANCEL', seller: '0904', buyer: '0901', units, ...later }).replace(
      ':23G:NEWM',
      `:23G:CANC\r\n:16R:LINK\r\n:20C::PREV//${ref}\r\n:16S:LINK`,
    );
  const hold = (ref) =>
    '<Document xmlns="urn:iso:std:iso:20022:tech:xsd:sese.030.001.10"><SctiesSttlmCondsModReq>' +
    `<SfkpgAcct><Id>09040001</Id></SfkpgAcct><ReqDtls><Ref><AcctOwnrTxId>${ref}</AcctOwnrTxId></Ref>` +
    '<HldInd><Ind>true</Ind></HldInd></ReqDtls></SctiesSttlmCondsModReq></Document>';
  const stateOf = async (ref) => (await hub.instructions('0904')).find((each) => each.ref === ref);
  await hub.send('0904', hold(refs[0]));
  expect([(await stateOf(refs[0])).hold, (await stateOf(refs[1])).hold]).toEqual([true, false]);
  await hub.restart();
  await hub.send('0904', hold(shorts[1]));
  await hub.send('0904', cancellation(shorts[0], 11));
  expect([await stateOf(refs[0]), await stateOf(refs[1])]).toMatchObject([
    { status: 'CAND' },
    { status: 'NMAT', hold: true },
  ]);
});
