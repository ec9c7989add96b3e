import { BIC } from '../../basics/identifiers.ts';
import type { Party, Quantity, SettlementInstruction, Status } from '../../messages/settlement.ts';
import { type Codec, type Codecs, drop, type Slot, type Writing } from '../mapping/codec.ts';
import { child, take } from '../part.ts';
import { element, textElement } from '../xml/write.ts';
import { listOf, nameOf, shorten, splitCode } from './common.ts';
import { fitsDigits, moneyCodec, readDecimal, XML_CODECS } from './xml.ts';

/** DP delivers against payment, PN receives free, and Z gives both sides at once. */
const instructionType: Codec<string> = {
  read({ text }, _slot, { fields }) {
    fields.payment = text[1] === 'P' ? 'against-payment' : 'free';
    if (text.startsWith('Z')) fields.alreadyMatched = true;
    return text.startsWith('P') ? 'receive' : 'deliver';
  },
  write(movement, { step, shape }, writing) {
    const { payment, alreadyMatched, quantity } = writing.fields as Partial<SettlementInstruction>;
    const cashOnly = payment === 'against-payment' && (quantity?.units ?? quantity?.face) === '0';
    if (cashOnly && shape?.enumeration?.has('OP')) return textElement(step.name, 'OP');
    const side = alreadyMatched ? 'Z' : movement === 'deliver' ? 'D' : 'P';
    return textElement(step.name, side + (payment === 'against-payment' ? 'P' : 'N'));
  },
};

const code: Codec<string> = {
  read: ({ text }) => text.trim(),
  write: (value, slot, writing) => textElement(slot.step.name, bareCode(value, slot, writing)),
};

function bareCode(value: string, slot: Slot, writing: Writing): string {
  const { issuer, code: bare } = splitCode(value);
  if (issuer) writing.lose('shortened', slot.field, `${value} became ${bare}`);
  return bare;
}

const count: Codec<string> = {
  read: (part, _slot, reading) => readDecimal(part, reading),
  write: (value, slot, writing) =>
    value.length <= 3 ? textElement(slot.step.name, value) : drop(slot, writing, value, 'is above 999'),
};

export function quantityCodec(bothAllowed: boolean): Codec<Quantity> {
  return {
    read(part, _slot, reading) {
      const [units, face] = [
        readDecimal(child(part, 'Unit'), reading),
        readDecimal(child(part, 'FaceAmt'), reading),
      ];
      return units === undefined && face === undefined
        ? undefined
        : { ...(units && { units }), ...(face && { face }) };
    },
    write({ units, face, amortised }, slot, writing) {
      const number = (name: string, value: string | undefined, total: number, fraction: number): string =>
        value && (value.startsWith('-') || !fitsDigits(value, total, fraction))
          ? drop(slot, writing, value, `does not fit ${name}`)
          : textElement(name, value);
      if (amortised) drop(slot, writing, amortised, 'is an amortised value, which has no place');
      const faceAmount = number('FaceAmt', face, 14, 2);
      return element(
        slot.step.name,
        (bothAllowed || !faceAmount ? number('Unit', units, 18, 5) : '') + faceAmount,
      );
    },
  };
}

function identity(party: Party, slot: Slot, writing: Writing, preferCode: boolean): string {
  const bic = party.bic && BIC.test(party.bic) ? party.bic : undefined;
  if (party.code && (preferCode || !bic)) return textElement('KDPWMmbId', party.code);
  if (bic) return textElement('BIC', bic);
  return textElement('PrtryId', shorten(nameOf(party, slot, writing) ?? '', 140, slot, writing));
}

function partyCodec(accountTag: string, accountLength: number, preferCode: boolean): Codec<Party> {
  return {
    read(part) {
      const [bic, member, name] = [take(part, 'BIC'), take(part, 'KDPWMmbId'), take(part, 'PrtryId')];
      const account = take(part, accountTag)?.trim();
      return {
        ...(bic && { bic }),
        ...(member && { code: member }),
        ...(name && { name }),
        ...(account && { account }),
      };
    },
    write(party, slot, writing) {
      const account = textElement(
        accountTag,
        shorten(party.account?.trim() ?? '', accountLength, slot, writing),
      );
      return element(slot.step.name, identity(party, slot, writing, preferCode) + account);
    },
  };
}

const anyAgent = partyCodec('KDPWSafAcct', 16, true);

/** The member's own account stands in its own side's agent; the other formats give it a place of its own. */
const agent: Codec<Party> = {
  drawsOnOthers: true,
  read(part, slot, reading) {
    const party = anyAgent.read(part, slot, reading) ?? {};
    if (slot.cell.side !== reading.fields.movement) return party;
    const { account, ...rest } = party;
    if (account) reading.fields.account ??= account;
    return Object.keys(rest).length > 0 ? rest : undefined;
  },
  write(party, slot, writing) {
    const account =
      slot.cell.side === writing.fields.movement ? (writing.fields.account as string | undefined) : undefined;
    if (account && party.account && party.account !== account)
      drop(slot, writing, party.account, 'is a second account');
    return anyAgent.write(account ? { ...party, account } : party, slot, writing);
  },
};

const place: Codec<Party> = {
  read: (part, slot, reading) => anyAgent.read(part, slot, reading),
  write: ({ bic, name }, slot, writing) =>
    element(slot.step.name, identity({ bic, name }, slot, writing, false)),
};

const client = partyCodec('SafAcct', 35, false);

/** Of the parties between the agent and its client, only the custodian has a place. */
const intermediaries: Codec<Party[]> = {
  ...listOf(client),
  write(parties, slot, writing) {
    for (const other of parties.slice(0, -1))
      drop(slot, writing, JSON.stringify(other), 'is an intermediary, which has no place');
    const custodian = parties.at(-1);
    return custodian ? client.write(custodian, slot, writing) : '';
  },
};

/** One status with one reason. */
const statuses: Codec<Status[]> = {
  read(part) {
    const [reason, text] = [take(part, 'Rsn', 'RsnTp')?.trim(), take(part, 'Rsn', 'RsnTxt')];
    const reasons = reason ? [{ code: reason, ...(text && { text }) }] : [];
    return [{ code: take(part, 'StsCd')?.trim() ?? '', reasons }];
  },
  write(all, slot, writing) {
    // Of several, the last is the furthest along: processing, then matching, then settlement.
    const status = all.at(-1);
    if (!status) return '';
    const [reason, ...otherReasons] = status.reasons;
    for (const other of all.slice(0, -1)) drop(slot, writing, other.code, 'is one status too many');
    for (const other of otherReasons) drop(slot, writing, other.code, 'is one reason too many');
    const why = reason
      ? textElement('RsnTp', bareCode(reason.code, slot, writing)) +
        textElement('RsnTxt', shorten(reason.text ?? '', 140, slot, writing))
      : '';
    return element(
      slot.step.name,
      textElement('StsCd', bareCode(status.code, slot, writing)) + element('Rsn', why),
    );
  },
};

export const KDPW_CODECS: Codecs = {
  ...XML_CODECS,
  instructionType,
  code,
  count,
  agent,
  place,
  statuses,
  client,
  intermediaries,
  bank: client,
  safekeeper: place,
  money: moneyCodec(14, 2),
  payment: moneyCodec(14, 2),
  quantity: quantityCodec(true),
  instructedQuantity: quantityCodec(false),
};
