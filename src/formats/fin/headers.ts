import { bic11 } from '../../basics/identifiers.ts';
import { formalError } from '../../messages/formal-error.ts';
import { Unreadable } from '../part.ts';
import { type FinMessage, subfield } from './reader.ts';

export interface FinHeaders {
  readonly type: string;
  readonly senderBic: string;
  readonly receiverBic: string;
}

const BASIC = /^F01([A-Z0-9]{12})\d{10}$/;
const INPUT = /^I(\d{3})([A-Z0-9]{12})(?:[SUN](?:[123](?:\d{3})?)?)?$/;
const OUTPUT = /^O(\d{3})\d{10}([A-Z0-9]{12})[A-Z0-9]{10}\d{10}[SUN]?$/;

/** A logical terminal is a BIC with one more letter before the branch. */
const bicOf = (terminal: string): string => terminal.slice(0, 8) + terminal.slice(9);
const terminalOf = (bic: string, letter: string): string => bic.slice(0, 8) + letter + bic11(bic).slice(8);

export function readHeaders({ blocks, line, acknowledgement }: FinMessage): FinHeaders {
  const refuse = (block: number, text: string): never => {
    throw new Unreadable(formalError('X007', line, text, `block ${block}`));
  };
  if (subfield(acknowledgement?.blocks['4'], '451') === '1') {
    const reason = subfield(acknowledgement?.blocks['4'], '405') ?? 'no reason given';
    refuse(1, `The NAK in front of this message says that the network refused it (${reason}).`);
  }
  if (blocks['1'] === undefined)
    return refuse(1, 'Block 1 is missing, so the sender and type are not known.');
  if (blocks['1'].slice(1, 3) === '21') refuse(1, 'An acknowledgement has no message after it.');
  const own = BASIC.exec(blocks['1'])?.[1];
  if (!own) return refuse(1, 'Block 1 must be F01, a 12-character terminal address and 10 digits.');
  const input = INPUT.exec(blocks['2'] ?? '');
  const [, number, other] = input ?? OUTPUT.exec(blocks['2'] ?? '') ?? [];
  if (!number || !other) return refuse(2, 'Block 2 is neither an input header nor an output header.');
  const [sender, receiver] = input ? [own, other] : [other, own];
  return { type: `MT${number}`, senderBic: bicOf(sender), receiverBic: bicOf(receiver) };
}

/** Blocks 1 and 2 as the sender writes them. */
export function inputHeaders({ type, senderBic, receiverBic }: FinHeaders): string {
  return `{1:F01${terminalOf(senderBic, 'A')}0000000000}{2:I${type.slice(2)}${terminalOf(receiverBic, 'X')}N}`;
}

/** Blocks 1 and 2 as the network delivers them. `time` is Warsaw time in ISO 8601. */
export function outputHeaders({ type, senderBic, receiverBic }: FinHeaders, time: string): string {
  const day = time.slice(2, 4) + time.slice(5, 7) + time.slice(8, 10);
  const minute = time.slice(11, 13) + time.slice(14, 16);
  const inputReference = `${day}${terminalOf(senderBic, 'A')}0000000000`;
  return `{1:F01${terminalOf(receiverBic, 'A')}0000000000}{2:O${type.slice(2)}${minute}${inputReference}${day}${minute}N}`;
}
