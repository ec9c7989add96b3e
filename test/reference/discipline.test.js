import { convert } from '../../dist/index.js';
import { startFailingMarket } from '../support/failing-market.js';
import { demoMarket } from '../support/hub.js';
import { officialFaults, referencePath } from './official.js';
import { readFileSync } from 'node:fs';

test('reports of penalties and of fails pass the official schemas', async () => {
  const hub = await startFailingMarket({
    market: demoMarket((_, members) => (members['0904'].lei = '259400KOTWICA0000016')),
  });
  try {
    await hub.advance('2027-04-20T09:00');
    const reports = (await hub.outbox('0903'))
      .filter(({ type }) => type.startsWith('semt.044'))
      .map(({ body }) => body);
    for (const period of ['2027-03', '2027-01', '2027'])
      reports.push(await hub.ok('operator', `/v1/operator/fail-reports/${period}?format=iso20022`));
    expect(reports.flatMap(officialFaults)).toEqual([]);
    for (const part of ['<Cd>MNTH</Cd>', '<Cd>DAIL</Cd>', '<HghstInVol>', '<AnlAggt>'])
      expect(reports.join('')).toContain(part);
  } finally {
    await hub.stop();
  }
});

test("another depository's MT537 with penalties converts to a valid semt.044", async () => {
  const { output } = await convert(readFileSync(referencePath('corpus/mt/537_01.fin')), { to: 'iso20022' });
  expect([officialFaults(output), output]).toEqual([[], expect.stringContaining('211130067807953')]);
});
