/** Both the exchange that a participant publishes to, and the hub's queue behind it. */
export const inboundName = (code: string): string => `vistula.in.${code}`;
export const outboundName = (code: string): string => `vistula.out.${code}`;

/**
 * Without a limit, RabbitMQ 4 drops a message after 20 redeliveries, and RabbitMQ 3 puts a requeued one at the back.
 * No number means "never" to both, so this is one that is never reached.
 */
export const OUTBOUND_DELIVERY_LIMIT = 2_000_000_000;

/** Gives the limit to the outbound queues that release 1.0.0 declared. */
export const OUTBOUND_POLICY = {
  name: 'vistula-out',
  pattern: '^vistula\\.out\\.',
  definition: { 'delivery-limit': OUTBOUND_DELIVERY_LIMIT },
};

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
