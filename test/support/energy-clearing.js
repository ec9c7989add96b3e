import { energyClearing } from '../../dist/core/energy-clearing/energy-clearing.js';
import { TestEnergy, verdict } from './energy.js';

/** The commodity clearing house, with the venue 0950 before it. */
export class TestClearingHouse extends TestEnergy {
  #trades = 0;

  /** `edit` gets its section of the market file. */
  constructor(clock, edit = () => {}) {
    super(energyClearing, clock, (market) => edit(market.energyClearing));
  }

  announce(series, price) {
    this.must({ kind: 'announce-settlement-price', series, price: String(price) });
  }

  /** A member may be `0913/NORTH`, and a price the name of an index. Returns what the venue hears. */
  order(ref, who, side, series, quantity, price) {
    const [member, client] = who.split('/');
    const terms = {
      [typeof series === 'string' ? 'series' : 'schedule']: series,
      [/^[a-z]/.test(price) ? 'index' : 'price']: price,
    };
    return verdict(
      this.tell('0950', 'commodity-order', { ref, member, client, side, quantity, ...terms }).slice(-1),
    );
  }

  trade(series, quantity, price, { buyer = '0912', seller = '0911', ...more } = {}) {
    const ref = `T${(this.#trades += 1)}`;
    const verdicts = [
      this.order(`${ref}B`, buyer, 'buy', series, quantity, price),
      this.order(`${ref}S`, seller, 'sell', series, quantity, price),
      verdict(
        this.tell('0950', 'commodity-trade', {
          ref,
          buyOrder: `${ref}B`,
          sellOrder: `${ref}S`,
          quantity,
          price: /^[a-z]/.test(price) ? undefined : price,
          ...more,
        }),
      ),
    ];
    if (verdicts.join() !== 'COVD,COVD,TRAD') throw new Error(`The trade failed: ${verdicts}`);
    return ref;
  }

  priceOf(series) {
    return Number(this.rows('commodity_series').find((row) => row.series === series).price) / 100;
  }
}
