import { once } from 'node:events';
import type { AddressInfo, Server } from 'node:net';
import { codeOf, InputError, messageOf } from '../basics/errors.ts';

/** Returns the port, which the system chooses if 0 was asked for. */
export async function listenOn(server: Server, host: string, port: number): Promise<number> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    throw new InputError(
      codeOf(error) === 'EADDRINUSE'
        ? `Port ${port} is in use. Choose another port, or stop the program that uses it.`
        : `Cannot listen on ${host}:${port}: ${messageOf(error)}`,
    );
  }
  return (server.address() as AddressInfo).port;
}
