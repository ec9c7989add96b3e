// Nothing vanishes, and nothing is made up: what does not survive a round trip is named in a report.
import { convert } from '../../dist/index.js';
import { absentFrom, generateIso, generateMt, valuesOfMt, valuesOfXml } from '../support/generated.js';
import { translator } from '../support/institution.js';

const { dictionary, layouts } = translator.whole;
const ROUNDS = Number(process.env.SEEDS ?? 4);
const TYPES = [...dictionary.versions.keys()].filter((type) => !/^(head|semt\.020)/.test(type));

/** Undefined if a leg is refused, which must be for a stated reason, and not for an invalid result. */
async function thereAndBack(text, there, back) {
  const [first] = (await convert(text, there)).messages;
  const [second] = first.body ? (await convert(first.body, back)).messages : [first];
  for (const { code, text: why } of second.errors) expect(`${code} ${why}`).toMatch(/^X100 (?!The result)/);
  return (
    second.body && { result: second.body, middle: first.body, losses: [...first.losses, ...second.losses] }
  );
}

/** Checks the first ROUNDS messages that are not refused. */
async function forConverted(generate, there, back, unexplained) {
  let converted = 0;
  for (let seed = 1; converted < ROUNDS; seed += 1) {
    if (seed > 100 * ROUNDS) throw new Error(`Only ${converted} messages were converted.`);
    const source = generate(seed);
    const trip = await thereAndBack(source, there(seed), back);
    if (!trip) continue;
    converted += 1;
    expect({ seed, unexplained: unexplained(source, trip) }).toEqual({ seed, unexplained: [] });
  }
}

/** A report names a value by quoting it, or by its place. */
function isNamed({ place, text }, losses) {
  const flat = (each) => each.replace(/\s+/g, ' ');
  const quoted = /^[\w/]+$/.test(text) ? text.split('/').at(-1) : flat(text);
  return losses.some(({ field, text: what }) => flat(what).includes(quoted) || place.startsWith(field));
}

/** What an MT says by silence, and what returns with the same meaning in another element. */
function isImplied({ place, text }, others, middle) {
  const standsAt = (pattern) => others.some((each) => pattern.test(each.place) && each.text.includes(text));
  const name = place.split('/').at(-1);
  if (/HldInd(\/Ind)?$|RcncltnInd$/.test(place)) return text === 'false';
  if (name === 'CdtDbtInd') return /^OthrAmts|^SctiesFincgDtls|CollMntrAmt/.test(place);
  if (name === 'Sgn') return true;
  if (name === 'Issr' || name === 'SchmeNm') return standsAt(/(Issr|SchmeNm)$/);
  // The type of the linked instruction says these two.
  if (/^TxDtls\/(SctiesMvmntTp|Pmt)$/.test(place)) return /:13A::LINK\/\/54[0-3]/.test(middle);
  if (name === 'MktIdrCd') return standsAt(/Id\/Desc$/);
  // A chain closes its gaps.
  return /Pty\d|^StgSttlm|Dpstry/.test(place) && standsAt(new RegExp(`(Pty\\d|Dpstry|Sellr|Buyr).*${name}$`));
}

describe.each(TYPES)('%s', (type) => {
  const versions = dictionary.versionsOf(type.slice(0, 8));
  const generate = (seed) =>
    generateIso(dictionary, type, seed, { fullness: [0.3, 0.7][seed % 2], awkward: seed % 3 === 0 });
  const unexplainedIn = (values, others, { losses, middle }) =>
    absentFrom(others, values).filter(
      (value) => !isNamed(value, losses) && !isImplied(value, others, middle),
    );

  test('every value is in the MT or in the report', () =>
    forConverted(
      generate,
      () => ({ to: 'iso15022' }),
      { to: type },
      (source, trip) => unexplainedIn(valuesOfXml(source), valuesOfXml(trip.result), trip),
    ));

  test('every value is in another version or in the report, and none is made up', () =>
    forConverted(
      generate,
      (seed) => ({ to: versions[seed % versions.length] }),
      { to: type },
      (source, trip) => {
        const before = valuesOfXml(source);
        const after = valuesOfXml(trip.result);
        return [...unexplainedIn(before, after, trip), ...unexplainedIn(after, before, trip)];
      },
    ));
});

const STATUSES = {
  INST: ['IPRC//PACK', 'MTCH//NMAT', 'SETT//PEND', 'IPRC//CGEN', 'TPRC//DEND'],
  CAST: ['CPRC//DEND'],
};

describe.each([
  ['MT540', 'NEWM'],
  ['MT543', 'NEWM'],
  ['MT541', 'PREA/COPY'],
  ['MT542', 'CANC'],
  ['MT544', 'NEWM'],
  ['MT547', 'NEWM/DUPL'],
  ['MT545', 'RVSL'],
  ['MT548', 'INST'],
  ['MT548', 'CAST'],
  ['MT578', 'NEWM'],
  ['MT578', 'REMO'],
  ['MT530', 'NEWM'],
  ['MT524', 'NEWM'],
  ['MT508', 'NEWM'],
])('%s %s', (type, purpose) => {
  function generate(seed) {
    const statuses = STATUSES[purpose] ?? ['SETT//PEND'];
    const status = statuses[seed % statuses.length];
    const fixed = { '23G': () => purpose, '24B': () => `:${status.slice(-4)}//LATE` };
    return generateMt(layouts.shape(type), type, fixed, seed).replace(
      /(:16R:STAT\r\n:25D::)[^\r]*/g,
      `$1${status}`,
    );
  }

  test.each(['kdpw', '2025'])(
    'every field comes back from the release %s or is in the report, and none is made up',
    (release) =>
      forConverted(
        generate,
        () => ({ to: 'iso20022', release }),
        { to: 'iso15022' },
        (source, { result, losses }) => {
          const before = valuesOfMt(source);
          const after = valuesOfMt(result);
          // The type of the linked instruction says the movement and the payment, and the other way round.
          const isRestated = ({ place }) =>
            /PREP$|13A::LINK$/.test(place) || (purpose === 'CAST' && /22H/.test(place));
          return [...absentFrom(after, before), ...absentFrom(before, after)].filter(
            (value) => !isNamed(value, losses) && !isRestated(value),
          );
        },
      ),
  );
});
