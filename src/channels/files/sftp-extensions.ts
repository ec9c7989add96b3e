import type { SFTPWrapper } from 'ssh2';

export const POSIX_RENAME = 'posix-rename@openssh.com';

const VERSION_PACKET = 2;

function lengthOf(bytes: Buffer): Buffer {
  const length = Buffer.alloc(4);
  length.writeUInt32BE(bytes.length);
  return length;
}

const counted = (bytes: Buffer): Buffer => Buffer.concat([lengthOf(bytes), bytes]);

/** The two paths of a request to rename. */
export function pathsIn(data: Buffer): [from: string, to: string] {
  const second = 4 + data.readUInt32BE(0);
  return [
    data.toString('utf8', 4, second),
    data.toString('utf8', second + 4, second + 4 + data.readUInt32BE(second)),
  ];
}

interface Internals {
  _protocol: { channelData(id: number, data: Buffer): void };
  outgoing: { window: number };
}

/**
 * Most clients use an extension only if the server's first packet lists it, and ssh2 has no way to list one. So that
 * packet is completed on its way out.
 */
export function announcePosixRename(sftp: SFTPWrapper): void {
  const internals = sftp as unknown as Internals;
  const protocol = internals._protocol;
  const extension = Buffer.concat([POSIX_RENAME, '1'].map((text) => counted(Buffer.from(text))));
  const channelData = (id: number, data: Buffer): void => {
    internals._protocol = protocol;
    const isVersion =
      data.length === 9 && data[4] === VERSION_PACKET && internals.outgoing.window > extension.length;
    if (isVersion) internals.outgoing.window -= extension.length;
    protocol.channelData(id, isVersion ? counted(Buffer.concat([data.subarray(4), extension])) : data);
  };
  internals._protocol = Object.assign(Object.create(protocol) as object, { channelData });
}
