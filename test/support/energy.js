import { readMarket } from '../../dist/formats/market-file.js';
import { projectPath } from './processes.js';
import { readBack, TestInstitution } from './institution.js';

/** The energy market, as an object that a test may change. */
export function energyMarket(edit = () => {}) {
  const market = readMarket(projectPath('fixtures/markets/energy.yaml'));
  edit(market);
  return market;
}

/** An energy institution's rules, spoken to in JSON. */
export class TestEnergy extends TestInstitution {
  constructor(institution, clock, edit) {
    super(institution, energyMarket(edit), clock);
  }

  /** Passes the message through its schema, and returns what it sets off, each with its recipient as `to`. */
  tell(from, type, fields) {
    const message = readBack(JSON.stringify({ type, ref: 'REQUEST', ...fields }));
    return this.during(() => this.receive(from, message));
  }

  during(act) {
    const before = this.sent.length;
    act();
    return this.sent.slice(before).map(({ recipient, body }) => ({ ...readBack(body), recipient }));
  }

  /** Moves the clock, and returns what that sets off. */
  until(time) {
    return this.during(() => this.advance(time));
  }

  /** Throws if the command is refused. */
  must(command) {
    return this.during(() => {
      const refusal = this.obey(command);
      if (refusal) throw new Error(refusal);
    });
  }
}

export const verdict = ([{ status, reason }]) => (reason ? `${status}/${reason}` : status);
export const ofKind = (messages, kind) => messages.filter((message) => message.kind === kind);

/** Each as `buyer's ref, seller's ref, quantity, price`. */
export function tradesIn(messages) {
  const sides = ofKind(messages, 'exchange-trade');
  return sides
    .filter(({ side }) => side === 'buy')
    .map(({ tradeId, relatedRef, quantity, price }) => {
      const sale = sides.find((other) => other.tradeId === tradeId && other.side === 'sell');
      return `${relatedRef} ${sale?.relatedRef} ${quantity} ${price}`;
    });
}

/** Seeded choices. */
export function chooser(random) {
  const below = (count) => Math.floor(random() * count);
  return { below, pick: (values) => values[below(values.length)], chance: (share) => random() < share };
}
