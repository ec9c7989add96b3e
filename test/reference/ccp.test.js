import { ccp } from '../../dist/core/ccp/ccp.js';
import { clearingMarket } from '../support/clearing-house.js';
import { busyMarket, ClearingTraffic } from '../support/clearing-traffic.js';
import { readBack, TestInstitution } from '../support/institution.js';
import { officialFaults } from './official.js';

const TYPES = [
  'secl.001.001.02',
  'secl.002.001.02',
  'secl.003.001.02',
  'secl.004.001.02',
  'secl.007.001.02',
  'secl.010.001.02',
];

test('all the ISO 20022 that simulated traffic makes the clearing house send passes the published schemas', () => {
  const house = new TestInstitution(ccp, clearingMarket(busyMarket));
  const traffic = new ClearingTraffic(5, house);
  const steps = traffic.steps();
  for (let step = 0; step < 1500; step += 1) {
    steps.next().value(house);
    traffic.pass(house.relayed.splice(0));
  }
  const sent = house.sent.filter(({ body }) => body.includes('<AppHdr'));
  expect(new Set(sent.map(({ type }) => type))).toEqual(new Set(TYPES));
  expect(sent.flatMap(({ body }) => officialFaults(body))).toEqual([]);
  // Everything, in whichever format, also passes the hub's own schemas.
  for (const { body } of house.sent) expect(readBack(body).ref).toMatch(/^0010/);
});
