// Two nodes may push one outbox at the same time, because one that has lost its lease does not know so at once.
import { openDatabase } from '../../dist/store/open.js';
import { beginDelivery, endDelivery } from '../../dist/store/outbox.js';
import { TestHub } from '../support/hub.js';

let database;
beforeAll(async () => {
  const hub = await TestHub.start();
  await hub.stop('SIGTERM');
  database = await openDatabase(hub.options);
});
afterAll(() => database.close());

test('a node that ends its push late does not make new again what its successor has pushed', async () => {
  const paused = await beginDelivery(database, '0903', 5, 100);
  expect(await beginDelivery(database, '0903', 9, 100)).toMatchObject({ delivered: 0, attempted: 5 });
  await endDelivery(database, '0903', paused, 5, 5);
  expect(await beginDelivery(database, '0903', 9, 100)).toMatchObject({ delivered: 5, attempted: 9 });
});

test('what a push never tried stays new, and of pushes that begin together only one takes it for new', async () => {
  await endDelivery(database, '0902', await beginDelivery(database, '0902', 5, 100), 2, 3);
  const cursors = await Promise.all([1, 2, 3, 4].map(() => beginDelivery(database, '0902', 9, 100)));
  expect(cursors.map(({ attempted }) => attempted).sort()).toEqual([3, 9, 9, 9]);
});
