// A day at an operations desk: what the console says must be so, and a slip of the hand must do no harm.
import { readMarketFiles } from '../../dist/formats/market-includes.js';
import { ConsoleUser, launchChromium } from '../support/browser.js';
import { collateralMessage } from '../support/clearing-house.js';
import { TestHub } from '../support/hub.js';
import { translator } from '../support/institution.js';
import { delivery, kdpwDocument, receipt, seseInsElement, SHARE, sideOf } from '../support/messages.js';
import { OTC_MARKET, SWAP } from '../support/otc.js';

let hub, browser, user, page;
const trade = (ref, units, more) => ({
  seller: '0902',
  buyer: '0903',
  settlementDate: '2027-03-10',
  ref,
  units,
  ...more,
});

beforeAll(async () => {
  const market = readMarketFiles(OTC_MARKET);
  Object.assign(market.ccp.otc, { fixingSource: 'loaded', fixings: {} });
  [hub, browser] = await Promise.all([TestHub.start({ market }), launchChromium()]);
  user = await ConsoleUser.open(browser, hub.url);
  ({ page } = user);
  await user.go('');
});
afterEach(() => expect(user.faults.splice(0)).toEqual([]));
afterAll(() => Promise.all([browser?.close(), hub?.stop()]));

const now = async () => (await hub.ok('operator', '/v1/status')).now.slice(0, 16);

test('a refused message of a file has its own line marked, in its own encoding', async () => {
  const element = (ref, units) => seseInsElement(sideOf(true, trade(ref, units, { seller: '0901' })));
  // In ISO-8859-2, the byte of £ is Ł.
  const file = kdpwDocument('0901', [element('£-1', 1), element('£-2', 2), element('£-3', 'many')]);
  const { body } = await hub.call(
    '0901',
    '/v1/messages?wait=true',
    Buffer.from(file.replace('UTF-8', 'ISO-8859-2'), 'latin1'),
  );
  const [first, second, third] = body.messages;
  await user.go(`messages/${third.id}`);
  await user.sees('Ł-3', user.panel('Text'));
  expect(await page.locator('.faulty').innerText()).toContain('<Unit>many</Unit>');
  expect(await page.locator('.faulty').getAttribute('data-line')).toBe(String(third.error.line));
  for (const [{ id }, ref] of [
    [second, 'Ł-2'],
    [first, 'Ł-1'],
  ]) {
    await user.go(`messages/${id}`);
    await user.sees(ref, user.panel('Text'));
  }
  await user.go('messages?status=rejt&direction=in');
  expect((await user.rows('Latest first', 1))[0].at(-1)).toBe(third.error.code);
});

test('a message in ISO-8859-2 is converted, and only controls that can work are offered', async () => {
  const text = delivery(trade('£', 4, { seller: '0901' })).replace('UTF-8', 'ISO-8859-2');
  const { messages } = await hub.send('0901', Buffer.from(text, 'latin1'));
  await user.go(`messages/${messages[0].id}`);
  await user.click('ISO 20022');
  await user.sees('<TxId>Ł</TxId>', user.panel('Text'));
  expect(await page.getByRole('alert').count()).toBe(0);

  const posting = collateralMessage('TOO-MUCH', '0901', 'PLN', -5, { settlementDate: '2027-02-01' });
  await hub.send('0901', written(posting));
  const asked = page.waitForResponse(/convert\?to=iso15022/);
  await user.go(`messages/outbox-0901-${(await hub.outbox('0901')).length}`);
  await asked;
  expect(await user.panel('Text').getByRole('link').allInnerTexts()).toEqual(['Laid out', 'Raw']);
  expect(await page.getByRole('button', { name: 'Resend' }).count()).toBe(0);
  await user.go('collateral');
  expect((await user.rows('Instructions to post', 1))[0]).toEqual(
    expect.arrayContaining(['TOO-MUCH', expect.stringMatching(/^CAND\//)]),
  );
});

function written(message) {
  const envelope = { sender: { code: message.member }, receiver: { code: '0010' } };
  return translator.write({ ...message, createdAt: '2027-03-01T09:00:00+01:00' }, envelope, 'kdpw').text;
}

test('a second click neither undoes a hold nor repeats it', async () => {
  await hub.send('0902', delivery(trade('TRD_2027_01', 5, { format: 'iso20022' })));
  await page.getByLabel('Act as').selectOption('0902');
  await user.openInstruction('TRD_2027_01');
  const hold = page.getByRole('button', { name: 'Hold' });
  await hold.dblclick();
  await user.sees('You have also put it on hold.');
  await hold.click({ force: true });
  await user.click('Cancel');
  await user.sees('It was cancelled on request.');
  const { messages } = await hub.ok('0902', '/v1/messages?direction=in');
  expect(messages.map(({ ref }) => ref.split('-')[0])).toEqual(['CANCEL', 'HOLD', 'TRD_2027_01']);
});

test('Send after an answer that was cut makes one instruction, and a third Send asks first', async () => {
  await user.go('workbench');
  await page.getByLabel('Text of the message').fill(delivery(trade('CUT', 6)));
  await page.route('**/v1/messages?wait=true', async (route) => (await route.fetch(), route.abort()), {
    times: 1,
  });
  await user.click('Send');
  await user.sees('The hub did not answer, so the request may or may not have been carried out.');
  await page.reload();
  await user.click('Send');
  await user.sees('NMAT/CMIS', user.panel('Conversation'));
  user.agrees = false;
  await user.click('Send');
  user.agrees = true;
  expect(user.questions.at(-1)).toBe('This text has been sent. Send it a second time?');
  expect((await hub.ok('0902', '/v1/messages?direction=in&ref=CUT')).messages).toHaveLength(1);
});

test('an instruction tells of an allegement for another date, and of a request to cancel', async () => {
  await hub.send('0903', receipt(trade('LATER', 6, { settlementDate: '2027-03-11' })));
  await page.getByLabel('Act as').selectOption('0903');
  await user.openInstruction('LATER');
  expect(await user.panel('Both sides').locator('[data-mark=differs] td').allInnerTexts()).toEqual([
    'Settlement date',
    '2027-03-11',
    '2027-03-10',
    '≠ differs',
  ]);
  await user.screenshot('instruction-alleged');
  await page.getByRole('link', { name: 'Allegement' }).click();
  await user.sees('sese.028', user.panel('Latest first'));

  await hub.send('0903', receipt(trade('AGREED', 6)));
  const [{ id }] = await hub.instructions('0902', 'ref=CUT');
  await hub.ok('0902', `POST /v1/instructions/${id}/cancel?wait=true`);
  await user.openInstruction('AGREED');
  await user.sees('0902 has asked to cancel it.');
});

test('the clock goes only where it says, and only once', async () => {
  await page.getByLabel('Act as').selectOption('operator');
  await user.go('');
  const target = page.getByLabel('Advance to');
  const advance = page.getByRole('button', { name: 'Advance' });
  await target.pressSequentially('0315', { delay: 100 });
  await user.sees(
    /Advance goes to Mon 2027-03-15 09:00, in 14 days, and cannot go back. It passes at least \d+ events/,
  );
  await target.press('Backspace');
  await user.sees('Give a whole date and time.');
  await advance.click({ force: true });
  await target.fill('2027-02-01T09:00');
  await user.sees('The clock has reached that time.');
  await advance.click({ force: true });
  expect([await target.inputValue(), await now()]).toEqual(['2027-02-01T09:00', '2027-03-01T09:00']);
  await target.fill('2027-03-01T10:00');
  await advance.click();
  await user.sees('The clock has reached that time.');
  await advance.click({ force: true });
  expect(await now()).toBe('2027-03-01T10:00');
});

const FRA = `<fra><buyerPartyReference href="payer"/><sellerPartyReference href="receiver"/>
  <adjustedEffectiveDate id="start">2027-03-04</adjustedEffectiveDate><adjustedTerminationDate>2027-06-04</adjustedTerminationDate>
  <paymentDate><unadjustedDate>2027-03-04</unadjustedDate><dateAdjustments><businessDayConvention>NONE</businessDayConvention></dateAdjustments></paymentDate>
  <fixingDateOffset><periodMultiplier>-2</periodMultiplier><period>D</period><dayType>Business</dayType><businessDayConvention>NONE</businessDayConvention>
    <businessCenters><businessCenter>PLWA</businessCenter></businessCenters><dateRelativeTo href="start"/></fixingDateOffset>
  <dayCountFraction>ACT/365.FIXED</dayCountFraction><calculationPeriodNumberOfDays>92</calculationPeriodNumberOfDays>
  <notional><currency>PLN</currency><amount>5000000</amount></notional><fixedRate>0.0375</fixedRate>
  <floatingRateIndex>PLN-WIBOR-WIBO</floatingRateIndex><indexTenor><periodMultiplier>3</periodMultiplier><period>M</period></indexTenor>
  <fraDiscounting>ISDA</fraDiscounting></fra>`;

test('an FRA shows its terms, and no value until it has been valued', async () => {
  for (const member of ['0901', '0902'])
    await hub.send(
      member,
      written(
        collateralMessage('DEPOSIT', member, 'PLN', 100_000, {
          balanceType: 'OTCL',
          settlementDate: '2027-03-01',
        }),
      ),
    );
  const [payer, receiver] = Array.from(
    SWAP.matchAll(/(?:payer|receiver)PartyReference href="(\w+)"/g),
    ([, id]) => id,
  );
  await hub.send(
    '0970',
    SWAP.replace(
      /<swap>.*<\/swap>/s,
      FRA.replace('"payer"', `"${payer}"`).replace('"receiver"', `"${receiver}"`),
    ),
  );
  await user.go('swaps?participant=0901');
  expect((await user.rows('Trades', 1))[0].slice(4)).toEqual([
    '5 000 000',
    'FRA at 3.75%',
    'WIBOR-3M',
    '2027-03-04 to 2027-06-04',
    'live',
    '',
    'Not yet',
  ]);
});

test('a hold and an instruction that wait for opening time are shown', async () => {
  await hub.advance('2027-03-01T23:00');
  await hub.send('0903', receipt(trade('NIGHT', 8, { settlementDate: '2027-03-01' })));
  await page.getByLabel('Act as').selectOption('0903');
  await user.go('instructions');
  await user.sees('NIGHT', user.panel('Waiting for opening time'));
  await user.openInstruction('LATER');
  await user.click('Hold');
  await user.sees(/A request to hold it waits for opening time, Tue 2027-03-02/);
  expect(await page.getByRole('button', { name: 'Hold' }).isDisabled()).toBe(true);
});

test('a valuation that has stopped says so, and a late match shows each day and the net', async () => {
  await hub.advance('2027-03-03T10:00');
  await hub.send('0902', delivery(trade('SLOW', 8, { settlementDate: '2027-03-01' })));
  await hub.advance('2027-03-04T10:00');
  await page.getByLabel('Act as').selectOption('0902');
  await user.go('swaps');
  const [status, , valued] = (await user.rows('Trades', 1))[0].slice(-3);
  expect([status, valued]).toEqual([
    'stopped',
    expect.stringMatching(/^Not since 2027-03-0[12]: The fixing of WIBOR-3M for 2027-03-02 is missing/),
  ]);
  await user.screenshot('swaps-stopped');
  await user.go('penalties');
  // 8 x 50.00 x 1 bp, for Monday and for Tuesday.
  for (const day of ['01', '02']) await user.sees(`2027-03-${day}: 8 × 50.00 × 1 bp = 0.04`);
  expect((await user.rows('By month', 1))[0].slice(2)).toEqual([
    'Not cleared',
    'accruing',
    'PLN',
    '0.08',
    '0.00',
    '-0.08',
    '0.00',
    '',
  ]);
});

test("a member is not offered to cancel the clearing house's instruction", async () => {
  const parties = { buyer: { member: '0902' }, seller: { member: '0901' } };
  await hub.send('0950', {
    type: 'venue-trade',
    ref: 'T',
    placeOfTrade: 'XWAR',
    isin: SHARE,
    quantity: { units: '1' },
    price: '50',
    ...parties,
  });
  await hub.advance('2027-03-08T09:00');
  const { id } = (await hub.instructions('0902')).find(({ origin }) => origin === 'ccp');
  await user.go(`instructions/${id}`);
  await user.panel('Timeline').waitFor();
  expect(await user.panel('Instruction').getByRole('button').allInnerTexts()).toEqual(['Hold', 'Release']);
});
