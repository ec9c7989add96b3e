/** A value for a JSON column without its undefined fields, so that it is the same before and after it has been stored. */
export const asStored = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value)) as Value;
