// The console on a hub that is not the demo: the operator's key is secret, a rule throws, and a member gets files.
import { hash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ConsoleUser, launchChromium } from '../support/browser.js';
import { demoMarket, TestHub } from '../support/hub.js';
import { delivery } from '../support/messages.js';
import { eventually, freePort, scratchFolder } from '../support/processes.js';

let hub, browser, user, page;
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
  user = await ConsoleUser.open(browser, hub.url);
  ({ page } = user);
});
afterEach(() => expect(user.faults.splice(0)).toEqual([]));
afterAll(() => Promise.all([browser?.close(), hub?.stop()]));

test('it asks for a key, refuses a wrong one, and then shows the page that was asked for', async () => {
  await user.go('messages');
  await user.signIn('guess');
  await user.sees('The hub does not accept that key');
  await user.screenshot('sign-in');
  await user.signIn('secret');
  await user.sees('No message fits.');
  expect(await page.getByLabel('Act as').count()).toBe(0);
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

test.each([
  ['', 'Nothing has been due to settle'],
  ['instructions', 'No instruction has come yet.'],
  ['positions?q=nothing', 'Nothing here fits the filter.'],
  ['sandbox', 'This page is for the operator of a hub that was started with --sandbox.'],
  ['coupled-auctions?day=2027-02-01', 'not held'],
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
  await user.go(place);
  await expect(user.sees(text)).resolves.toBeUndefined();
});

test('a new message appears by itself, and its text is never markup', async () => {
  await user.go('messages?direction=in');
  await user.sees('No message fits.');
  const markup = '<img src=x onerror=alert(1)>';
  await hub.send('0903', sale(markup.replace('<', '&lt;'), '0903'));
  expect((await user.rows('Latest first', 1))[0][4]).toBe(markup);
  await page.locator('.row-link').click();
  for (const panel of ['Fields', 'Conversation']) await user.sees(markup, user.panel(panel));
  await hub.call('0903', '/v1/messages?wait=true', `<script>alert(2)</script>`);
  await user.go('messages?status=X003&direction=in');
  await page.locator('.row-link').click();
  await user.sees('<script>alert(2)</script>', user.panel('Text'));
  expect(await page.locator('main img, main script').count()).toBe(0);
});

test('the content policy lets nothing in from elsewhere, and no text become markup', async () => {
  const policy = (await fetch(hub.url)).headers.get('content-security-policy');
  expect(policy).toContain("default-src 'none'");
  expect(policy).not.toMatch(/unsafe|https?:|data:|\*/);
  await expect(page.evaluate(() => (document.createElement('p').innerHTML = '<b>text</b>'))).rejects.toThrow(
    'TrustedHTML',
  );
  await eventually('the report of it', () => user.faults.splice(0).length > 0);
});

test('a message is sent again, to the folder of its member', async () => {
  const pushed = () => readdirSync(join(files, '0902', 'out')).filter((name) => name.endsWith('.fin')).length;
  await hub.send('0902', sale('ONCE'));
  await eventually('the first file', () => pushed() === 1);
  await user.go('messages/outbox-0902-1');
  await user.click('Resend');
  await user.sees('Messages 1 to 1 go out again by files');
  await eventually('the second file', () => pushed() === 2);
});

test('a parked message is listed, outlasts a lost hub, and is reprocessed', async () => {
  await user.go('');
  await hub.send('0902', sale('BOOM'));
  await user.sees('A fault that the test put in', user.panel('Parked'));
  await user.click('Reprocess');
  await user.sees('has failed again, and is parked as', page.getByRole('alert'));
  await hub.stop();
  await user.sees('The hub does not answer.');
  await user.screenshot('overview-trouble');
  await user.go('codes?q=LACK');
  await user.sees('The hub does not answer.', user.panel('Statuses'));
  await hub.restart({ throwOn: undefined });
  await user.sees('You lack the securities');
  await page.getByRole('alert').waitFor({ state: 'detached' });
  await user.go('');
  await user.click('Reprocess');
  await user.sees('Nothing is parked.');
  expect((await hub.instructions('0902', 'ref=BOOM')).map(({ status }) => status)).toEqual(['NMAT']);
});

test('a stalled hub turns the light red, and the page is fresh soon after it', async () => {
  await user.go('instructions?ref=AFTER');
  await user.sees('Nothing here fits the filter.');
  hub.process.child.kill('SIGSTOP');
  await page
    .locator('.now .dot.bad')
    .waitFor()
    .finally(() => hub.process.child.kill('SIGCONT'));
  await hub.send('0902', sale('AFTER'));
  await user.panel('Latest first').getByText('AFTER').waitFor({ timeout: 10_000 });
  expect(await page.locator('.now .dot.good').count()).toBe(1);
});

test('signing out reaches every tab, and Back shows nothing of the last search', async () => {
  await user.click('Sign out');
  await user.signIn('demo-0902', true);
  await user.go('messages?ref=ONCE');
  await user.go('instructions?ref=ONCE');
  const tab = await page.context().newPage();
  await tab.goto(`${hub.url}/#/instructions/2`);
  await tab.getByRole('button', { name: 'Cancel' }).waitFor();
  await user.click('Sign out');
  await tab.getByRole('button', { name: 'Sign in' }).waitFor();
  expect([tab.url(), page.url()]).toEqual([`${hub.url}/#/instructions`, `${hub.url}/#/instructions`]);
  await tab.close();
  await user.signIn('secret');
  await page.goBack();
  await page.waitForURL(`${hub.url}/#/messages`);
  expect(await page.getByLabel('Reference').inputValue()).toBe('');
});

test("signing out forgets the key and the draft, and a member gets none of the operator's controls", async () => {
  await user.go('workbench');
  await page.getByLabel('Text of the message').fill('private');
  await user.click('Sign out');
  expect(await page.evaluate(() => Object.keys(sessionStorage))).toEqual(['vistula-visit']);
  await user.signIn('demo-0903');
  expect(await page.getByLabel('Text of the message').inputValue()).toBe('');
  await user.go('');
  await user.sees('The operator moves this clock');
  expect([
    await user.panel('Parked').count(),
    await page.getByRole('button', { name: 'Advance' }).count(),
  ]).toEqual([0, 0]);
});
