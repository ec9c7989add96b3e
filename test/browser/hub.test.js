// The console on a hub that is not the demo: the operator's key is secret, a rule throws, and a member gets files.
import { hash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Desk, launchChromium } from '../support/browser.js';
import { demoMarket, TestHub } from '../support/hub.js';
import { delivery } from '../support/messages.js';
import { eventually, freePort, scratchFolder } from '../support/processes.js';

let hub, browser, desk, page;
const files = scratchFolder();
const sale = (ref, seller = '0902') => delivery({ ref, seller, buyer: '0904', units: 5 });

beforeAll(async () => {
  const market = demoMarket((all, members) => {
    all.operatorKeySha256 = hash('sha256', 'secret');
    members['0902'].channel = 'files';
  });
  [hub, browser] = await Promise.all([
    TestHub.start({ market, files, throwOn: 'BOOM', port: await freePort() }),
    launchChromium(),
  ]);
  desk = await Desk.open(browser, hub.url);
  ({ page } = desk);
});
afterEach(() => expect(desk.faults.splice(0)).toEqual([]));
afterAll(() => Promise.all([browser?.close(), hub?.stop()]));

async function signIn(key) {
  await page.getByLabel('Key').fill(key);
  await page.keyboard.press('Enter');
}

test('it asks for a key, refuses a wrong one, and then shows the page that was asked for', async () => {
  await desk.go('messages');
  await signIn('guess');
  await desk.sees('The hub does not know that key');
  await desk.screenshot('sign-in');
  await signIn('secret');
  await desk.sees('No message fits.');
  expect(await page.getByLabel('Act as').count()).toBe(0);
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

test.each([
  ['', 'Nothing has been due to settle'],
  ['instructions', 'No instruction fits.'],
  ['corporate-actions', 'No corporate action has been announced.'],
  ['penalties', 'Nothing has failed or matched late.'],
  ['collateral', 'No collateral is required or posted.'],
  ['swaps', 'No swap has been cleared.'],
  ['order-books', 'No order rests in this book.'],
  ['auctions', 'No hour of that day has a price yet.'],
  ['instructions/7', 'You have no instruction 7.'],
  ['messages?from=soon', 'must be a time such as'],
  ['nowhere', 'There is no such page.'],
])('the empty or wrong page "%s" says so', async (place, text) => {
  await desk.go(place);
  await expect(desk.sees(text)).resolves.toBeUndefined();
});

test('a new message appears by itself, and its text is never markup', async () => {
  await desk.go('messages?direction=in');
  await desk.sees('No message fits.');
  const markup = '<img src=x onerror=alert(1)>';
  await hub.send('0903', sale(markup.replace('<', '&lt;'), '0903'));
  expect((await desk.rows('Latest first', 1))[0][4]).toBe(markup);
  await page.locator('.row-link').click();
  for (const panel of ['Fields', 'Conversation']) await desk.sees(markup, desk.panel(panel));
  await hub.call('0903', '/v1/messages?wait=true', `<script>alert(2)</script>`);
  await desk.go('messages?status=X003&direction=in');
  await page.locator('.row-link').click();
  await desk.sees('<script>alert(2)</script>', desk.panel('Text'));
  expect(await page.locator('main img, main script').count()).toBe(0);
});

test('the content policy lets nothing in from elsewhere, and no text become markup', async () => {
  const policy = (await fetch(hub.url)).headers.get('content-security-policy');
  expect(policy).toContain("default-src 'none'");
  expect(policy).not.toMatch(/unsafe|https?:|data:|\*/);
  await expect(page.evaluate(() => (document.createElement('p').innerHTML = '<b>text</b>'))).rejects.toThrow(
    'TrustedHTML',
  );
  await eventually('the report of it', () => desk.faults.splice(0).length > 0);
});

test('a message is sent again, to the folder of its member', async () => {
  const pushed = () => readdirSync(join(files, '0902', 'out')).filter((name) => name.endsWith('.fin')).length;
  await hub.send('0902', sale('ONCE'));
  await eventually('the first file', () => pushed() === 1);
  await desk.go('messages/outbox-0902-1');
  await desk.click('Resend');
  await desk.sees('Messages 1 to 1 go out again by files');
  await eventually('the second file', () => pushed() === 2);
});

test('a parked message is listed, outlasts a lost hub, and is reprocessed', async () => {
  await desk.go('');
  await hub.send('0902', sale('BOOM'));
  await desk.sees('A fault that the test put in', desk.panel('Parked'));
  await hub.stop();
  await desk.sees('The hub does not answer.');
  await desk.screenshot('overview-trouble');
  await hub.restart({ throwOn: undefined });
  await page.getByRole('alert').waitFor({ state: 'detached' });
  await desk.click('Reprocess');
  await desk.sees('Nothing is parked.');
  expect((await hub.instructions('0902', 'ref=BOOM')).map(({ status }) => status)).toEqual(['NMAT']);
});

test("signing out forgets the key and the draft, and a member gets none of the operator's controls", async () => {
  await desk.go('workbench');
  await page.getByLabel('Text of the message').fill('private');
  await desk.click('Sign out');
  expect(await page.evaluate(() => sessionStorage.length)).toBe(0);
  await signIn('demo-0903');
  expect(await page.getByLabel('Text of the message').inputValue()).toBe('');
  await desk.go('');
  await desk.sees('The operator moves this clock');
  expect([
    await desk.panel('Parked').count(),
    await page.getByRole('button', { name: 'Advance' }).count(),
  ]).toEqual([0, 0]);
});
