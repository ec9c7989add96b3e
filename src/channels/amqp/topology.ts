import type { Channel } from 'amqplib';

/** Both the exchange that a participant publishes to, and the hub's queue behind it. */
export const inboundName = (code: string): string => `vistula.in.${code}`;
export const outboundName = (code: string): string => `vistula.out.${code}`;

export async function declareFor(channel: Channel, code: string): Promise<void> {
  const inbound = inboundName(code);
  await channel.assertExchange(inbound, 'fanout', { durable: true });
  await channel.assertQueue(inbound, {
    durable: true,
    arguments: {
      'x-queue-type': 'quorum',
      // One node at a time reads a participant, which keeps an instruction ahead of its cancellation.
      'x-single-active-consumer': true,
      // RabbitMQ 4 would drop a message after 20 deliveries. The hub deals with poison itself, and keeps it.
      'x-delivery-limit': 1_000_000,
    },
  });
  await channel.bindQueue(inbound, inbound, '');
  await channel.assertQueue(outboundName(code), { durable: true, arguments: { 'x-queue-type': 'quorum' } });
}

export interface BrokerPermissions {
  readonly user: string;
  readonly configure: string;
  readonly write: string;
  readonly read: string;
}

const exactly = (name: string): string => `^${name.replaceAll('.', '\\.')}$`;

/** The hub's own user, and one for each participant that can reach its own exchange and queue and nothing else. */
export function brokerPermissions(codes: readonly string[]): BrokerPermissions[] {
  return [
    {
      user: 'vistula',
      configure: '^vistula\\.',
      write: '^(vistula\\..*|amq\\.default)$',
      read: '^vistula\\.',
    },
    ...codes.map((code) => ({
      user: `vistula-${code}`,
      configure: '^$',
      write: exactly(inboundName(code)),
      read: exactly(outboundName(code)),
    })),
  ];
}
