import { execSync, spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { ConsoleUser, launchChromium, OTHER_NAME } from '../support/browser.js';
import { eventually, projectPath } from '../support/processes.js';

let demo, browser, user, page;
const sample = (name) => readFileSync(projectPath(`fixtures/messages/${name}`), 'utf8');

beforeAll(async () => {
  demo = spawn(process.execPath, [projectPath('dist/cli/main.js'), 'demo', '--port', '0'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  let output = '';
  demo.stdout.on('data', (chunk) => (output += chunk));
  browser = await launchChromium();
  const [url] = await eventually('the demo', () => output.match(/http:\/\/[\d.:]+\d/), 150);
  user = await ConsoleUser.open(browser, url);
  ({ page } = user);
});
afterEach(() => expect(user.faults.splice(0)).toEqual([]));
afterAll(() => {
  demo.kill();
  return browser?.close();
});

async function actAs(code) {
  await page.getByLabel('Act as').selectOption(code);
  await page.locator('.panel').first().waitFor();
}

test.each([
  ['', 2, ['Mon 2027-03-01 09:00', 'fund-adjustment', 'Nothing is parked']],
  ['messages', 0, ['cover-status']],
  ['forwards', 0, ['MT543 → sese.023.001.12', 'MACH', 'No recipient has refused a message']],
  ['forwards/1', 0, ['Forwarded MT543 ABROAD', 'sese.024.001.13 → MT548']],
  ['instructions', 0, ['It needs 70 of PLWISLA00012, and account 09040001 has 0.']],
  ['positions', 0, ['Młyny nad Notecią', 'PLED']],
  ['corporate-actions', 0, ['4 for 1', '2 for 1', 'None has been refused.']],
  ['income', 0, ['PLN 2.50, less 19% tax', 'Payments of WISLA-DVCA-1']],
  ['claims', 0, ['No trade or loan has given a claim.']],
  ['loans', 0, ['TPRP.3', 'From 2027-03-05', 'BORROW-1']],
  ['penalties', 0, ['500 × 50.00 × 1 bp', '2027-02']],
  ['collateral', 0, ['OTCL', /500\s000.00/, 'BONDS-IN']],
  ['swaps', 0, ['WIBOR-3M', '4%', 'PA-0902-1', 'POLSTR']],
  ['order-books', 1, ['RDN2_02-03-2027_H01', 'Offers']],
  ['routes', 0, ['receiver ZAMOLULL', 'ISO 20022 2025']],
  ['coupled-auctions?day=2027-03-01', 1, ['TGeBase', '-53.50', '-20 in Q69 to Q80']],
  ['sandbox', 0, ['when (ref LATE-*), then (late 1h)', 'No fault is set.']],
  ['coverage?participant=0901', 0, ['Without a fault', 'Still to meet']],
  ['auctions', 2, ['IRDN24', 'Curves of RDN2_02-03-2027_H01']],
  ['workbench?sample=deliver.fin', 0, ['Valid: MT543', 'sese.023.001.07']],
  ['codes', 0, ['Brakuje ci papierów']],
  ['api?q=hold+instruction', 0, ['POST /v1/instructions/{id}/hold', 'messages[].id']],
])('the demo signs in by itself, and has data on the page "%s"', async (place, charts, texts) => {
  await user.go(place);
  for (const text of texts) await user.sees(text);
  if (charts > 0)
    await page
      .locator('canvas')
      .nth(charts - 1)
      .waitFor();
  await page.locator('[aria-busy]').first().waitFor({ state: 'detached' });
  expect([await page.locator('canvas').count(), await page.getByRole('alert').count()]).toEqual([charts, 0]);
  await user.screenshot(place.split('?')[0].replace('/', '-') || 'overview');
});

test('under a name that is not loopback, the demo asks for a key', async () => {
  const other = await ConsoleUser.open(browser, user.url.replace('127.0.0.1', OTHER_NAME));
  await other.go('');
  await other.page.getByRole('button', { name: 'Sign in' }).waitFor();
  expect([await other.page.evaluate(() => sessionStorage.length), other.faults]).toEqual([0, []]);
  await other.page.context().close();
});

test('a search is typed with the keyboard alone, and its link shows the same to another', async () => {
  await user.go('');
  await user.panel('Traffic').waitFor();
  await page.keyboard.type('gm');
  await user.panel('Latest first').waitFor();
  await page.keyboard.type('/SHORT');
  const rows = await user.rows('Latest first', 4);
  expect(rows.map((row) => row.at(-1))).toEqual(['PEND/LACK', 'MACH', 'PACK NMAT/CMIS', '']);

  const other = await ConsoleUser.open(browser, user.url, { colorScheme: 'dark' });
  await other.page.goto(page.url());
  expect(await other.rows('Latest first', 4)).toEqual(rows);
  await other.screenshot('messages-dark');
  await other.page.context().close();

  for (const key of ['Escape', 'j', 'j', 'k', 'Enter']) await page.keyboard.press(key);
  await user.sees('You lack the securities', user.panel('Fields'));
});

test('a message is shown raw and in the other formats, inside its conversation', async () => {
  await user.go('messages/outbox-0904-4');
  await user.sees(':24B::PEND//LACK', user.panel('Text'));
  await user.sees('BUY-70', user.panel('Conversation'));
  await user.screenshot('message');
  for (const [format, text] of [
    ['ISO 20022', '<Cd>LACK</Cd>'],
    ['kdpw XML', 'urn:kdpw:xsd:sese.sts'],
  ]) {
    await user.click(format);
    await user.sees(text, user.panel('Text'));
  }
  await user.panel('Conversation').getByText('MT543').click();
  await user.sees(':20C::SEME//SHORT', user.panel('Text'));
  expect(page.url()).toMatch(/#\/messages\/depository-\d+$/);
});

test('an unmatched instruction shows both sides, with the difference marked', async () => {
  await user.openInstruction('MILLS-1');
  const marked = await user.panel('Both sides').locator('[data-mark=differs] td').allInnerTexts();
  expect(marked).toEqual(['Quantity', '500', '550', '≠ differs']);
  await user.sees('MT541', user.panel('Conversation'));
  await user.screenshot('instruction');
});

test('codes are found as one types, in Polish without its letters', async () => {
  await user.go('codes');
  await page.getByLabel('Code or words').pressSequentially('brakuje ci papierow');
  await user.sees(/^\d found$/);
  await page.waitForURL(/papierow$/);
  await page.locator('[aria-busy]').waitFor({ state: 'detached' });
  const meanings = await user.panel('Statuses').locator('tbody td:nth-child(3)').allInnerTexts();
  expect(meanings).toEqual(
    expect.arrayContaining(['You lack the securities', 'The other side lacks the securities']),
  );
});

test('the theme follows the system until it is chosen, and the choice lasts', async () => {
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  await user.go('');
  const light = await background();
  await user.click('Dark');
  await page.reload();
  await page.locator('canvas').nth(1).waitFor();
  expect(await background()).not.toBe(light);
  await user.screenshot('overview-dark');
  await user.click('Light');
  await eventually('the light theme', async () => (await background()) === light);
});

test('the workbench marks an error on its line, and reports what a conversion loses', async () => {
  await user.go('workbench');
  await page
    .getByLabel('Text of the message')
    .fill(sample('deliver.fin').replace('SETT//20270301', 'SETT//20270231'));
  await user.sees(/^Line 8: X\d{3}/);
  expect(await page.locator('.editor mark').getAttribute('data-line')).toBe('8');
  await user.screenshot('workbench-error');

  // As Notepad saves it: UTF-16, with a byte order mark.
  const bytes = [
    ...Buffer.from(`\ufeff${sample('two-deliveries.xml').replace('UTF-8', 'UTF-16')}`, 'utf16le'),
  ];
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(content)], 'two.xml'));
    return transfer;
  }, bytes);
  await page.getByLabel('Text of the message').dispatchEvent('drop', { dataTransfer });
  await user.sees('Valid: 2 messages');
  expect(await page.getByLabel('Text of the message').inputValue()).toContain('Fundusz Źródło');
  await user.click('ISO 15022');
  await user.sees('Fundusz Zrodlo', user.panel('Converted').locator('.source'));
  await user.sees('Źródło', user.panel('Converted').locator('table'));
});

test('the workbench shows what its address names, keeps a draft over a reload, and chooses the release', async () => {
  const text = page.getByLabel('Text of the message');
  await user.go('messages/outbox-0904-4');
  await user.click('Open in the workbench');
  await user.sees('Valid: MT548');
  await text.fill(sample('deliver.fin'));
  await page.reload();
  await user.sees('Valid: MT543');
  expect(page.url()).toMatch(/#\/workbench$/);
  await page.getByLabel('Release').selectOption('2025');
  await user.sees('sese.023.001.12', user.panel('Converted'));
  await user.go('messages/outbox-0904-4');
  await user.click('Open in the workbench');
  await user.sees('Valid: MT548');
  await user.go('workbench?message=outbox-0904-9999');
  await user.sees('You have no message');
  expect(await text.inputValue()).toBe('');
});

test('a code on any page leads to its explanation', async () => {
  for (const [place, code, meaning] of [
    ['instructions?ref=SHORT', 'LACK', 'You lack the securities'],
    ['positions', 'PLED', 'Asset status'],
    ['collateral', 'OTCL', 'Collateral balance'],
    ['penalties', 'PREA', 'You have put it on hold'],
  ]) {
    await user.go(place);
    await user.click(code);
    await user.sees(meaning, user.panel('Statuses'));
  }
  expect(page.url()).toMatch(/#\/codes\?q=PREA$/);
});

test('a balance leads to its postings, and a download holds every page of a list', async () => {
  await user.go('positions?participant=0901&q=Wiślana');
  await user.panel('Securities').getByText('PLWISLA00012').click();
  await user.sees('B-2606', user.panel('Postings of Żegluga Wiślana'));
  await user.screenshot('postings');
  const [head, ...postings] = await user.download('Postings');
  expect(head).toBe('Business day;Time;Cause;Reference;Other side;Type;Status;Change');
  expect(postings.reduce((sum, line) => sum + Number(line.split(';').at(-1)), 0)).toBe(9396);
  await user.go('instructions');
  const lines = await user.download('Latest first');
  expect(lines.length).toBeGreaterThan(100);
  expect(lines).toContain('SELL-100;0902 → 0903;PLWISLA00012;100;5000,00;PLN;2027-03-01;STLD;');
});

test('a day that has not traded has no prices, and a date can be typed', async () => {
  await user.go('auctions');
  await user.sees('IRDN24');
  await page.getByLabel('Delivery day').pressSequentially('03152031', { delay: 260 });
  await user.sees('for delivery on 2031-03-15');
  await user.sees('No hour of that day has a price yet.');
  expect(await page.locator('canvas').count()).toBe(0);
});

test('a book is found by its M7 name, is drawn with one price, and goes with a new search', async () => {
  await user.go('order-books?instrument=RDN2_02-03-2027_H01');
  await page.getByLabel('Instrument').fill('20-21_xb');
  expect(await user.rows('Offers', 1)).toEqual([['120.00', '5', '1']]);
  const hasRed = (canvas) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    return data.some((red, at) => at % 4 === 0 && red > 150 && data[at + 1] < 80 && data[at + 3] > 200);
  };
  await eventually('the point', () => page.locator('canvas').evaluate(hasRed));
  await page.getByLabel('Instrument').fill('nothing');
  await user.sees('No such instrument is listed now.');
  expect(await page.locator('canvas').count()).toBe(0);
});

test('the API reference gives a command that works, and tries a route', async () => {
  await user.go('api?route=POST /v1/sandbox/snapshots');
  const command = await page.locator('.command').innerText();
  await user.sees('export VISTULA_KEY=demo-operator');
  const env = { ...process.env, VISTULA_KEY: 'demo-operator', NO_PROXY: '127.0.0.1' };
  expect(JSON.parse(execSync(`${command} -sS`, { env })).name).toBe('example');
  await user.go('api?route=GET /v1/grid/prices');
  await user.click('Try it');
  await user.sees('"price": "357.00"');
  await user.screenshot('api-tried');
});

test('a robot trades, a fault is set and forced, and a snapshot takes it all back', async () => {
  await user.go('sandbox');
  await page.getByLabel('Name').fill('before');
  await user.click('Take a snapshot');
  await user.sees('The market is saved as before.');
  await page.getByLabel('ISIN').fill('PLWISLA00012');
  await page.getByLabel('Lots').fill('3');
  await user.click('Start a trade');
  await user.sees('0907 has sent RT-');
  await page.getByLabel('Code, delay or channel').fill('R004');
  await user.click('Set a fault');
  expect(await user.rows('Faults', 1)).toEqual([['sender 0901', 'reject R004', '1', '0', '', 'Remove']]);
  await user.go('coverage?participant=0901&list=pending-reason');
  await user.click('Force');
  await user.sees('A fault is set that forces');
  await user.go('sandbox');
  await user.rows('Faults', 2);
  await user.click('Restore', page.getByRole('row', { name: 'before' }));
  await user.sees('No fault is set.');
});

test('the operator loads published prices, and a member uploads orders to the coupled auction', async () => {
  await user.go('coupled-auctions?day=2027-03-03');
  await user.sees('Load published prices');
  const prices = Array.from({ length: 24 }, (_, hour) => ({
    time: `2026-01-05T${String(hour).padStart(2, '0')}:00:00+01:00`,
    price: 300,
  }));
  const buffer = Buffer.from(JSON.stringify({ unit: 'PLN/MWh', prices }));
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'day.json', mimeType: 'application/json', buffer });
  await user.sees('The prices of 2026-01-05 now stand for the rest of the market on 2027-03-03.');
  await user.go('coupled-auctions');
  await actAs('0911');
  await user.sees('Upload orders');
  await page.locator('input[type=file]').setInputFiles(projectPath('fixtures/csv/auction-orders.csv'));
  await user.sees('Orders sent: 4.');
  await user.sees('Block at 480: -20 in Q69 to Q76, -10 in Q77 to Q78', user.panel('Orders'));
  expect(await user.panel('Orders').getByText('STORAGE').count()).toBe(0);
  await page.getByLabel('Auction', { exact: true }).selectOption('IDA1');
  await user.sees('There is no order for that auction.');
  await actAs('operator');
});

test('a sample is sent as its own sender and settles, and a member sees only its own', async () => {
  await user.go('workbench?sample=receive.fin');
  await user.click('Send as 0902');
  await user.sees('STLD', user.panel('Conversation'));
  expect(await user.panel('Conversation').locator('.who').allTextContents()).toEqual(['0902', '0001']);
  await actAs('0902');
  await user.go('positions?participant=0901');
  expect((await user.rows('Cash', 2)).map(([member]) => member)).toEqual([
    '0902 Jantar Bank',
    '0902 Jantar Bank',
  ]);
  await user.go('messages/outbox-0904-4');
  await user.sees('You have no message outbox-0904-4.');
});

test('a member releases, holds and cancels', async () => {
  await user.go('');
  await actAs('0901');
  await user.openInstruction('REPO-1');
  await user.sees('You have put it on hold.');
  await user.click('Release');
  await user.sees('It is matched, and waits for a batch');
  await user.click('Hold');
  await user.sees('You have put it on hold.');
  await user.openInstruction('MILLS-2');
  await user.click('Cancel');
  await user.sees('It was cancelled on request.');
  expect(await page.getByRole('button', { name: 'Hold' }).count()).toBe(0);
});

test('the operator cancels, and advances the clock to an event', async () => {
  await actAs('operator');
  await user.openInstruction('MILLS-1');
  await user.click('Cancel');
  await user.sees('The depository cancelled it.');
  await user.go('');
  await user.click('Choose', page.getByRole('row', { name: '10:30 depository batch' }));
  await user.sees(
    'Advance goes to Mon 2027-03-01 10:30, later today, and cannot go back. It passes 3 events',
  );
  await user.click('Advance');
  await user.sees('Mon 2027-03-01 10:30', page.locator('header'));
  await page.getByLabel('Advance to').fill('2027-03-01T14:15');
  await user.click('Advance');
  await user.sees('Mon 2027-03-01 14:15', page.locator('header'));
  const cells = (column) =>
    user.panel('Coming events').locator(`tbody td:nth-child(${column})`).allInnerTexts();
  await eventually('the coming events', async () => (await cells(1))[0] > 'Mon 03-01 14:15');
  expect(new Set(await cells(2))).toEqual(
    new Set(['depository', 'ccp', 'exchange', 'grid', 'energy-clearing']),
  );
});
