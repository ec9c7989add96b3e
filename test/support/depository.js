import { depository } from '../../dist/core/depository/depository.js';
import { openingOf } from '../../dist/routing/market-setup.js';
import { messageFrom } from '../../dist/scenario/short-forms.js';
import { demoMarket } from './hub.js';
import { readBack, TestInstitution, translator } from './institution.js';
import { SHARE } from './messages.js';

export const USUAL = {
  isin: SHARE,
  units: 100,
  amount: '5000',
  tradeDate: '2027-02-25',
  settlementDate: '2027-03-01',
  system: 'rtgs',
};

export class TestDepository extends TestInstitution {
  constructor(edit) {
    super(depository, demoMarket(edit));
    for (const participant of this.market.participants) this.obey(openingOf(participant));
  }

  /** In the short form of scenarios. With a `format`, it passes through that format's text first. */
  send(kind, sender, { format, ...terms }) {
    const message = messageFrom(kind, sender, terms, this.directory);
    this.receive(sender, format ? readBack(translator.write(message, {}, format).text) : message, format);
  }

  instruct(sender, terms) {
    const owner = terms.onBehalfOf ?? sender;
    this.send('instruction', sender, { ...USUAL, account: `${owner}0001`, ...terms });
  }

  /** Both sides, as D<name> and R<name>. */
  trade(name, seller, buyer, terms = {}, sellerSays = {}, buyerSays = {}) {
    this.instruct(seller, { ref: `D${name}`, deliverTo: buyer, ...terms, ...sellerSays });
    this.instruct(buyer, { ref: `R${name}`, receiveFrom: seller, ...terms, ...buyerSays });
  }

  give(participant, asset, quantity, account = `${participant}0001`) {
    return this.obey({
      kind: 'adjust-balances',
      adjustments: [{ participant, account, asset, quantity: String(quantity) }],
    });
  }
}
