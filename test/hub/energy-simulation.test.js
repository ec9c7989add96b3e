import { TestClearingHouse } from '../support/energy-clearing.js';
import { TestExchange } from '../support/exchange.js';
import { TestGrid } from '../support/grid.js';
import { seeds, simulate } from '../support/simulation.js';
import { clearingTraffic, exchangeTraffic, gridTraffic } from '../support/traffic/energy.js';

const distinct = async (database, table, column) =>
  (await database.query(`SELECT DISTINCT ${column} AS value FROM ${table}`)).map(({ value }) => value);

test.each(seeds(1))(
  'seed %i: an exchange that is committed and reloaded acts like one that never is',
  (seed) =>
    simulate({
      seed,
      steps: 2500,
      make: () => new TestExchange('2027-03-22T09:00'),
      traffic: (steady) => exchangeTraffic(seed, steady),
      async inspect(database) {
        // The run proves little unless it went through all of this.
        expect(await distinct(database, 'exchange_trades', 'market')).toEqual(
          expect.arrayContaining(['RDN', 'RPM-OZE', 'XBID']),
        );
        expect(await distinct(database, 'exchange_trades', 'kind')).toEqual(
          expect.arrayContaining(['auction', 'continuous', 'cleared']),
        );
        expect(await distinct(database, 'ida_runs', 'status')).toContain('FINL');
        expect(await distinct(database, 'exchange_statements', 'status')).toContain('PAID');
        expect(await distinct(database, 'exchange_registry', 'action')).toContain('merge');
      },
    }),
);

test.each(seeds(1))('seed %i: so does a grid operator', (seed) =>
  simulate({
    seed,
    steps: 300,
    make: () => new TestGrid('2027-03-26T12:41'),
    traffic: (steady) => gridTraffic(seed, steady),
    inspect: async (database) => expect(await distinct(database, 'grid_days', 'status')).toContain('agreed'),
  }),
);

test.each(seeds(1))('seed %i: and a commodity clearing house', (seed) =>
  simulate({
    seed,
    steps: 600,
    make: () => new TestClearingHouse('2027-03-08T09:00'),
    traffic: (steady) => clearingTraffic(seed, steady),
    async inspect(database) {
      expect(await distinct(database, 'commodity_payments', 'purpose')).toEqual(
        expect.arrayContaining(['delivery', 'closing', 'fee']),
      );
      expect(await distinct(database, 'commodity_figures', 'kind')).toEqual(
        expect.arrayContaining(['poDeeK', 'pledge']),
      );
    },
  }),
);
