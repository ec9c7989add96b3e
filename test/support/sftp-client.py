"""sftp-client.py PORT USER KEY: runs the Python on standard input with `connect()`, which opens a paramiko session."""
import sys

import paramiko

port, user, key = sys.argv[1:]


def connect():
    transport = paramiko.Transport(("127.0.0.1", int(port)))
    transport.connect(username=user, pkey=paramiko.Ed25519Key.from_private_key_file(key))
    return paramiko.SFTPClient.from_transport(transport)


exec(sys.stdin.read(), {"connect": connect})
