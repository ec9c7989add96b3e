// What the hub sends must pass its own checks, whatever it was sent.
import { TestHub } from '../support/hub.js';
import { readBack } from '../support/institution.js';
import { BOND, delivery } from '../support/messages.js';

let hub;
beforeAll(async () => {
  hub = await TestHub.start();
});
afterAll(() => hub.stop());

/** The replies to a message, each of which must be valid. */
async function repliesTo(sender, body) {
  const before = (await hub.outbox(sender)).length;
  await hub.call(sender, '/v1/messages?wait=true', body);
  const replies = (await hub.outbox(sender)).slice(before);
  for (const reply of replies)
    expect((await hub.ok(sender, '/v1/validate', reply.body)).messages).toMatchObject([
      { valid: true, errors: [] },
    ]);
  return replies;
}

const kdpw = (sender, type, content) =>
  `<KDPWDocument Sndr="${sender}" Rcvr="0001" xmlns="urn:kdpw:xsd:${type}"><${type}>` +
  `<GnlInf><SndrMsgRef>ASK</SndrMsgRef><FuncOfMsg>NEWM</FuncOfMsg></GnlInf>${content}</${type}></KDPWDocument>`;

test('a message whose answer would lack a mandatory value is refused, and names the element', async () => {
  const opening = (memberType) =>
    kdpw(
      '0901',
      'acmt.rqa.001.03',
      '<OprDtls><OprCd>CRFA</OprCd></OprDtls><AcctDtls><AcctOwnr>0901</AcctOwnr><FrmlAcctInf><OwnrTp>1</OwnrTp>' +
        `<MmbTp>${memberType}</MmbTp><ReprAgrmntId>07</ReprAgrmntId></FrmlAcctInf></AcctDtls>`,
    );
  // A whole answer of the same type comes first, so that the blank one cannot pass as already checked.
  expect(await repliesTo('0901', opening('ZZ'))).toMatchObject([{ type: expect.stringMatching(/^acmt\./) }]);
  const replies = await repliesTo('0901', opening('  '));
  expect(replies.map(({ body }) => readBack(body))).toMatchObject([
    {
      kind: 'formal-rejection',
      relatedRef: 'ASK',
      code: 'X001',
      text: expect.stringMatching(/blank.*MmbTp/),
    },
  ]);
  expect((await hub.ok('operator', '/v1/operator/parked')).parked).toEqual([]);
});

test.each(['0901', '0903'])(
  'whichever value of an instruction from %s is blank, every reply is valid',
  async (seller) => {
    const body = delivery({ seller, buyer: '0902', ref: 'BLANK', commonRef: 'C' });
    const values = [...body.matchAll(/>[^<\s]+</g)];
    expect(values.length).toBeGreaterThan(12);
    for (const { 0: value, index } of values)
      expect(
        await repliesTo(seller, `${body.slice(0, index)}> <${body.slice(index + value.length)}`),
      ).not.toEqual([]);
  },
);

test('a balance too large for an MT535 comes whole in ISO 20022', async () => {
  const request = kdpw('0904', 'semt.rqh.001.01', '<OprDtls><StmtTp>HOLD</StmtTp></OprDtls>');
  const register = (quantity) =>
    hub.ok('operator', '/v1/operator/securities', {
      action: 'register',
      participant: '0904',
      isin: BOND,
      quantity,
    });
  await register('1');
  expect(await repliesTo('0904', request)).toMatchObject([{ type: 'MT535' }]);
  // 500,000,000,001 bonds of 1,000 each have a face amount of 15 digits, and field 93B takes 14.
  await register('500000000000');
  expect(await repliesTo('0904', request)).toMatchObject([
    { type: expect.stringMatching(/^semt\./), body: expect.stringContaining('>500000000001000<') },
  ]);
});

test.each([
  ['0903', 'ref', '€', 'U+20AC is not in CCSID 870'],
  ['0903', 'units', '€', "'?' is not a valid value"],
  ['0902', 'ref', '€', 'U+20AC is not in'],
])(
  '%s is told of a foreign character in its %s without being sent one',
  async (seller, field, character, text) => {
    const [{ body }] = await repliesTo(
      seller,
      delivery({ seller, buyer: '0901', ref: 'A', [field]: character }),
    );
    expect(readBack(body).statuses[0].reasons[0].text).toContain(text);
  },
);

test.each([
  ["<?note it's ?>", '<TxId>'],
  ['<?note "?>', '</TxId>'],
  ['<àb à="1"/>', '<AppHdr'],
  ...['<constructor/>', '<a prototype="1" __proto__="2"><__proto__>x</__proto__><toString/></a>'].map(
    (content) => [`<SplmtryData><Envlp>${content}</Envlp></SplmtryData>`, '</SctiesSttlmTxInstr>'],
  ),
])('%s before %s is well-formed, and the instruction is taken', async (markup, place) => {
  const body = delivery({ seller: '0903', buyer: '0901', ref: 'ODD' }).replace(place, markup + place);
  const [reply] = await repliesTo('0903', body);
  expect(readBack(reply.body)).toMatchObject({
    relatedRef: 'ODD',
    statuses: expect.arrayContaining([expect.objectContaining({ code: 'PACK' })]),
  });
});
