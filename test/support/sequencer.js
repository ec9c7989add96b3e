/** The tests that start processes take longest. They go first, so that no worker is left to finish one alone. */
const rank = ({ path }) => {
  const index = ['scenarios', 'simulation', '/docs/', '/cli/', '/services/', '/hub/', 'iso20022'].findIndex(
    (part) => path.slice(path.lastIndexOf('/test/')).includes(part),
  );
  return index < 0 ? 99 : index;
};

export default class Sequencer {
  sort(tests) {
    return tests.toSorted((a, b) => rank(a) - rank(b) || a.path.localeCompare(b.path));
  }

  cacheResults() {}
}
