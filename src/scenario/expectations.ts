import { formatQuantity, hundredths } from '../basics/decimal.ts';
import { split } from '../formats/split/splitter.ts';
import type { Translator } from '../formats/translator.ts';
import type { OutboxMessage } from '../hub/client.ts';
import type { Expectation } from './scenario-file.ts';

export interface Reply extends OutboxMessage {
  /** Such as `NMAT/CMIS`; `STLD` for a confirmation, and the code for a formal error. */
  readonly statuses: readonly string[];
}

export function readReply(translator: Translator, sent: OutboxMessage): Reply {
  const statuses = [...split(Buffer.from(sent.body))].flatMap(({ content }) => {
    const read = translator.read(content, { lenient: true });
    if (read.errors) return [];
    const { message } = read;
    if (message.kind === 'settlement-confirmation') return [message.part ? `STLD/${message.part}` : 'STLD'];
    if (message.kind === 'formal-rejection') return [message.code];
    return 'statuses' in message
      ? message.statuses.map(({ code, reasons }) => [code, ...reasons.map((reason) => reason.code)].join('/'))
      : [];
  });
  return { ...sent, statuses };
}

export function summary({ seq, type, relatedRef, statuses }: Reply): string {
  return [`#${seq}`, type, relatedRef, ...statuses].filter(Boolean).join(' ');
}

/** Whether `wanted` all came, in this order. `PEND` is met by `PEND/LACK`. */
function cameInOrder(wanted: readonly string[], came: readonly string[]): boolean {
  let next = 0;
  for (const status of came)
    if (status === wanted[next] || status.startsWith(`${wanted[next] ?? ''}/`)) next += 1;
  return next >= wanted.length;
}

export const selectedBy =
  ({ ref, type }: Expectation) =>
  (reply: Reply): boolean =>
    (ref === undefined || reply.relatedRef === ref) && reply.type.startsWith(type ?? '');

/** What was expected and what came, if they differ. `unseen` are the recipient's messages that no earlier step has looked at. */
export function unmet(expectation: Expectation, unseen: readonly Reply[]): string | undefined {
  const { to, ref, type, statuses = [], contains = [], nothing } = expectation;
  const selected = unseen.filter(selectedBy(expectation));
  const missing = contains.filter((text) => !selected.some(({ body }) => body.includes(text)));
  const met = nothing
    ? selected.length === 0
    : selected.length > 0 &&
      missing.length === 0 &&
      cameInOrder(
        statuses,
        selected.flatMap((reply) => reply.statuses),
      );
  if (met) return undefined;
  const wanted = [
    nothing && 'nothing',
    type,
    ref && `about ${ref}`,
    statuses.join(', '),
    ...missing.map((text) => `containing "${text}"`),
  ];
  const shown = (selected.length > 0 ? selected : unseen).slice(-20);
  const came = shown.map((reply) =>
    missing.length > 0 && selected.length > 0 ? `${summary(reply)}\n${reply.body}` : summary(reply),
  );
  return `expected for ${to}: ${wanted.filter(Boolean).join(' ')}\ncame: ${came.join('\n      ') || 'nothing'}`;
}

export function unmetPositions(
  member: string,
  wanted: Readonly<Record<string, string>>,
  positions: readonly { asset: string; status: string; quantity: string }[],
): string | undefined {
  for (const [asset, quantity] of Object.entries(wanted)) {
    const held = positions.reduce(
      (sum, position) =>
        position.asset === asset && position.status === 'AVAI' ? sum + hundredths(position.quantity) : sum,
      0n,
    );
    if (held !== hundredths(quantity))
      return `expected for ${member}: ${quantity} of ${asset}\ncame: ${formatQuantity(held)}`;
  }
  return undefined;
}
