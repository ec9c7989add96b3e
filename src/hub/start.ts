import { randomBytes } from 'node:crypto';
import { availableParallelism, hostname } from 'node:os';
import { pino } from 'pino';
import { parseInstant } from '../basics/dates.ts';
import { InputError } from '../basics/errors.ts';
import { serveHealth } from '../channels/health/health-server.ts';
import { serveHttp } from '../channels/http/server.ts';
import { CodeCatalogue } from '../formats/codes.ts';
import { readMarket } from '../formats/market-file.ts';
import { ReaderPool } from '../formats/reader-pool.ts';
import { translatorFor } from '../formats/toolkit.ts';
import { ChannelFaults } from '../routing/channel-faults.ts';
import { Coverage } from '../routing/coverage/coverage.ts';
import { Gateway } from '../routing/gateway.ts';
import { HubState } from '../routing/hub-state.ts';
import { applyMarket } from '../routing/market-setup.ts';
import { Metrics } from '../routing/metrics.ts';
import type { Node } from '../routing/node.ts';
import { Operator } from '../routing/operator.ts';
import { ReferenceData } from '../routing/reference-data.ts';
import { Sandbox } from '../routing/sandbox/sandbox.ts';
import { Snapshots } from '../routing/sandbox/snapshots.ts';
import { Traffic } from '../routing/traffic.ts';
import { migrate, openDatabase } from '../store/open.ts';
import { Background } from './background.ts';
import { watchQueues } from './gauges.ts';
import { DEFAULTS, type Hub, type HubOptions } from './options.ts';
import { retentionOf } from './retention.ts';
import { checkSandboxOptions, claimSoleNode } from './sandbox.ts';

/** How long a start waits for the node to be ready. It then goes on, because the broker may be down. */
const READY_WAIT_MS = 10_000;

type Undo = () => Promise<void> | void;

export type Workers = Pick<Node, 'institutions' | 'clerks'>;

async function openNode(
  options: HubOptions,
  workers: Workers,
  undo: Undo[],
): Promise<Node & { catalogue: CodeCatalogue }> {
  const market = readMarket(options.market);
  checkSandboxOptions(options, market);
  const retention = retentionOf(options);
  const clock = options.clock === undefined ? undefined : parseInstant(options.clock);
  if (options.clock !== undefined && clock === undefined)
    throw new InputError(`The clock "${options.clock}" is not a time such as 2027-03-01T09:00:00+01:00.`);
  const name = `${hostname()}-${process.pid}-${randomBytes(2).toString('hex')}`;
  const log = pino(
    { level: options.logLevel ?? 'warn', base: { node: name }, timestamp: pino.stdTimeFunctions.isoTime },
    process.stderr,
  );
  // The embedded database starts on its own thread meanwhile.
  const opening = openDatabase(options, true);
  const closing = opening.then(
    (opened) => () => opened.close(),
    () => undefined,
  );
  undo.push(async () => (await closing)?.());
  const translator = await translatorFor(options);
  // Compiling every type takes a second. It makes a server's first answers fast, and finds faults in a user's own files.
  const isServer = options.database !== undefined && !options.sandbox;
  if (isServer || (options.schemas ?? options.mappings) !== undefined) translator.prepare();
  const catalogue = new CodeCatalogue(options.mappings);
  const database = await opening;
  await migrate(database);
  await applyMarket(database, market, workers, clock, options.sandbox);

  const state = new HubState(database, name, log);
  await state.refresh();
  const reference = await ReferenceData.load(database, state);
  if (!options.sandbox && [...reference.directory.participants.values()].some(({ robot }) => robot))
    log.warn('The market has robots, which do nothing without --sandbox');
  const stop = new AbortController();
  const watching = Promise.all([state.watch(stop.signal), reference.follow(stop.signal)]);
  undo.push(async () => {
    stop.abort();
    await watching;
  });
  const threads = options.readerThreads ?? Math.min(availableParallelism() - 1, 3);
  const readers = new ReaderPool(translator, options, threads, (error) => {
    log.error({ err: error }, 'A reader thread failed; the main thread reads instead');
  });
  undo.push(() => readers.close());
  const codes = { contentReasons: catalogue.contentReasons(), operations: translator.operations };
  return {
    database,
    state,
    reference,
    translator,
    readers,
    retention,
    catalogue,
    codes,
    ...workers,
    log,
    faults: new ChannelFaults(),
    metrics: new Metrics(),
  };
}

/** Puts a node together. Whatever has started is stopped in the opposite order, also if a later part fails. */
export async function startNode(options: HubOptions, workers: Workers): Promise<Hub> {
  const undo: Undo[] = [];
  let stopped: Promise<void> | undefined;
  const stop = (): Promise<void> =>
    (stopped ??= undo.reduceRight<Promise<void>>((before, step) => before.then(step), Promise.resolve()));
  try {
    const plain = await openNode(options, workers, undo);
    if (options.sandbox) undo.push(await claimSoleNode(plain));
    const sandbox = options.sandbox
      ? new Sandbox(plain, plain.catalogue, options.allowOutside ?? false)
      : undefined;
    const node = { ...plain, sandbox };
    const background = new Background(node, options, sandbox);
    const stopping = new AbortController();
    const gateway = new Gateway(node, background.intake, options.maxBacklog ?? DEFAULTS.maxBacklog);
    watchQueues(node);
    undo.push(() => background.stop());
    await background.start(gateway);

    const notReady = (): string | undefined => {
      if (stopping.signal.aborted) return 'The node is stopping.';
      return node.state.databaseProblem ?? background.notReady;
    };
    const operator = new Operator(node, (code) => background.channels.admit(code));
    const coverage = new Coverage(node, node.catalogue);
    const pausable = { pause: () => background.pause(), resume: () => background.resume(gateway) };
    const snapshots = sandbox && new Snapshots(node, pausable, coverage);
    const { host = DEFAULTS.host, port = 0, rateLimit = DEFAULTS.rateLimit, tlsCert, tlsKey } = options;
    const http = await serveHttp(
      {
        ...node,
        gateway,
        operator,
        traffic: new Traffic(node),
        coverage,
        snapshots,
        channelStates: () => background.channels.states,
        notReady,
        stopping: stopping.signal,
      },
      { host, port, rateLimit, tlsCert, tlsKey },
    );
    undo.push(() => {
      stopping.abort();
      node.state.changed();
      return http.close();
    });
    const health =
      options.healthPort === undefined ? undefined : await serveHealth(host, options.healthPort, notReady);
    undo.push(() => health?.close());
    await node.state.until(() => notReady() === undefined, READY_WAIT_MS);
    const { sftpPort } = background.channels;
    node.log.info({ url: http.url, sftpPort, notReady: notReady() }, 'Listening');
    return {
      url: http.url,
      sftpPort,
      healthPort: health?.port,
      failed: node.database.failed,
      stop,
    };
  } catch (error) {
    await stop();
    throw error;
  }
}
