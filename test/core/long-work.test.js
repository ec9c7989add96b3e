import { TestClearingHouse } from '../support/energy-clearing.js';

const APRIL = 'BASE_M-04-27';

test('a close-out lets the process attend to other things after each unit', () => {
  const house = new TestClearingHouse();
  house.announce(APRIL, 450);
  house.trade(APRIL, 5, 450);
  for (let count = 0; count < 5; count += 1) house.trade(APRIL, 1, 200, { buyer: '0913', seller: '0913' });

  const { rules, dispatcher } = house;
  const closedSoFar = () =>
    dispatcher.outgoing.filter(({ recipient, body }) => recipient === '0912' && body.includes('"CLSD"'))
      .length;
  const closedAtPauses = new Set();
  house.rules = {
    ...rules,
    *fire(event, context) {
      for (const steps = rules.fire(event, context); !steps.next().done; yield)
        closedAtPauses.add(closedSoFar());
    },
  };
  house.advance('2027-03-02T14:01');
  // Each unit has lost 250 x 720 = 180,000, and the member has 600,000, so none of the five can stay.
  expect([...closedAtPauses]).toEqual([0, 1, 2, 3, 4, 5]);
});
