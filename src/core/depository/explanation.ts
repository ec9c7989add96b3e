import { formatMoney, formatQuantity } from '../../basics/decimal.ts';
import { type Instruction, remainingAmount, remainingQuantity } from './instruction.ts';
import { DIFFERING } from './matching/reasons.ts';

export interface Explanation {
  /** What has happened to the instruction, or what blocks it. */
  readonly why: string;
  /** What would free it; null once it is finished. */
  readonly remedy: string | null;
}

const CORRECTION = 'The side that is wrong cancels its instruction and sends a corrected one.';

function unmatched({
  reason = '',
  reasonText = '',
  counterparty,
  settlementDate,
  details,
  origin,
}: Instruction): [string, string] {
  if (reason === 'PODU')
    return [
      `It looks like a repeat. ${reasonText}.`,
      `Cancel it if it is one; otherwise ${counterparty} must send a second instruction.`,
    ];
  const field = DIFFERING[reason];
  if (field)
    return [
      `An instruction of ${counterparty} differs in the ${field}${reason === 'DMON' ? ', by more than the tolerance' : ''}: it says ${reasonText}.`,
      CORRECTION,
    ];
  if (origin === 'advice' || details?.threeSided)
    return [
      'The venue and both parties have not all sent instructions that agree.',
      'Whichever of the three is missing must send its own.',
    ];
  return [
    `${counterparty} has sent no instruction for ${settlementDate} that matches or nearly matches.`,
    `${counterparty} must send its side, with the same terms.`,
  ];
}

function pending(instruction: Instruction, held: bigint): [string, string] {
  const {
    reason,
    counterparty,
    account,
    isin,
    currency = '',
    settlementDate,
    system,
    awaits,
    details,
  } = instruction;
  const retry =
    system === 'rtgs'
      ? 'It is tried again as soon as that happens, within RTGS hours.'
      : 'It is tried again in the next batch.';
  switch (reason) {
    case 'PREA':
      if (details?.claim?.tradeId !== undefined)
        return [
          `It is a claim, and is on hold with your trade ${details.marketRef ?? ''}.`,
          'Release that trade.',
        ];
      return ['You have put it on hold.', 'Release it with sese.tec, MT530 or sese.030.'];
    case 'PRCY':
      return [`${counterparty} has put its side on hold.`, `${counterparty} must release it.`];
    case 'BOTH':
      return ['Both sides have put it on hold.', `You and ${counterparty} must each release it.`];
    case 'LACK':
      return [
        `It needs ${formatQuantity(remainingQuantity(instruction))} of ${isin}, and account ${account} has ${formatQuantity(held)}.`,
        `The securities must reach the account. ${retry}`,
      ];
    case 'MONY':
      return [
        `It needs ${currency} ${formatMoney(remainingAmount(instruction)).replace('-', '')}, and you have ${formatMoney(held)}.`,
        `The cash must reach you. ${retry}`,
      ];
    case 'CLAC':
      return [`${counterparty} lacks the securities.`, `${counterparty} must obtain them. ${retry}`];
    case 'CMON':
      return [`${counterparty} lacks the cash.`, `${counterparty} must obtain it. ${retry}`];
    case 'SBLO':
      return details?.claim?.id === undefined
        ? [
            `${isin} is being split, exchanged or redeemed.`,
            'The depository replaces the instruction on the payment date.',
          ]
        : [
            `It is a claim, and ${details.eventId ?? ''} has not been paid.`,
            'The issuer must pay the holders first.',
          ];
    case 'BLOC':
      return [
        'One of the two accounts is suspended, closed or, if it receives, in liquidation.',
        'Its owner must resume it with acmt.rqa, or both sides cancel.',
      ];
    case 'LINK':
      if (instruction.incomplete)
        return ['Its complex trade lacks a component.', 'Send the remaining components.'];
      return awaits
        ? [`It must settle after ${awaits.join(', ')}.`, 'That must settle first.']
        : [
            'An instruction that is linked to it, or to its other side, cannot settle yet.',
            'The linked instruction must arrive, match and be covered.',
          ];
    default:
      return [
        `It is matched, and waits for ${system === 'rtgs' ? 'RTGS hours' : 'a batch'} on or after ${settlementDate}.`,
        'Nothing is needed but the securities and the cash by then.',
      ];
  }
}

const ENDINGS: Readonly<Record<string, string>> = {
  STLD: 'It has settled.',
  MACH: 'Both parties have confirmed it.',
  CANI: 'It was cancelled on request.',
  CANS: 'The depository cancelled it.',
  CANT: 'A corporate action has replaced it by an instruction in the securities or the cash that the event has given.',
  EXPI: 'It waited too long, and expired.',
};

/** What the other side has done, beyond what the instruction itself records. */
export interface OtherSide {
  readonly hasAskedToCancel?: boolean;
  /** The settlement date of an instruction of its that would match but for that. */
  readonly allegedDate?: string | undefined;
}

function blocked(instruction: Instruction, held: bigint, { allegedDate }: OtherSide): [string, string] {
  const { status, counterparty, settlementDate, hold } = instruction;
  if (status !== 'NMAT') return pending(instruction, held);
  const [why, remedy] = allegedDate
    ? [
        `An instruction of ${counterparty} would match, but settles on ${allegedDate} and not on ${settlementDate}.`,
        CORRECTION,
      ]
    : unmatched(instruction);
  return hold
    ? [`${why} You have also put it on hold.`, `${remedy} It will not settle until you release it.`]
    : [why, remedy];
}

/** In plain words. `held` is the member's own balance of what it lacks, if it lacks anything. */
export function explain(instruction: Instruction, held: bigint, other: OtherSide = {}): Explanation {
  const { status, reason = '', reasonText = '', cancellationRef, counterparty } = instruction;
  if (status === 'REJT') return { why: `It was rejected: ${reasonText}`, remedy: null };
  const ending = ENDINGS[status === 'CAND' ? reason : status];
  if (ending) return { why: ending, remedy: null };
  const [why, remedy] = blocked(instruction, held, other);
  if (other.hasAskedToCancel)
    return {
      why: `${why} ${counterparty} has asked to cancel it.`,
      remedy: 'Cancel it too if you agree. Until you do, it can still settle.',
    };
  return {
    why: cancellationRef ? `${why} Your request to cancel it waits for that of ${counterparty}.` : why,
    remedy,
  };
}
