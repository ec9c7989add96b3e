import { InputError } from '../basics/errors.ts';
import type { BrokerLink } from '../channels/amqp/amqp-channel.ts';
import { makeFolders } from '../channels/files/folders.ts';
import type { ChannelState } from '../channels/http/route.ts';
import { runRemoteChannels } from '../channels/remote/remote-channels.ts';
import { readInputFile } from '../formats/text-file.ts';
import { callsOutside } from '../messages/reference.ts';
import type { Gateway } from '../routing/gateway.ts';
import type { Node } from '../routing/node.ts';
import { DEFAULTS, type HubOptions } from './options.ts';

/** How long the operator's answer waits for the broker to declare a new participant's queues. */
const DECLARE_WAIT_MS = 5000;

/** The channels beside HTTP. Each is loaded only if it is asked for. */
export class Channels {
  sftpPort: number | undefined;
  readonly #node: Node;
  readonly #options: HubOptions;
  #stop = new AbortController();
  readonly #running: Promise<void>[] = [];
  readonly #link: BrokerLink = { connected: false, declared: new Set() };
  #hasDeclared = false;
  #leadsRemote = false;
  #closeSftp: (() => void) | undefined;

  constructor(node: Node, options: HubOptions) {
    if (options.sftpPort !== undefined && options.files === undefined)
      throw new InputError('--sftp-port needs --files, which names the folder to serve.');
    this.#node = node;
    this.#options = options;
  }

  /** Once the queues are declared, losing the broker does not make the node unready, because HTTP and files still work. */
  get notReady(): string | undefined {
    const { connected, declared } = this.#link;
    this.#hasDeclared ||= connected && declared.size >= this.#node.reference.directory.participants.size;
    return this.#options.amqp && !this.#hasDeclared
      ? 'The hub has not yet declared its queues on the broker.'
      : undefined;
  }

  get states(): Record<string, ChannelState> {
    const { amqp, files } = this.#options;
    const participants = [...this.#node.reference.directory.participants.values()];
    const remote = participants
      .filter(callsOutside)
      .map(({ channel }) => [channel, this.#leadsRemote ? 'up' : 'off'] as const);
    return {
      http: 'up',
      amqp: amqp ? (this.#link.connected ? 'up' : 'down') : 'off',
      files: files === undefined ? 'off' : 'up',
      sftp: this.sftpPort === undefined ? 'off' : 'up',
      ...Object.fromEntries(remote),
    };
  }

  async start(gateway: Gateway): Promise<void> {
    const {
      amqp,
      amqpCa,
      files: root,
      filesQuiet: quietMs = DEFAULTS.filesQuiet,
      sftpPort: port,
      sftpHostKey: hostKey,
      host = DEFAULTS.host,
    } = this.#options;
    const node = this.#node;
    this.#stop = new AbortController();
    const stop = this.#stop.signal;
    this.#running.push(
      gateway.largeBodies.finishAbandoned(stop),
      runRemoteChannels(node, gateway, stop, (isLeading) => (this.#leadsRemote = isLeading)),
    );
    if (amqp) {
      const [{ brokerAt }, { runAmqp }] = await Promise.all([
        import('../channels/amqp/connection.ts'),
        import('../channels/amqp/amqp-channel.ts'),
      ]);
      const broker = brokerAt(amqp, amqpCa ? readInputFile(amqpCa) : undefined);
      this.#running.push(runAmqp(node, gateway, broker, stop, this.#link));
    }
    if (root === undefined) return;
    for (const code of node.reference.directory.participants.keys()) await makeFolders(root, code);
    this.#running.push(
      (await import('../channels/files/files-channel.ts')).runFiles(node, gateway, { root, quietMs }, stop),
    );
    if (port === undefined || this.#closeSftp) return;
    const sftp = await (
      await import('../channels/files/sftp-server.ts')
    ).serveSftp(node, { root, host, port, hostKey });
    this.sftpPort = sftp.port;
    this.#closeSftp = () => {
      sftp.close();
    };
  }

  /** Resolves when a participant that has just been added can use its folders and queues. */
  async admit(code: string): Promise<void> {
    const { files, amqp } = this.#options;
    if (files !== undefined) await makeFolders(files, code);
    if (amqp) await this.#node.state.until(() => this.#link.declared.has(code), DECLARE_WAIT_MS);
  }

  close(): void {
    this.#closeSftp?.();
  }

  /** Until the next `start`, nothing is taken or pushed. SFTP touches only the folders, so its sessions go on. */
  async pause(): Promise<void> {
    this.#stop.abort();
    this.#node.state.changed();
    await Promise.all(this.#running.splice(0));
  }
}
