// A user's own schemas: KDPW's, and official ones as they are downloaded.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { KDPW_CODECS } from '../../dist/formats/codecs/kdpw.js';
import { convert, parse, validate } from '../../dist/index.js';
import { textOf } from '../support/manual.js';
import { delivery } from '../support/messages.js';
import { DIFFERENCES, folderOf, ownLayout } from '../support/own-layout.js';
import { projectPath, scratchFolder, vistula } from '../support/processes.js';

function check({ schemas, mappings }) {
  const options = Object.entries({ schemas, mappings }).flatMap(([name, path]) =>
    path ? [`--${name}`, path] : [],
  );
  const { status, stdout } = vistula(['mappings', 'check', '--json', ...options]);
  return { status, ...JSON.parse(stdout) };
}

describe("KDPW's schemas", () => {
  test('one check lists the lacking paths with their nearest, and the mandatory elements that nothing fills', () => {
    const { status, faults } = check({ schemas: ownLayout().schemas });
    expect(status).toBe(1);
    for (const wanted of [
      'isin, kdpw: The schema of sese.ins.001.03 has no TradDtls/ISIN. The most similar paths are: Scty/ISIN',
      'has no GnlInf/SndrMsgRef. The most similar paths are: Hdr/MsgRef',
      'has no TradDtls/ReqdSttlmQty. The most similar paths are: Scty/SttlmQty',
      'No row fills Pties, which sese.ins.001.03 needs.',
    ])
      expect(faults).toContainEqual(expect.stringContaining(wanted));
    expect(faults.filter((fault) => !fault.includes('sese.ins.001.03'))).toEqual([]);
  });

  test('it also looks inside values, and at the names in the differences', () => {
    const careless = DIFFERENCES.replace('code: Id/MmbCd', 'cod: Id/MmbCd').replace(', currency: Ccy', '');
    const { faults } = check(ownLayout(`${careless}sese.inz.001.03: {}`));
    for (const wanted of [
      'has no KDPWMmbId in Pties/DlvrgAgt, for agent.code. The most similar paths are: Id/MmbCd',
      'has no @Ccy in Terms/Cash, for money.currency',
      'No row fills Terms/Cash/Ccy',
      'agent: There is no piece cod. Did you mean code?',
      'There is no table for sese.inz.001.03. Did you mean sese.ins.001.03?',
    ])
      expect(faults).toContainEqual(expect.stringContaining(wanted));
  });

  test('an exported table that is edited names every other message that the edit breaks', () => {
    const mappings = scratchFolder();
    vistula(['mappings', 'export', mappings, 'sese.ins']);
    const terms = join(mappings, 'shared/terms.yaml');
    writeFileSync(terms, readFileSync(terms, 'utf8').replace('$trade/ISIN', '$trade/Isin'));
    expect(vistula(['mappings', 'export', mappings]).stdout).toContain('terms.yaml already exists');
    const broken = check({ mappings }).faults.map(
      (fault) => /schema of (\S+) has no \S+Isin/.exec(fault)?.[1],
    );
    expect(broken).toEqual(expect.arrayContaining(['sese.ins.001.03', 'sese.sts.001.05']));
  });

  test("an instruction is written in the user's layout, and reads as the same in ours", async () => {
    const options = { ...ownLayout(), market: projectPath('fixtures/market.yaml') };
    const ours = delivery({ ref: 'OWN-LAYOUT-1', seller: '0901', buyer: '0902' });
    const theirs = textOf('examples/kdpw-schemas/deliver.xml');
    expect((await parse(theirs, options))[0].message).toEqual((await parse(ours))[0].message);
    const { output } = await convert(theirs, { ...options, to: 'kdpw' });
    expect(output.replace(/\s/g, '')).toBe(theirs.replace(/\s/g, ''));
  });

  test("a refusal finds the reference under the user's name for it", async () => {
    const broken = textOf('examples/kdpw-schemas/deliver.xml').replace('>100<', '>many<');
    expect((await validate(broken, ownLayout())).messages).toMatchObject([
      { ref: 'OWN-LAYOUT-1', valid: false },
    ]);
  });

  test('the manual lists every codec with its group', () => {
    const rows = textOf('docs/kdpw-schemas.md')
      .split('\n')
      .map((line) => line.split('|'));
    for (const [name, { group }] of Object.entries(KDPW_CODECS)) {
      const row = rows.find((cells) => cells[1]?.includes(`\`${name}\``));
      expect([name, /`(\w+)`:/.exec(row[3])?.[1]]).toEqual([name, group]);
    }
  });

  test("no element that only kdpw XML has is named in the code's strings", () => {
    const namesIn = (folder) =>
      readdirSync(projectPath(folder), { recursive: true })
        .filter((file) => /\.(xsd|yaml)$/.test(file))
        .flatMap((file) => textOf(`${folder}/${file}`).match(/\b[A-Z]\w*[a-z]\w*\b/g) ?? []);
    const ofIso = new Set(namesIn('schemas/iso20022'));
    const declared = readdirSync(projectPath('schemas/kdpw')).flatMap((file) =>
      Array.from(
        textOf(`schemas/kdpw/${file}`).matchAll(/(?:element|attribute) name="([A-Z]\w*[a-z]\w*)"/g),
        ([, name]) => name,
      ),
    );
    const own = new RegExp(
      `['"](${[...new Set(declared)].filter((name) => !ofIso.has(name)).join('|')})['"]`,
      'g',
    );
    // The reports of fails are auth.100 and auth.101, whose schemas are not among ours.
    const found = readdirSync(projectPath('src/formats'), { recursive: true })
      .filter((file) => file.endsWith('.ts') && !file.endsWith('fail-reports.ts'))
      .flatMap((file) => textOf(`src/formats/${file}`).match(own) ?? []);
    expect(found).toEqual(["'KDPWDocument'"]);
  });
});

describe('a folder of official schemas', () => {
  const NAMESPACE = 'urn:iso:std:iso:20022:tech:xsd:camt.999.001.01';
  const schema = (
    length,
  ) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="${NAMESPACE}" elementFormDefault="qualified">
    <xs:element name="Document"><xs:complexType><xs:sequence>
      <xs:element name="Id"><xs:simpleType><xs:restriction base="xs:string"><xs:maxLength value="${length}"/></xs:restriction></xs:simpleType></xs:element>
      <xs:element name="Envlp" minOccurs="0"><xs:complexType><xs:sequence><xs:any processContents="lax"/></xs:sequence></xs:complexType></xs:element>
    </xs:sequence></xs:complexType></xs:element></xs:schema>`;
  const message = (content) => `<Document xmlns="${NAMESPACE}">${content}</Document>`;
  const verdictsIn = async (files, text) => (await validate(text, { schemas: folderOf(files) })).messages;

  test.each([
    ['camt.999.001.01.xsd', schema(4)],
    ['Cash Management/camt.999.001.01_1 (2).XSD', schema(4)],
    ['saved.xsd', Buffer.from(`\uFEFF<?xml version="1.0" encoding="UTF-16"?>${schema(4)}`, 'utf16le')],
  ])('%s checks a message that no table maps', async (name, content) => {
    const text =
      message('<Id>€</Id>') + message('<Id>TOO LONG</Id>') + message('<Id>A</Id><Envlp><x/></Envlp>');
    expect(await verdictsIn({ [name]: content }, text)).toMatchObject([
      { type: 'camt.999.001.01', valid: true },
      { valid: false, errors: [{ code: 'X001', path: '/Document/Id' }] },
      { valid: true, unchecked: ['/Document/Envlp'] },
    ]);
  });

  test('without it the type is not known, and two that differ are not guessed between', async () => {
    expect((await validate(message('<Id>A</Id>'))).messages[0].errors[0].code).toBe('X003');
    await expect(verdictsIn({ 'a.xsd': schema(4), 'b.xsd': schema(5) }, message(''))).rejects.toThrow(
      /a\.xsd, .*b\.xsd/,
    );
  });
});

describe('a verdict on XML', () => {
  const instruction = delivery({ ref: 'A', seller: '0903', buyer: '0902' });

  test('names no unchecked part of a translated message but its supplementary data', async () => {
    const extended = instruction.replace(
      '</SctiesSttlmTxInstr>',
      '<SplmtryData><Envlp><a/></Envlp></SplmtryData>$&',
    );
    const { messages } = await validate(instruction + extended);
    expect(messages.map(({ unchecked }) => unchecked)).toEqual([
      undefined,
      ['/Document/SctiesSttlmTxInstr/SplmtryData/Envlp'],
    ]);
  });

  test('has the faults of both the header and the document', async () => {
    const broken = instruction.replace('<CreDt>', '<Odd/>$&').replace('<TxId>', '<Odd/>$&');
    const { errors } = (await validate(broken)).messages[0];
    expect(errors.map(({ path }) => path.split('/')[1])).toEqual(['AppHdr', 'Document']);
  });

  test("counts the line inside a syntax error's text in the file", async () => {
    const text = `${instruction}\n\n\n${instruction.replace('<TxId>', '\n<Open>\n$&')}`;
    const [error] = (await validate(text)).messages[1].errors;
    expect(error.text).toContain(`Open line ${text.split('\n').indexOf('<Open>') + 1} `);
  });
});
