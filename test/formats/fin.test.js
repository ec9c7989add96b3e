import fc from 'fast-check';
import { readFin, subfield } from '../../dist/formats/fin/reader.js';
import { toTree } from '../../dist/formats/fin/sequences.js';
import { unwrap, wrap } from '../../dist/formats/fin/text.js';
import { parse, validate } from '../../dist/index.js';
import { delivery } from '../support/messages.js';

const mt = (ref = 'A') => delivery({ ref, seller: '0902', buyer: '0903' });
const refsIn = async (text) => (await parse(text)).map(({ ref, errors }) => errors?.[0].code ?? ref);
const firstError = async (text) => (await validate(text)).messages[0].errors[0];
const ACK = '{1:F21JANTPLPWAXXX0000000000}{4:{177:2703010900}{451:0}}';

describe('blocks and fields', () => {
  test('blocks 3, 5 and S keep their nested braces, and an ACK stays with its message', () => {
    const message = readFin(
      `${ACK}${mt().replace('{4:', '{3:{108:MUR1}{119:X}}{4:')}{5:{CHK:0123456789AB}{PDE:}}{S:{COP:P}}`,
    );
    expect([subfield(message.blocks[3], '108'), message.blocks[5], message.blocks.S]).toEqual([
      'MUR1',
      '{CHK:0123456789AB}{PDE:}',
      '{COP:P}',
    ]);
    expect(subfield(message.acknowledgement.blocks[4], '451')).toBe('0');
    expect(message.fields[1]).toEqual({ tag: '20C', value: ':SEME//A', line: 3 });
  });

  test('only a complete tag starts a field, and only "-}" ends the block', () => {
    const { fields } = readFin('{4:\n:70E::SPRO//one\n:not a tag\n-dash\n:23G:NEWM\n-}');
    expect(fields.map(({ value }) => value)).toEqual([':SPRO//one\n:not a tag\n-dash', 'NEWM']);
  });

  test('a sequence name may stand at several depths', () => {
    const [outer] = toTree(
      readFin('{4:\n:16R:STAT\n:16R:TRAN\n:16R:STAT\n:25D::MTCH//MACH\n:16S:STAT\n:16S:TRAN\n:16S:STAT\n-}')
        .fields,
      1,
    ).children;
    expect(outer.children[0].children[0].children[0]).toMatchObject({
      name: '25D',
      qualifier: 'MTCH',
      text: 'MACH',
      line: 5,
    });
  });

  test('an output header names the sender in block 2', async () => {
    const delivered = mt().replace(
      /^.*\{4:/,
      '{1:F01KDPWPLPWAXXX0001000002}{2:O5430901270301JANTPLPWAXXX00010000022703010901N}{4:',
    );
    expect((await parse(delivered))[0].envelope).toEqual({
      sender: { bic: 'JANTPLPWXXX' },
      receiver: { bic: 'KDPWPLPWXXX' },
    });
  });

  test('parties by 95P, 95Q and 95R', async () => {
    const clients =
      ':16R:SETPRTY\r\n:95Q::SELL//Fund A/B\r\nWarsaw\r\n:97A::SAFE//000/417\r\n:16S:SETPRTY\r\n:16R:SETPRTY\r\n:95R::BUYR/DTCYID/050\r\n:16S:SETPRTY\r\n:16R:AMT';
    expect((await parse(mt().replace(':16R:AMT', clients)))[0].message).toMatchObject({
      receiver: { code: '0903' },
      placeOfSettlement: { bic: 'KDPWPLPW' },
      seller: { name: 'Fund A/B Warsaw', account: '000/417' },
      buyer: { proprietary: { issuer: 'DTCYID', id: '050' } },
    });
  });

  test.each([
    ['PLN1,', 'PLN', '1'],
    ['NOK0,32', 'NOK', '0.32'],
    ['NNOK7,5', 'NOK', '-7.5'],
  ])('the amount %s', async (text, currency, value) => {
    expect((await parse(mt().replace('PLN5000,00', text)))[0].message.amount).toEqual({ currency, value });
  });
});

describe('batches', () => {
  test.each([
    ['RJE', `${mt('A')}\r\n$\r\n${mt('B')}$${mt('C')}\r\n$\r\n`],
    ['run together, with ACKs', `${ACK}${mt('A')}${ACK}${mt('B')}\n\n${mt('C')}`],
    ['DOS-PCC', ['A', 'B', 'C'].map((ref) => `\x01${mt(ref)}\x03`.padEnd(1024)).join('')],
    ['line feeds', ['A', 'B', 'C'].map(mt).join('\n').replaceAll('\r\n', '\n')],
    ['carriage returns', ['A', 'B', 'C'].map(mt).join('\r').replaceAll('\r\n', '\r')],
    ['padded lines', ['A', 'B', 'C'].map(mt).join('\r\n').replaceAll('\r\n', '  \r\n')],
  ])('%s', async (_, text) => {
    expect(await refsIn(text)).toEqual(['A', 'B', 'C']);
  });

  test('a broken message spares its neighbours, and its line counts from the start of the file', async () => {
    const text = [mt('A'), mt('B').replace('20270225', '20270230'), 'junk', mt('D')].join('\r\n$\r\n');
    expect(await refsIn(text)).toEqual(['A', 'X008', 'X007', 'D']);
    expect((await parse(text))[1].errors[0].line).toBe(
      text.split('\n').findIndex((line) => line.includes('20270230')) + 1,
    );
  });
});

test.each([
  ['X009', 'PLN5000,00', 'PLN,32', 'SETDET/AMT/19A'],
  ['X009', 'UNIT/100,', 'UNIT/100', 'FIAC/36B'],
  ['X009', 'PLN5000,00', 'PLN1234567890123,00', 'SETDET/AMT/19A'],
  ['X008', ':98A::SETT//20270301', ':98A::SETT//2027-03-01', 'TRADDET/98A'],
  ['X010', ':98A::SETT//20270301', ':98C::SETT//20270301246000', 'TRADDET/98C'],
  ['X006', 'SAFE//09020001', 'SAFE//Łódź', 'FIAC/97A'],
  ['X007', 'SEME//A', 'SEME//A2345678901234567', 'GENL/20C'],
  ['X007', 'SEME//A', 'SEME//A//B', 'GENL/20C'],
  ['X007', ':16S:FIAC', ':16S:FIAK', 'FIAC'],
  ['X007', ':98A::TRAD//20270225', ':98A::SETT//20270302', 'TRADDET/98A::SETT'],
  ['X007', ':23G:NEWM', ':23G:NEWM\r\n:35B:ISIN PLWISLA00012', 'GENL/35B'],
  ['X007', ':97A::SAFE//09020001\r\n', '', 'FIAC'],
  ['X007', '\r\n-}', '', 'block 4'],
  ['X007', 'F01JANTPLPWAXXX', 'F01JANTPLPWXXX', 'block 1'],
  ['X003', 'I543', 'I103', 'block 2'],
])('%s when %j becomes %j', async (code, before, after, path) => {
  expect(await firstError(mt().replace(before, after))).toMatchObject({ code, path });
});

test('a missing sequence, a character and a NAK are each named', async () => {
  expect((await firstError(mt().replace(/:16R:FIAC.*:16S:FIAC\r\n/s, ''))).text).toBe(
    'Sequence FIAC is missing from the message.',
  );
  expect((await firstError(mt().replace('SEME//A', 'SEME//A_1'))).text).toContain('"_" (U+005F)');
  expect((await firstError(ACK.replace('451:0}', '451:1}{405:T27}') + mt())).text).toContain('T27');
});

test('wrapped text never makes a line that could pass for a tag or the end, and reads back whole', () => {
  const words = fc.array(fc.stringMatching(/^[A-Za-z0-9][A-Za-z0-9.,/]{0,8}[:-]?[a-z0-9]{0,3}$/), {
    minLength: 1,
    maxLength: 30,
  });
  fc.assert(
    fc.property(words, (each) => {
      const lines = wrap(each.join(' '));
      expect(lines.filter((line) => /^[:-]| $/.test(line) || line.length > 35)).toEqual([]);
      expect(unwrap(lines.join('\n'))).toBe(each.join(' '));
    }),
    { seed: 2, numRuns: 500 },
  );
});
