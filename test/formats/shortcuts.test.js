// Each quick way gives what the plain way does.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { outlineOf } from '../../dist/formats/outline.js';
import { Translator } from '../../dist/formats/translator.js';
import { readTree } from '../../dist/formats/xml/tree.js';
import { loadXsdEngine } from '../../dist/formats/xml/xsd-engine.js';
import { scanTree } from '../../dist/formats/xml/scan.js';
import { convert, validate } from '../../dist/index.js';
import { delivery } from '../support/messages.js';
import { projectPath, runScript, scratchFolder } from '../support/processes.js';
import { postingsDocument } from '../support/statements.js';

const mt543 = (ref) => delivery({ seller: '0902', buyer: '0903', format: 'iso15022', ref });

test('the scanner reads well-formed XML as fast-xml-parser does', () => {
  const name = fc.constantFrom('A', 'p:Bb', 'Żółć', 'constructor', 'x-1.y');
  const space = fc.constantFrom('', ' ', '\n\t');
  const attribute = fc.constantFrom(
    ' Ccy="PLN"',
    "\nb = '>/\"'",
    ' c="&amp;&#x41;"',
    ' xmlns:p="urn:a"',
    ' d=""',
  );
  const text = fc.constantFrom(
    '0901',
    ' ',
    '\n',
    'a>b',
    '&lt;&#322;',
    '<![CDATA[<&amp;]]>',
    '<!-- <A> -->',
    '<?pi "?>',
  );
  const { element } = fc.letrec((tie) => ({
    element: fc
      .tuple(
        name,
        fc.uniqueArray(attribute),
        space,
        fc.array(fc.oneof({ maxDepth: 4 }, text, tie('element')), { maxLength: 4 }),
      )
      .map(([tag, attributes, gap, content]) => {
        const opening = `<${tag}${attributes.join('')}${gap}`;
        return content.length === 0 ? `${opening}/>` : `${opening}>${content.join('')}</${tag}${gap}>`;
      }),
  }));
  fc.assert(
    fc.property(element, (xml) => {
      expect(scanTree(`<?xml version="1.0"?>\n${xml}\n`)).toEqual(readTree(xml));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('a message with the same fields as a sound one is still checked for its values', async () => {
  const sound = mt543('A')
    .replace(':97A::SAFE', ':36B::SETT//AMOR/1,\r\n$&')
    .replace('SETT//UNIT', 'SETT//FAMT');
  const rulesBroken = async (text) => (await validate(text)).messages[0].errors.map(({ rule }) => rule);
  expect(await rulesBroken(sound)).toEqual([]);
  expect(await rulesBroken(sound.replace('AMOR', 'UNIT'))).toEqual(['C71']);
  expect(await rulesBroken(sound.replace('SETR//TRAD', 'SETR//ZZZZ'))).toEqual(['K22']);
  const twice = sound.replace(/:97A::SAFE.*\r\n/, '$&$&');
  for (const text of [twice, twice]) expect(await rulesBroken(text)).toEqual(['T89']);
});

test('a field is translated though an earlier message of its type lacked it', async () => {
  const full = readFileSync(projectPath('fixtures/messages/custodian-receive.fin'), 'utf8');
  const translated = async (text) => (await convert(text, { to: 'iso20022' })).messages[0].body;
  expect(await translated(full.replace(/:90.::DEAL.*\r?\n/, ''))).not.toContain('<DealPric>');
  expect(await translated(full)).toContain('<DealPric>');
});

test('threads convert a large file to the same text and reports, also where pages follow', () => {
  const file = join(scratchFolder(), 'many.xml');
  const instructions = Array.from({ length: 2600 }, (_, index) => {
    const text = delivery({ seller: '0902', buyer: '0903', format: 'iso20022', ref: `R${index}` });
    return index % 100 === 99 ? text.replace('<Pmt>', '<Pmt>X') : text;
  });
  const page = (number) => [...postingsDocument(90, { page: number, last: number === 2 })].join('');
  writeFileSync(
    file,
    [...instructions.slice(0, -100), page(1), ...instructions.slice(-100), page(2)].join('\n'),
  );
  // The source waits for the thread, which would otherwise be ready only when the file is over.
  const output = runScript(`
    import { createReadStream } from 'node:fs';
    import { hash } from 'node:crypto';
    import { convertStream, prepareConversion } from './dist/formats/toolkit.js';
    let answers = 0;
    let ready;
    process.on('worker', (worker) => {
      ready = new Promise((resolve) => worker.once('message', resolve));
      worker.on('message', (answer) => (answers += Array.isArray(answer)));
    });
    async function* chunks() {
      for await (const chunk of createReadStream(${JSON.stringify(file)})) yield (await ready, chunk);
    }
    const options = { to: 'iso15022' };
    const runs = [];
    for (const count of [0, 1]) {
      const parts = [];
      for await (const part of convertStream(chunks(), await prepareConversion(options), { count, options }))
        parts.push(part);
      const text = parts.map(({ output }) => output).join('');
      const failed = parts.filter(({ message }) => message?.errors.length > 0).length;
      const pages = text.match(/(?<=:28E:).*/g);
      runs.push({ failed, pages, digest: hash('sha256', JSON.stringify(parts).replace(/\\{2:O.*?\\}/g, '')) });
    }
    console.log(JSON.stringify({ runs, answers }));`);
  const { runs, answers } = JSON.parse(output);
  expect(answers).toBeGreaterThan(0);
  expect(runs[1]).toEqual(runs[0]);
  expect(runs[0].failed).toBe(26);
  expect(runs[0].pages.length).toBeGreaterThan(2);
  expect(runs[0].pages.map((each) => parseInt(each, 10))).toEqual(runs[0].pages.map((_, index) => index + 1));
});

test('a verdict of libxml2 does not depend on the documents before it', async () => {
  const schema = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="A"><xs:complexType>
    <xs:sequence><xs:element name="B" maxOccurs="2"><xs:simpleType><xs:restriction base="xs:string">
      <xs:maxLength value="2"/></xs:restriction></xs:simpleType></xs:element></xs:sequence>
    <xs:attribute name="id" type="xs:ID"/></xs:complexType></xs:element></xs:schema>`;
  const isValid = (await loadXsdEngine()).compile('own.xsd', schema);
  const verdicts = [
    ['<A><B>ż</B></A>', true],
    ['<A id="same"><B>żó</B></A>', true],
    ['<?xml version="1.0" encoding="ISO-8859-1"?><A><B>a</B></A>', true],
    ['<A xmlns:p="urn:p"><B/><B/></A>', true],
    [`<A><B/>${' '.repeat(40_000)}</A>`, true],
    ['<A><B>żół</B></A>', false],
    ['<A><B/><B/><B/></A>', false],
    ['<A p:x="1"><B/></A>', false],
    ['<A xmlns="urn:other"><B/></A>', false],
    ['<A><B>', false],
    ['<A/>', false],
    ['', false],
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...verdicts), { minLength: 10 }), (documents) => {
      expect(documents.map(([xml]) => isValid(xml).length === 0)).toEqual(
        documents.map(([, wanted]) => wanted),
      );
    }),
    { seed: 1, numRuns: 50 },
  );
});

test('a reply is the same when its values have been written before, and so is what it loses', async () => {
  const translator = await Translator.create();
  const party = Object.freeze({ code: '0902', bic: 'BETAPLPWXXX' });
  const status = (account, movement) => ({
    kind: 'settlement-status',
    ref: 'R1',
    createdAt: '2027-03-01T09:00:00+01:00',
    statuses: [{ code: 'MACH', reasons: [] }],
    movement,
    payment: 'against-payment',
    account,
    isin: 'PLVSTLA00011',
    quantity: { units: '1' },
    amount: { currency: 'PLN', value: '5' },
    settlementDate: '2027-03-01',
    transactionType: 'TRAD',
    deliverer: party,
  });
  const write = (message, format, misfitsOnly) => {
    const losses = [];
    const { text } = translator.write(message, { sender: party, receiver: party }, format, losses, {
      misfitsOnly,
    });
    return { text, shortened: losses.filter(({ kind }) => kind === 'shortened') };
  };
  const tooLong = '9'.repeat(40);
  for (const format of ['iso20022', 'kdpw', 'iso20022', 'kdpw']) {
    for (const message of [status('A&B', 'deliver'), status('A&B', 'receive'), status(tooLong, 'deliver')])
      expect(write(message, format, true)).toEqual(write(message, format, false));
  }
  expect(write(status(tooLong, 'deliver'), 'iso20022', true).shortened).toHaveLength(1);
});

test('two replies have one outline if they differ only in what their values say', () => {
  const outline = (xml) => outlineOf('sese.024.001.08', xml);
  const reply = '<A><B>one</B><C/></A>';
  // The low bytes of these two letters are the two angle brackets.
  for (const value of ['two', '\u013C\u013E'])
    expect(outline(reply.replace('one', value))).toBe(outline(reply));
  for (const other of [
    '<A><B>one</B></A>',
    '<A><C/><B>one</B></A>',
    '<A><B></B><C/></A>',
    '<A><B>a longer one</B><C/></A>',
  ])
    expect(outline(other)).not.toBe(outline(reply));
});
