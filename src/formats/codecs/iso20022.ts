import { BIC } from '../../basics/identifiers.ts';
import type { Money, Party, Quantity, Reason, Status } from '../../messages/settlement.ts';
import { type Codec, type Codecs, drop, dropNumber, type Slot, type Writing } from '../mapping/codec.ts';
import { child, type Part, type Shape, take } from '../part.ts';
import { STANDARD_ISSUER, unlistedCode } from '../translation/tree.ts';
import { element, textElement } from '../xml/write.ts';
import { childShape } from '../xml/xsd-shapes.ts';
import {
  joinCode,
  KDPW,
  listOf,
  MARKET_TYPES,
  MIC,
  nameOf,
  POST_TRADE_MARKET,
  reasonFromWire,
  reasonToWire,
  schemeParty,
  shorten,
  splitCode,
  UNNAMED,
} from './common.ts';
import { fitsDigits, moneyCodec, moneyElement, readDecimal, readMoney, XML_CODECS } from './xml.ts';

function readProprietary(part: Part | undefined): string | undefined {
  const id = take(part, 'Id');
  const issuer = take(part, 'Issr');
  return id && joinCode(issuer === STANDARD_ISSUER ? undefined : issuer, id);
}

function proprietary(name: string, value: string, writing: Writing): string {
  const isStandard = writing.standardCodes?.has(value) ?? false;
  const { issuer = isStandard ? STANDARD_ISSUER : KDPW, code } = splitCode(value);
  if (isStandard) writing.lose('changed', name, unlistedCode(code));
  return element(name, textElement('Id', code) + textElement('Issr', issuer));
}

export const readCode = (part: Part | undefined): string | undefined =>
  take(part, 'Cd') ?? readProprietary(child(part, 'Prtry'));

/** `Cd` if the schema lists the code, else `Prtry`. A code that only other versions list is not KDPW's. */
export function codeChoice(value: string, shape: Shape | undefined, writing: Writing): string {
  const list = childShape(shape, 'Cd');
  if (list?.enumeration?.has(value)) return `<Cd>${value}</Cd>`;
  const isListedElsewhere = list?.standardCodes?.has(value) && !writing.standardCodes?.has(value);
  return proprietary('Prtry', isListedElsewhere ? `${STANDARD_ISSUER}/${value}` : value, writing);
}

const code: Codec<string> = {
  read: readCode,
  write: (value, slot, writing) =>
    /^\w{4}$/.test(splitCode(value).code)
      ? element(slot.step.name, codeChoice(value, slot.shape, writing))
      : drop(slot, writing, value, 'is not a four-character code'),
  isRepeatable: true,
};

const count: Codec<string> = {
  read: (part, _slot, reading) => readDecimal(part, reading),
  write: (value, slot, writing) =>
    value.length <= 3
      ? textElement(slot.step.name, value.padStart(3, '0'))
      : drop(slot, writing, value, 'is above 999'),
};

const QUANTITY_TAGS = { units: 'Unit', face: 'FaceAmt', amortised: 'AmtsdVal' } as const;

export const plainQuantity: Codec<Quantity> = {
  read(part, _slot, reading) {
    let quantity: Quantity | undefined;
    for (const kind of ['units', 'face', 'amortised'] as const) {
      const value = readDecimal(child(part, QUANTITY_TAGS[kind]), reading);
      if (value !== undefined) quantity = { ...quantity, [kind]: value };
    }
    return quantity;
  },
  write(quantity, slot, writing) {
    if (quantity.face && quantity.amortised) drop(slot, writing, quantity.amortised, 'is a second quantity');
    return element(slot.step.name, singleQuantity(quantity, slot, writing));
  },
};

/** Debt is stated as a face amount alone, also where the units are known. */
function singleQuantity({ units, face, amortised }: Quantity, slot: Slot, writing: Writing): string {
  const [tag, value = ''] = face ? ['FaceAmt', face] : units ? ['Unit', units] : ['AmtsdVal', amortised];
  const fits = fitsDigits(value, 18, tag === 'Unit' ? 17 : 5);
  return fits ? textElement(tag, value) : dropNumber(slot, writing, value, `does not fit ${tag}`);
}

const quantity: Codec<Quantity> = {
  read: (part, slot, reading) => part.children[0] && plainQuantity.read(part.children[0], slot, reading),
  write(value, slot, writing) {
    const { face, amortised } = value;
    const content =
      face && amortised
        ? element(
            'OrgnlAndCurFace',
            singleQuantity({ face }, slot, writing) + singleQuantity({ amortised }, slot, writing),
          )
        : element('Qty', singleQuantity(value, slot, writing));
    return element(slot.step.name, content);
  },
};

/** A deliverer is credited. The opposite direction is carried as a negative amount. */
const payment: Codec<Money> = {
  read(part, _slot, reading) {
    const money = readMoney(child(part, 'Amt'), reading);
    const usual =
      ((take(part, 'CdtDbtInd') ?? take(part, 'CdtDbt')) === 'CRDT') ===
      (reading.fields.movement === 'deliver');
    return money && !usual && money.value !== '0' ? { ...money, value: `-${money.value}` } : money;
  },
  write({ currency, value }, slot, writing) {
    if (!fitsDigits(value, 18, 5))
      return dropNumber(slot, writing, value, 'has more than 18 digits or 5 decimals');
    const credited = (writing.fields.movement === 'deliver') !== value.startsWith('-');
    const amount = moneyElement('Amt', { currency, value: value.replace('-', '') });
    const tag = childShape(slot.shape, 'CdtDbt') ? 'CdtDbt' : 'CdtDbtInd';
    return element(slot.step.name, amount + element(tag, credited ? 'CRDT' : 'DBIT'));
  },
};

function identity(party: Party, slot: Slot, writing: Writing, schemesAllowed: boolean): string {
  const isBank = childShape(slot.shape, 'Id', 'BICFI') !== undefined;
  if (party.bic && BIC.test(party.bic)) return textElement(isBank ? 'BICFI' : 'AnyBIC', party.bic);
  const scheme = party.code ? { issuer: KDPW, id: party.code } : party.proprietary;
  if (scheme && schemesAllowed)
    return element('PrtryId', textElement('Id', scheme.id) + textElement('Issr', scheme.issuer));
  return element('NmAndAdr', textElement('Nm', nameOf(party, slot, writing) ?? UNNAMED));
}

const party: Codec<Party> = {
  read(part) {
    const id = child(part, 'Id');
    const bic = take(id, 'AnyBIC') ?? take(id, 'BICFI');
    const name = take(id, 'NmAndAdr', 'Nm');
    const account =
      take(part, 'SfkpgAcct', 'Id') ?? take(part, 'CshAcct', 'Prtry') ?? take(part, 'CshAcct', 'IBAN');
    const number = take(id, 'PrtryId', 'Id');
    const found: Party = number ? schemeParty(take(id, 'PrtryId', 'Issr') ?? '', number) : {};
    if (bic) found.bic = bic;
    if (name && name !== UNNAMED) found.name = name;
    if (account) found.account = account;
    return Object.keys(found).length > 0 ? found : undefined;
  },
  write(value, slot, writing) {
    const id = element('Id', identity(value, slot, writing, slot.step.name !== 'Dpstry'));
    return element(slot.step.name, id + element('SfkpgAcct', textElement('Id', value.account)));
  },
  isRepeatable: true,
};

const bank: Codec<Party> = {
  ...party,
  write(value, slot, writing) {
    const account = textElement('Prtry', shorten(value.account ?? '', 34, slot, writing));
    return element(
      slot.step.name,
      element('Id', identity(value, slot, writing, true)) + element('CshAcct', account),
    );
  },
};

const intermediariesOf = ({ cell }: Slot): string =>
  cell.side === 'deliver' ? 'deliveringIntermediaries' : 'receivingIntermediaries';

/** The parties beyond the agent. The last is the row's own, the seller or the buyer, and the others stand between. */
const chain: Codec<Party> = {
  drawsOnOthers: true,
  read(part, slot, reading) {
    const { fields } = reading;
    const earlier = fields[slot.field] as Party | undefined;
    const found = party.read(part, slot, reading);
    if (earlier && found) ((fields[intermediariesOf(slot)] ??= []) as Party[]).push(earlier);
    if (found) fields[slot.field] = found;
    return undefined;
  },
  write(_, slot, writing) {
    const between = (writing.fields[intermediariesOf(slot)] ?? []) as Party[];
    const client = writing.fields[slot.field] as Party | undefined;
    if (between.length === 0 && !client) return '';
    if (between.length > 0 && !client)
      writing.lose(
        'changed',
        intermediariesOf(slot),
        `the custodian ends the chain, as a ${slot.field} would`,
      );
    return (client ? [...between, client] : between)
      .map((each, index) =>
        party.write(each, { ...slot, step: { ...slot.step, name: `Pty${index + 2}` } }, writing),
      )
      .join('');
  },
};

const safekeeper: Codec<Party> = {
  read(part) {
    const bic = take(part, 'TpAndId', 'Id');
    const name = take(part, 'Id', 'Id');
    return bic ? { bic } : name ? { name } : undefined;
  },
  write({ bic, name = '' }, slot, writing) {
    if (bic) writing.lose('assumed', slot.field, `${bic} is taken to be a custodian`);
    const id = textElement('Id', bic ?? shorten(name, 35, slot, writing));
    return element(
      slot.step.name,
      element(bic ? 'TpAndId' : 'Id', `<SfkpgPlcTp>${bic ? 'CUST' : 'SHHE'}</SfkpgPlcTp>${id}`),
    );
  },
};

/** A pool's link. That its instructions settle together is what a pool means. */
const pool: Codec<string> = {
  read(part) {
    const id = take(part, 'Ref', 'PoolId')?.trim();
    if (id && child(part, 'PrcgPos', 'Cd')?.text === 'WITH') take(part, 'PrcgPos', 'Cd');
    return id;
  },
  write: (value, slot, writing) =>
    element(slot.step.name, element('Ref', textElement('PoolId', shorten(value, 35, slot, writing)))),
};

const market: Codec<string> = {
  read(part) {
    const id = take(part, 'Id', 'MktIdrCd') ?? take(part, 'Id', 'Desc');
    const type = child(part, 'Tp', 'Cd');
    if (id && type) type.used = type.text === (MIC.test(id) ? 'EXCH' : 'VARI');
    return id ?? take(part, 'Tp', 'Cd') ?? splitCode(readProprietary(child(part, 'Tp', 'Prtry')) ?? '').code;
  },
  write(value, { step }, writing) {
    if (value === POST_TRADE_MARKET)
      return element(step.name, element('Tp', proprietary('Prtry', value, writing)));
    if (MARKET_TYPES.includes(value)) return element(step.name, `<Tp><Cd>${value}</Cd></Tp>`);
    const [tag, type] = MIC.test(value) ? ['MktIdrCd', 'EXCH'] : ['Desc', 'VARI'];
    return element(step.name, `<Id>${textElement(tag, value)}</Id><Tp><Cd>${type}</Cd></Tp>`);
  },
};

function readReason(part: Part, slot: Slot): Reason[] {
  const found = readCode(child(part, 'Cd')) ?? readProprietary(child(part, 'Rsn'));
  const text = take(part, 'AddtlRsnInf');
  return found || text ? [reasonFromWire(found ?? 'NARR', text, slot)] : [];
}

function writeStatus(name: string, { code: status, reasons }: Status, slot: Slot, writing: Writing): string {
  const shape = childShape(slot.shape, name);
  const text = (reason: Reason): string =>
    textElement('AddtlRsnInf', shorten(reason.text ?? '', 210, slot, writing));
  const free = (reason: Reason): string => proprietary('Rsn', reason.code, writing) + text(reason);
  if (name === 'Prtry') {
    return element(
      name,
      proprietary('PrtrySts', status, writing) +
        reasons.map((reason) => element('PrtryRsn', free(reason))).join(''),
    );
  }
  if (!childShape(shape, 'NoSpcfdRsn')) {
    for (const other of reasons.slice(1)) drop(slot, writing, other.code, 'is one reason too many');
    return reasons[0] ? element(name, free(reasons[0])) : `<${name}/>`;
  }
  const listed = (reason: Reason): string =>
    element(
      'Rsn',
      element('Cd', codeChoice(reasonToWire(reason, slot), childShape(shape, 'Rsn', 'Cd'), writing)) +
        text(reason),
    );
  return element(name, reasons.map(listed).join('') || '<NoSpcfdRsn>NORE</NoSpcfdRsn>');
}

/** The cell's `values` give each status its group and element; any other is proprietary, under PrcgSts. */
export const statuses: Codec<Status[]> = {
  read(group, slot) {
    const [part] = group.children;
    if (!part) return undefined;
    part.used = true;
    take(part, 'NoSpcfdRsn');
    const known = Object.entries(slot.cell.values ?? {}).find(
      ([, path]) => path === `${group.name}/${part.name}`,
    );
    const status = known?.[0] ?? readProprietary(child(part, 'PrtrySts'));
    const listed = part.children.filter((reason) => reason.name === 'PrtryRsn' || child(reason, 'Cd'));
    const reasons = (listed.length > 0 ? listed : [part]).flatMap((reason) => readReason(reason, slot));
    return status ? [{ code: status, reasons }] : undefined;
  },
  write(all, slot, writing) {
    let written = '';
    for (const status of all) {
      const path = String(slot.cell.values?.[status.code] ?? 'PrcgSts/Prtry');
      if (!path.startsWith(slot.step.name)) continue;
      if (written) drop(slot, writing, status.code, 'is one status too many');
      else written = writeStatus(path.slice(slot.step.name.length + 1), status, slot, writing);
    }
    return element(slot.step.name, written);
  },
};

export const ISO20022_CODECS: Codecs = {
  ...XML_CODECS,
  code,
  count,
  quantity,
  plainQuantity,
  payment,
  market,
  statuses,
  chain,
  bank,
  safekeeper,
  pool,
  codes: listOf(code),
  agent: party,
  client: party,
  place: party,
  money: moneyCodec(18, 5),
};
