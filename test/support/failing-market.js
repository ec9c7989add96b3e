import { TestHub } from './hub.js';
import { delivery, receipt } from './messages.js';

/**
 * On 1 March, 0901 sells 100 shares to 0902 for 4,250.00 and delivers. 0904 sells twelve lots of 200 to 0903 for
 * 8,500.00 each and has none. The hub is left on 2 March, before any cut-off.
 */
export async function startFailingMarket(options) {
  const hub = await TestHub.start(options);
  const trades = [
    { seller: '0901', buyer: '0902', units: 100, amount: '4250.00' },
    ...Array(12).fill({ seller: '0904', buyer: '0903', units: 200, amount: '8500.00' }),
  ];
  for (const [index, terms] of trades.entries()) {
    await hub.send(terms.seller, delivery({ ...terms, ref: `D${index}` }));
    await hub.send(terms.buyer, receipt({ ...terms, ref: `R${index}` }));
  }
  await hub.advance('2027-03-02T07:00');
  return hub;
}
