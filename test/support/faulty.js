/** The institution, but its rule throws after doing all its work on any message for which `shouldThrow` holds. */
export function faulty(institution, shouldThrow) {
  return {
    ...institution,
    open(work, codes) {
      const rules = institution.open(work, codes);
      return {
        ...rules,
        *receive(item, context) {
          yield* rules.receive(item, context);
          if (shouldThrow(item, work)) throw new Error('A fault that the test put in');
        },
      };
    },
  };
}
