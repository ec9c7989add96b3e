import { SHARE } from '../messages.js';

export function disciplineKinds(source) {
  const { pick } = source;

  /** The buyer of the oldest buy-in takes its next step. */
  function buyIn() {
    const ref = source.ref('B');
    return (depository) => {
      const [first] = depository
        .rows('buy_ins')
        .filter(({ stage }) => stage === 'due' || stage === 'started')
        .sort((a, b) => a.id - b.id);
      const receipt = depository
        .rows('instructions')
        .find(({ counterpartId }) => counterpartId === first?.instructionId);
      if (first && receipt)
        depository.receive(first.buyer, {
          kind: 'buy-in-request',
          ref,
          instructionRef: receipt.ref,
          step: first.stage === 'due' ? 'start' : 'finish',
        });
    };
  }

  function price() {
    const prices = [{ isin: SHARE, day: source.day(1), price: pick('48.10', '50', '53.25') }];
    // A correction of a past day needs the database, which only one of the simulation's depositories has.
    return (depository) => depository.obey({ kind: 'set-prices', prices });
  }

  return [
    [2, buyIn],
    [1, price],
  ];
}
