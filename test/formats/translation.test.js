// Other people's messages, converted whole. Every expected value is read off the source by hand.
import { readFileSync } from 'node:fs';
import { convert, convertEach, parse, validate } from '../../dist/index.js';
import { demoMarket } from '../support/hub.js';
import { projectPath, vistula } from '../support/processes.js';

const fixture = (name) => readFileSync(projectPath(`fixtures/messages/${name}`), 'utf8');
const MT = fixture('custodian-receive.fin');
const ISO = fixture('custodian-deliver.xml');
const KDPW = '<Dpstry><Id><AnyBIC>KDPWPLPWXXX</AnyBIC></Id></Dpstry>';

const withLines = (text, after, ...lines) => text.replace(after, `$&\r\n${lines.join('\r\n')}`);
const fieldsOf = (text) => text.slice(text.indexOf('{4:') + 5, text.indexOf('\r\n-}')).split('\r\n');

/** `text` has no white space between elements, and `report` one line for each loss. */
async function converted(source, to, options) {
  const { output, messages } = await convert(source, { to, ...options });
  const [{ losses, errors }] = messages;
  return {
    text: output.replace(/>\s+</g, '><'),
    report: losses.map(({ kind, field }) => `${kind} ${field}`),
    errors,
  };
}

describe("a custodian's MT541", () => {
  test.each([
    '<CmonId>BLOCK-7731</CmonId>',
    '<TradId>ORDER-5120</TradId>',
    '<DealPric><Tp><Yldd>false</Yldd></Tp><Val><Amt Ccy="PLN">50.25</Amt></Val></DealPric>',
    '<OthrId><Id>A0WSL1</Id><Tp><Cd>WKNR</Cd></Tp></OthrId><Desc>ZEGLUGA WISLANA</Desc>',
    '<ClssfctnFinInstrm>ESVUFR</ClssfctnFinInstrm>',
    '<BnfclOwnrsh><Ind>true</Ind></BnfclOwnrsh>',
    `<DlvrgSttlmPties>${KDPW}<Pty1><Id><AnyBIC>FLISPLPWXXX</AnyBIC></Id></Pty1><Pty2><Id><AnyBIC>TRATGB2LXXX<`,
    '<RcvgSttlmPties><Pty1><Id><AnyBIC>JANTPLPWXXX</AnyBIC></Id></Pty1><Pty2><Id><AnyBIC>BARKLULLXXX<',
    '<Pty3><Id><AnyBIC>SZKUIE2DXXX</AnyBIC></Id><LEI>259400SZKUTAFUND00',
    '<UnitCcy>EUR</UnitCcy><QtdCcy>PLN</QtdCcy><XchgRate>4.25</XchgRate><RsltgAmt Ccy="EUR">2841.90</RsltgAmt>',
    '<ExctgBrkrAmt><Amt Ccy="PLN">18.09</Amt>',
    '<Invstr><Id><NmAndAdr><Nm>SZKUTA EQUITY FUND</Nm>',
  ])('gives %s', async (wanted) => {
    expect((await converted(MT, 'iso20022', { release: 2025 })).text).toContain(wanted);
  });

  test.each(['kdpw', '2024', '2025', '2026'])('comes back whole from the release %s', async (release) => {
    const there = await converted(MT, 'iso20022', { release });
    const back = await converted(there.text, 'iso15022');
    expect([there.report, back.report]).toEqual([[], []]);
    expect(fieldsOf(back.text).sort()).toEqual(fieldsOf(MT).sort());
  });

  test('gives kdpw XML its chain, and reports the price', async () => {
    const { text, report } = await converted(MT, 'kdpw', { market: demoMarket() });
    expect(text).toMatch(/BARKLULLXXX.*SZKUIE2DXXX|SZKUIE2DXXX.*BARKLULLXXX/);
    expect(report).toContain('dropped TRADDET/90B::DEAL');
  });
});

describe('the place of settlement', () => {
  test('is not invented', async () => {
    const { text, report } = await converted(ISO.replace(KDPW, ''), 'iso15022');
    expect(text).not.toContain('PSET');
    expect(report).toContain('missing SETDET/SETPRTY[PSET]');
  });

  test("is the counterparty's depository, where both are named", async () => {
    const both = ISO.replace(
      'KDPWPLPWXXX</AnyBIC></Id></Dpstry>',
      'DAKVDEFFXXX</AnyBIC></Id></Dpstry>',
    ).replace('<DlvrgSttlmPties>', `$&${KDPW}`);
    expect((await converted(both, 'iso15022')).text).toContain(':95P::PSET//DAKVDEFFXXX');
    expect((await parse(both))[0].message.placeOfSettlement).toEqual({ bic: 'DAKVDEFFXXX' });
  });
});

test('a standard code that an old version lacks is not given to KDPW', async () => {
  const { text, report } = await converted(MT.replace('SETR//TRAD', 'SETR//SWIF'), 'iso20022');
  expect(text).toContain('<SctiesTxTp><Prtry><Id>SWIF</Id><Issr>ISO</Issr></Prtry></SctiesTxTp>');
  expect(report).toEqual(['changed SETDET/22F::SETR']);
});

test("nor is one in a corporate action, while KDPW's own code stays KDPW's", async () => {
  const notice = (event) =>
    `{4:|:16R:GENL|:20C::CORP//E1|:20C::SEME//N1|:23G:NEWM|:22F::CAEV/${event}|:22F::CAMV//MAND|:25D::PROC//COMP|:16S:GENL|:16R:USECU|:35B:ISIN PLWISLA00012|:16R:ACCTINFO|:97C::SAFE//GENR|:16S:ACCTINFO|:16S:USECU|-}`.replaceAll(
      '|',
      '\r\n',
    );
  const standard = await converted(notice('/ACCU'), 'iso20022', { type: 'MT564' });
  const own = await converted(notice('KDPW/ACCU'), 'iso20022', { type: 'MT564' });
  expect(standard.text).toContain('<Id>ACCU</Id><Issr>ISO</Issr>');
  expect(standard.report).toContain('changed GENL/22F::CAEV');
  expect(own.text).toContain('<Id>ACCU</Id><Issr>KDPW</Issr>');
});

test('a BIC that an old version does not allow becomes a name', async () => {
  const { text, report } = await converted(MT.replace('TRATGB2LXXX', 'TRATGB11'), 'iso20022');
  expect(text).toContain('<Pty2><Id><NmAndAdr><Nm>TRATGB11</Nm>');
  expect(report).toEqual(['changed SETDET/SETPRTY/95P::SELL']);
});

test("the market infrastructure's reference stays one", async () => {
  const confirmation = withLines(
    MT.replace('I541', 'I545'),
    ':16S:LINK',
    ':16R:LINK',
    ':20C::RELA//OURS',
    ':16S:LINK',
    ':16R:LINK',
    ':20C::MITI//T2S-1',
    ':16S:LINK',
  )
    .replace('98A::SETT', '98A::ESET')
    .replace(/::SETT\/\//g, '::ESTT//');
  expect((await converted(confirmation, 'iso20022')).text).toContain(
    '<AcctOwnrTxId>OURS</AcctOwnrTxId><MktInfrstrctrTxId>T2S-1</MktInfrstrctrTxId>',
  );
});

test.each(['{PDE:}', '{PDM:1200270301JANTPLPWAXXX0000000000}'])('the mark %s is kept', async (mark) => {
  const there = await converted(MT.replace('-}', `-}{5:${mark}}`), 'iso20022');
  expect(there.text).toContain('<PssblDplct>true</PssblDplct>');
  expect((await converted(there.text, 'iso15022')).text).toContain('{5:{PDE:}}');
});

test('an offset from UTC does not move the trade date', async () => {
  const late = MT.replace(':98A::TRAD//20270225', ':98E::TRAD//20270225223000/N05');
  expect((await converted(late, 'iso20022')).text).toContain('<DtTm>2027-02-25T22:30:00-05:00</DtTm>');
  expect((await parse(late))[0].message.tradeDate).toBe('2027-02-25');
});

describe('a narrative', () => {
  test('keeps a full line apart from the next', async () => {
    const full = 'PAY NO MORE THAN THE LIMIT OF 25000';
    const { text } = await converted(
      MT.replace(/CALL THE DESK.*\r\nNOON/, `${full}\r\n100 UNITS FIRST`),
      'iso20022',
    );
    expect(full).toHaveLength(35);
    expect(text).toMatch(/25000\s100 UNITS/);
  });

  test('is wrapped between words', async () => {
    const long = ISO.replace('Zegluga Wislana', 'Zegluga Wislana ordinary bearer certificates');
    expect((await converted(long, 'iso15022')).text).toContain(
      'Zegluga Wislana ordinary bearer\r\ncertificates\r\n',
    );
  });
});

test('two long references stay apart in 16 characters', async () => {
  const shortened = async (ref) =>
    /SEME\/\/(.*)/.exec((await converted(ISO.replaceAll('FLIS-20270301-000184', ref), 'iso15022')).text)[1];
  const refs = [await shortened('FLIS-20270301-000184'), await shortened('FLIS-20270301-000185')];
  expect(refs.map(({ length }) => length)).toEqual([16, 16]);
  expect(refs[0]).not.toBe(refs[1]);
});

test('a release that an MT cannot carry is refused, and not left out', async () => {
  const details = (ref) => `<ReqDtls><Ref>${ref}</Ref><HldInd><Ind>false</Ind></HldInd></ReqDtls>`;
  const request = (...refs) =>
    `<Document xmlns="urn:iso:std:iso:20022:tech:xsd:sese.030.001.07"><SctiesSttlmCondsModReq>
     <SfkpgAcct><Id>09030001</Id></SfkpgAcct>${refs.map(details).join('')}</SctiesSttlmCondsModReq></Document>`;
  const named = '<AcctOwnrTxId>FIRST</AcctOwnrTxId>';
  expect((await converted(request(named), 'iso15022')).text).toContain(':22F::SETT//YPRE');
  expect(await converted(request(named, ''), 'iso15022')).toMatchObject({
    text: '',
    errors: [{ code: 'X100', text: expect.stringContaining('cannot stand without the field 20a') }],
  });
});

test.each([
  ['an amount of 18 digits', ISO.replace('12078.09', '1234567890123456.09'), 'iso15022'],
  ['a reconciliation copy', MT.replace(':23G:NEWM', '$&/RECO'), 'kdpw'],
])('%s is refused where it would mean something else', async (_, source, to) => {
  expect(await converted(source, to, { market: demoMarket() })).toMatchObject({
    text: '',
    errors: [{ code: 'X100' }],
  });
});

describe('versions', () => {
  test.each([
    [{ to: 'iso20022' }, 'sese.023.001.07', 'head.001.001.01'],
    [{ to: 'iso20022', release: '2024' }, 'sese.023.001.11', 'head.001.001.04'],
    [{ to: 'iso20022', release: 2026 }, 'sese.023.001.12', 'head.001.001.04'],
    [{ to: 'sese.023.002.11' }, 'sese.023.002.11', 'head.001.001.01'],
  ])('%j writes %s under %s', async (options, type, header) => {
    const { output } = await convert(MT, options);
    expect(output.match(/(?<=xsd:)[\w.]+/g)).toEqual([header, type]);
  });

  test('a change of version is reported, and does not fail --strict', () => {
    const { status, stdout, stderr } = vistula(['convert', '-', '--to', 'sese.023.001.11', '--strict'], {
      input: ISO,
    });
    expect([status, stdout]).toEqual([0, expect.stringContaining('<Amt Ccy="PLN">50.25</Amt>')]);
    expect(stderr).toContain('changed version: sese.023.001.12 became sese.023.001.11');
  });

  test('the error for an unknown one lists those that are known', async () => {
    const [{ errors }] = (await validate(ISO.replaceAll('023.001.12', '023.001.05'))).messages;
    expect(errors).toMatchObject([
      { code: 'X003', text: expect.stringMatching(/sese.023.001.07.*sese.023.002.11/) },
    ]);
    await expect(convert(MT, { to: 'sese.023.001.05' })).rejects.toThrow('sese.023.001.12');
    await expect(convert(MT, { to: 'iso20022', release: 2019 })).rejects.toThrow('kdpw, 2024, 2025, 2026');
  });
});

test('a stream is converted as it comes', async () => {
  let given = 0;
  async function* endless() {
    for (; ; given += 1) yield Buffer.from(`${MT}$`);
  }
  let count = 0;
  for await (const { message } of convertEach(endless(), { to: 'iso20022' }))
    if (message && (count += 1) === 300) break;
  expect(given).toBeLessThan(400);
});
