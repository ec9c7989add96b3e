export const dashed = (compact: string): string =>
  `${compact.slice(0, 4)}-${compact.slice(4, 6)}-${compact.slice(6, 8)}`;

/** A time of field 98C or 98E as ISO 8601 writes it, with the offset that it has, or none. */
export function readFinTime(text: string): string {
  const [, fraction, sign, hours, minutes = '00'] =
    /^\d{14}(?:,(\d+))?(?:\/(N?)(\d\d)(\d\d)?)?$/.exec(text) ?? [];
  const zone = hours === undefined ? '' : `${sign ? '-' : '+'}${hours}:${minutes}`;
  const clock = text.slice(8, 14).replace(/(..)(..)/, '$1:$2:');
  return `${dashed(text)}T${clock}${fraction ? `.${fraction}` : ''}${zone.replace(/.00:00/, 'Z')}`;
}

/** The time stays as it was written. 98C has no place for an offset, and the day is not moved for it. */
export function writeFinTime(time: string, tag: string): { text: string; isWhole: boolean } | undefined {
  const [, local, fraction = '', zone = ''] =
    /^(\d{4}-\d\d-\d\dT[\d:]{8})(?:\.(\d+))?(Z|[+-].*)?$/.exec(time) ?? [];
  if (!local) return undefined;
  const digits = local.replace(/\D/g, '');
  const decimals = fraction.replace(/0+$/, '');
  if (tag !== '98E') return { text: digits, isWhole: !decimals && !zone };
  const offset = zone
    .replace('Z', '00')
    .replace(/:00|[:+]/g, '')
    .replace('-', 'N');
  const text = digits + (decimals && `,${decimals.slice(0, 3)}`) + (offset && `/${offset}`);
  return { text, isWhole: decimals.length <= 3 };
}
