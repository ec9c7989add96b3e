import { exchange } from '../../dist/core/exchange/exchange.js';
import { TestEnergy } from './energy.js';

export const H08 = 'RDN3_03-03-2027_H08';

/** By default on Monday 1 March 2027 at 09:00, when Wednesday's power trades continuously. */
export class TestExchange extends TestEnergy {
  constructor(clock, edit) {
    super(exchange, clock, edit);
  }

  /** `terms` are like `buy 10 @ 200`, or `buy 10` without a limit. */
  order(from, ref, terms, more = {}) {
    const [side, quantity, , price] = terms.split(' ');
    const portfolio = from === '0913' ? 'OWN' : undefined;
    const instrument = this.instrument ?? H08;
    return this.tell(from, 'exchange-order', { ref, instrument, side, quantity, price, portfolio, ...more });
  }

  change(from, orderRef, action, more = {}) {
    return this.tell(from, 'exchange-order-change', { orderRef, action, ...more });
  }

  openRefs() {
    return this.rows('exchange_orders')
      .sort((a, b) => a.id - b.id)
      .map(({ ref }) => ref);
  }
}
