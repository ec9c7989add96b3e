import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/** Stands before a server on loopback, as a managed database's address does. */
export async function startProxy(serverUrl) {
  const url = new URL(serverUrl);
  const serverPort = Number(url.port);
  const sockets = new Set();
  let pairs = [];
  const server = createServer({ noDelay: true, allowHalfOpen: true }, (client) => {
    const upstream = connect({ port: serverPort, host: '127.0.0.1', noDelay: true, allowHalfOpen: true });
    const pair = { client, upstream, isSilent: false };
    pairs.push(pair);
    for (const [from, to] of [
      [client, upstream],
      [upstream, client],
    ]) {
      sockets.add(from);
      from.on('data', (data) => pair.isSilent || to.write(data));
      from.on('end', () => pair.isSilent || to.end());
      from.on('error', () => pair.isSilent || to.destroy());
      from.on('close', () => sockets.delete(from));
    }
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  url.port = server.address().port;
  return {
    url: url.href,
    /** The connections that are open pass nothing from now on, not even their closing. New ones work. */
    silence() {
      for (const pair of pairs) pair.isSilent = true;
      pairs = [];
    },
    stop() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
