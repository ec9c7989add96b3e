import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { ResourceFolder } from '../../dist/formats/resources.js';
import { parseTable } from '../../dist/formats/yaml.js';
import { SHAPES } from '../../dist/formats/translation/shapes/index.js';
import { tableFaults } from '../../dist/formats/checks/index.js';
import { convert, parse } from '../../dist/index.js';
import { releasedVersions, tablesPath } from '../release/releases.js';
import { translator } from '../support/institution.js';
import { delivery } from '../support/messages.js';
import { folderOf } from '../support/own-layout.js';
import { projectPath, vistula } from '../support/processes.js';

const INSTRUCTION = 'messages/settlement-instruction.yaml';
const own = (file) => readFileSync(projectPath(`mappings/${file}`), 'utf8');
const held = delivery({ ref: 'A', seller: '0902', buyer: '0901' }).replace(':23G:NEWM', ':23G:PREA');

async function faultsOf(files) {
  const error = await parse(held, { mappings: folderOf(files) }).catch((thrown) => thrown);
  return error.message
    .split('\n')
    .slice(1)
    .map((line) => line.trim());
}

test("the package's own tables have no fault", () => {
  expect(tableFaults(translator, () => true, true)).toEqual([]);
});

test('a misspelt field stops the command, and the right name is offered', () => {
  const mappings = folderOf({ [INSTRUCTION]: own(INSTRUCTION).replace('field: hold', 'field: hodl') });
  const { status, stdout, stderr } = vistula(['convert', '-', '--to', 'kdpw', '--mappings', mappings], {
    input: held,
  });
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toContain('The message has no field hodl. Did you mean hold?');
});

test.each([
  ['iso15022: { ref: GENL/SEME }', 'forwarding.yaml, at iso15022.ref: '],
  ['iso15022: { folows: [GENL/LINK/PREV] }', 'folows'],
  ['iso1502: { ref: [GENL/SEME] }', 'iso1502'],
])('the forwarding table %s is refused', async (text, wanted) => {
  expect(await faultsOf({ 'forwarding.yaml': text })).toEqual([expect.stringContaining(wanted)]);
});

test('an empty forwarding table changes nothing', async () => {
  const mappings = folderOf({ 'forwarding.yaml': '# Nothing differs yet.\n' });
  expect(await parse(held, { mappings })).toEqual(await parse(held));
});

test('all faults are told at once', async () => {
  const faults = await faultsOf({
    [INSTRUCTION]: own(INSTRUCTION)
      .replace('GnlInf/SndrMsgRef', 'GnlInf/SndrMsgRf')
      .replace('needs: [isin,', 'needs: [isni,'),
    'shared/terms.yaml': own('shared/terms.yaml').replace('type: place', 'type: plaec'),
    'translation/groups/parties.yaml': own('translation/groups/parties.yaml')
      .replace('LEI: 95L::ALTE text', 'LIE: 95L::ALTE text')
      .replace('20C::PROC text', '20C::PROK text')
      .replace('98a::PROC date', '98a::PROC dat'),
    'releases.yaml': own('releases.yaml').replace('sese.023.001.12', 'sese.023.001.99'),
  });
  for (const wanted of [
    'The schema of sese.ins.001.03 has no GnlInf/SndrMsgRf. The most similar paths are: GnlInf/SndrMsgRef,',
    'The message has no field isni. Did you mean isin?',
    'The codec plaec does not exist. Did you mean place?',
    '"LIE: 95L::ALTE text": No message that uses the row has this element.',
    '"PrcgId: 20C::PROK text": No MT that uses the row has this field.',
    'No shape or group is called dat. Did you mean date?',
    'releases.yaml: sese.023.001.99 is not a known version of an ISO 20022 message.',
  ])
    expect(faults).toContainEqual(expect.stringContaining(wanted));
});

test('an unknown key is a fault', async () => {
  expect(
    await faultsOf({ [INSTRUCTION]: own(INSTRUCTION).replace('needs: [isin,', 'neds: [isin,') }),
  ).toEqual([expect.stringContaining('neds')]);
});

describe('the tables of a release', () => {
  const tablesOf = (version) => JSON.parse(gunzipSync(readFileSync(tablesPath(version))));

  test.each(releasedVersions())('%s: still load, and read and write a held instruction', async (version) => {
    const mappings = folderOf(tablesOf(version));
    expect((await parse(held, { mappings }))[0].message).toMatchObject({
      ref: 'A',
      hold: true,
      quantity: { units: '100' },
    });
    expect((await convert(held, { to: 'iso20022', mappings })).output).toMatch(/<HldInd>\s*<Ind>true</);
  });

  test("1.0.0: govern a conversion where the user has moved an MT's field", async () => {
    const moved = tablesOf('1.0.0')[INSTRUCTION].replace('GENL/20C::SEME', 'GENL/LINK[TRRF]/20C::TRRF');
    const source = held.replace(':16S:GENL', ':16R:LINK\r\n:20C::TRRF//THEIRS\r\n:16S:LINK\r\n$&');
    const { output } = await convert(source, {
      to: 'iso20022',
      mappings: folderOf({ [INSTRUCTION]: moved }),
    });
    expect(output).toContain('<TxId>THEIRS</TxId>');
  });
});

test('no two files of the dictionary, and no two files of groups, define one name', () => {
  const namesIn = (folder, subfolder, namesOf) =>
    folder.list(subfolder, '.yaml').flatMap((file) => namesOf(parseTable(folder.read(file))));
  const types = namesIn(
    new ResourceFolder('schemas'),
    'iso20022/dictionary',
    ({ values, codes, components }) =>
      [values, codes, components].flatMap((section) => Object.keys(section ?? {})),
  );
  const groups = [
    ...namesIn(new ResourceFolder('mappings'), 'translation/groups', Object.keys),
    ...SHAPES.keys(),
  ];
  for (const names of [types, groups])
    expect(names.filter((name, index) => names.indexOf(name) < index)).toEqual([]);
});
