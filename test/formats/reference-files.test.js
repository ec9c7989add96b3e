import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readFixings } from '../../dist/formats/ccp/otc/csv-rates.js';
import { readCsv } from '../../dist/formats/csv.js';
import { ordersFromCsv } from '../../dist/formats/energy/orders-csv.js';
import { HOLDINGS_CSV, PRICES_CSV } from '../../dist/formats/imports.js';
import { readMarket } from '../../dist/formats/market-file.js';
import { parseTable } from '../../dist/formats/yaml.js';
import { codes } from '../../dist/index.js';
import { demoMarket } from '../support/hub.js';
import { SHARE } from '../support/messages.js';
import { projectPath, scratchFolder } from '../support/processes.js';

describe('the code catalogue', () => {
  test('is searched by code, by list, and by words with or without diacritics', () => {
    expect(codes('p001').map(({ list }) => list)).toEqual([
      'account-error',
      'instruction-error',
      'query-error',
      'technical-error',
    ]);
    expect(codes('formal-error')).toHaveLength(12);
    expect(codes('R004', { list: 'instruction-error' })).toMatchObject([
      { iso: 'DSEC', swift: 'REJT//DSEC', sent: true },
    ]);
    for (const words of [
      'brakuje papierów wartościowych',
      'BRAKUJE papierow wartosciowych',
      'lack securities',
    ]) {
      expect([...new Set(codes(words).map(({ code }) => code))]).toEqual(['LACK', 'CLAC']);
    }
  });

  test.each([
    ['PEND/LACK', 'LACK', 'pending-reason'],
    [':24B::PEND//AWSH', 'AWSH', 'standard-reason'],
    ['cand/kdpw/expi', 'EXPI', 'cancellation-reason'],
    ['brak gotówki', 'MONY', 'pending-reason'],
    ['brak akcji', 'LACK', 'pending-reason'],
    ['niezgodna kwota', 'DMON', 'unmatched-reason'],
    ['e92', 'E92', 'network-error'],
  ])('finds %s', (query, code, list) => {
    expect(codes(query)[0]).toMatchObject({ code, list });
  });

  test('has every code that the rules, the clerks or the console name, and every standard status and reason', () => {
    const sources = ['core', 'messages', 'clerks', 'console'].flatMap((folder) =>
      readdirSync(projectPath(`src/${folder}`), { recursive: true })
        .filter((file) => /\.tsx?$/.test(file))
        .map((file) => readFileSync(projectPath(`src/${folder}/${file}`), 'utf8')),
    );
    const standard = parseTable(readFileSync(projectPath('schemas/iso15022/code-lists.yaml'), 'utf8'))
      .flatMap(({ lists }) => Object.entries(lists))
      .flatMap(([field, list]) => (/^2[45]/.test(field) ? list.split(' ') : []));
    const known = new Set([...codes().map(({ code }) => code), 'POST', 'ISIN']);
    const named = [...sources.join().match(/(?<=')[A-Z][A-Z\d]{3}(?=')/g), ...standard, 'YPRE', 'NPRE'];
    expect([...new Set(named)].filter((code) => !known.has(code))).toEqual([]);
  });

  test('marks as sent exactly the content errors that the checks give', () => {
    const folder = projectPath('src/core/depository/checks');
    const source = [...readdirSync(folder), '../custody/asset-status.ts']
      .map((file) => readFileSync(join(folder, file), 'utf8'))
      .join('');
    const given = new Set(source.match(/(?<=')(?:[A-Z]\d{3}|T[CLR]\d\d)(?=')/g));
    expect(
      new Set(
        codes('instruction-error')
          .filter(({ sent }) => sent)
          .map(({ code }) => code),
      ),
    ).toEqual(given);
  });
});

describe('a market file', () => {
  test.each([
    ['participants[1].code: must be text in quotes', (market) => (market.participants[1].code = 902)],
    ['participants[1].code: 0901 is used twice', (market) => (market.participants[1].code = '0901')],
    ['participants[0].formatt: is not a known key', (market) => (market.participants[0].formatt = 'kdpw')],
    ['participants[0].bic: is missing', (market) => delete market.participants[0].bic],
    [
      'participants[0].cash.PLN: must be text in quotes',
      (market) => (market.participants[0].cash.PLN = 19.99),
    ],
    [
      `participants[0].accounts[0].holdings.${SHARE}: must be a whole number`,
      (market) => (market.participants[0].accounts[0].holdings[SHARE] = '1.5'),
    ],
    ['instruments[0].isin: is not an ISIN', (market) => (market.instruments[0].isin = 'PLWISLA00013')],
    ['depository.batches[0].at: is outside', (market) => (market.depository.batches[0].at = '22:00')],
  ])('says: %s', (message, edit) => {
    expect(() => readMarket(demoMarket(edit))).toThrow(message);
  });

  test('is laid over the files that it includes, each of them once', () => {
    const folder = scratchFolder();
    const base = JSON.stringify(projectPath('fixtures/market.yaml'));
    writeFileSync(
      join(folder, 'a.yaml'),
      `include: [${base}, b.yaml]\nparticipants: [{ code: '0950', name: New, roles: [ccp] }]`,
    );
    writeFileSync(join(folder, 'b.yaml'), `include: [a.yaml, ${base}]\nrates: { EURUSD: '1.1' }`);
    const { rates, participants } = readMarket(join(folder, 'a.yaml'));
    expect([rates, participants.length]).toEqual([
      { EURPLN: '4.25', EURUSD: '1.1' },
      demoMarket().participants.length,
    ]);
    expect(participants.find(({ code }) => code === '0950')).toMatchObject({
      name: 'New',
      bic: 'PRZYPLPWXXX',
      roles: ['venue', 'ccp'],
    });
    writeFileSync(join(folder, 'b.yaml'), 'include: c.yaml');
    expect(() => readMarket(join(folder, 'a.yaml'))).toThrow('b.yaml: include: must be a list of files');
  });

  test('reads the same as JSON in UTF-16 as it does as YAML, and a syntax error has its line', () => {
    const path = join(scratchFolder(), 'market.json');
    writeFileSync(
      path,
      Buffer.from(
        `\uFEFF${JSON.stringify(demoMarket(), undefined, '\t').replaceAll('\n', '\r\n')}`,
        'utf16le',
      ),
    );
    expect(readMarket(path)).toEqual(demoMarket());
    writeFileSync(path, 'rates: {}\nrates: {}\n');
    expect(() => readMarket(path)).toThrow('line 2');
  });
});

describe('CSV', () => {
  const read = (text, encoding) =>
    readCsv(Buffer.isBuffer(text) ? text : Buffer.from(text), PRICES_CSV, { encoding }).map(({ row }) => row);

  test.each([
    `isin,date,price\n${SHARE},2027-02-26,1234.5\n`,
    `\uFEFFISIN;Date;Price\r\n${SHARE.toLowerCase()};26.02.2027;1 234,50\r\n;;\r\n`,
    `Prices, February\n\nprice\tisin\tdate\n"1,234.50"\t ${SHARE} \t2/26/2027\n`,
    `sep=;\risin;date;price;\r${SHARE};26 lutego 2027;1.234,5;`,
    Buffer.from(`\uFEFFisin,date,price\n\n${SHARE},26-Feb-2027,"1234,5"`, 'utf16le'),
  ])('reads form %#', (text) => {
    expect(read(text)).toEqual([{ isin: SHARE, date: '2027-02-26', price: '1234.5' }]);
  });

  test.each([
    [`${SHARE},01/02/2027,1`, 'Line 2: date: "01/02/2027" could be day/month or month/day'],
    [`${SHARE},2027-02-26,"1,234"`, 'Line 2: price: "1,234" could be thousands or decimals'],
    [`${SHARE},2027-02-26,4.985E+01`, 'Line 2: price: "4.985E+01" has an exponent'],
    [`${SHARE},2027-02-26,12,5`, 'Line 2: "5" stands under no column'],
    [`\n${SHARE},2027-02-30,1`, 'Line 3: date'],
    [`${SHARE},2027-02-26,`, 'Line 2: price: is missing'],
  ])('refuses %j', (row, message) => {
    expect(() => read(`isin,date,price\n${row}`)).toThrow(message);
  });

  test('an extra column is passed over with a warning, unless it may be a known one', () => {
    const warnings = [];
    const holdings = (text) => readCsv(Buffer.from(text), HOLDINGS_CSV, { warnings }).map(({ row }) => row);
    expect(holdings(`participant;Uwagi;isin;quantity\n0901;a, b;${SHARE};5`)).toEqual([
      { participant: '0901', isin: SHARE, quantity: '5' },
    ]);
    expect(warnings).toEqual([expect.stringMatching(/^Line 1: the column "Uwagi" .* was not read/)]);
    expect(() => holdings(`participant,acount,isin,quantity\n0901,1,${SHARE},5`)).toThrow(
      'If it is meant to be account',
    );
    expect(() => holdings(`participant,isin,quantity,note\n0901,${SHARE},5,5,`)).toThrow(
      'stands under no column',
    );
    expect(() => ordersFromCsv(Buffer.from('ref,instrument,side,quantity,cena\nA,PMOZE,buy,1,5'))).toThrow(
      'If it is meant to be price',
    );
  });

  test.each([
    ['3.7E+00', 0.037],
    ['"3,75e0"', 0.0375],
    ['-2.5E-02', -0.00025],
    ['1E+01', 0.1],
  ])('a rate of %s per cent is read, with a warning', (cell, rate) => {
    const warnings = [];
    const { fixings } = readFixings(Buffer.from(`date,index,rate\n2027-01-04,ESTR,${cell}`), { warnings });
    expect([fixings.ESTR['2027-01-04'], warnings.length]).toEqual([rate, 1]);
  });

  test.each([`0901,09010001,${SHARE},1.23457E+11`, `0901,9.01E+06,${SHARE},5`])(
    '%s may have been rounded',
    (row) => {
      expect(() => readCsv(Buffer.from(`participant,account,isin,quantity\n${row}`), HOLDINGS_CSV)).toThrow(
        'may have rounded',
      );
    },
  );

  test('a legacy code page must be named, and a member code gets its zero back', () => {
    const legacy = Buffer.from(`Ceny zamkni\xeacia\nisin,date,price\n${SHARE},2027-02-26,1`, 'latin1');
    expect(() => read(legacy)).toThrow('line 1: the text is not UTF-8');
    expect(read(legacy, 'windows-1250')).toHaveLength(1);
    expect(
      readCsv(Buffer.from(`participant,isin,quantity\n901,${SHARE},5`), HOLDINGS_CSV)[0].row.participant,
    ).toBe('0901');
  });
});
