/**
 * Pipes whose ends can be given to child processes. Node has no call for them, and its own `stdio: 'pipe'` can be neither
 * shared by two of a child's streams nor passed from one child to the next.
 */
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { closeSync, openSync } from 'node:fs';
import { createServer, Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A descriptor, or a socket that nothing reads yet. */
export type PipeEnd = number | Socket;

type Pipe = [reading: PipeEnd, writing: PipeEnd];

export function closeEnd(end: PipeEnd): void {
  if (typeof end === 'number') closeSync(end);
  else end.destroy();
}

/** Holds a pipe at each of the descriptors 4 to 9, prints the id of the process that has them, and waits. */
const HOLDER = [4, 5, 6, 7, 8, 9].reduce(
  (inner, descriptor) => `: | { exec ${descriptor}<&0; ${inner}; }`,
  'read pid rest </proc/self/stat; echo $pid; read rest <&3',
);

/** On Linux a child cannot open `/dev/stdin` or `/dev/stderr` if that is a socket, so real pipes are taken from a shell. */
async function linuxPipes(): Promise<Pipe[]> {
  const shell = spawn('/bin/sh', ['-c', `exec 3<&0; ${HOLDER}`], { stdio: ['pipe', 'pipe', 'ignore'], env: {} });
  await once(shell, 'spawn');
  const ended = once(shell, 'exit');
  try {
    const [pid] = await once(shell.stdout.setEncoding('utf8'), 'data');
    const paths = [4, 5, 6, 7, 8, 9].map((descriptor) => `/proc/${Number(pid)}/fd/${descriptor}`);
    return paths.map((path) => [openSync(path, 'r'), openSync(path, 'w')]);
  } finally {
    shell.stdin.destroy();
    await ended;
  }
}

export async function socketPair(): Promise<Pipe> {
  const path = join(process.platform === 'win32' ? '\\\\.\\pipe' : tmpdir(), randomUUID());
  const server = createServer({ pauseOnConnect: true }).listen(path);
  try {
    await once(server, 'listening');
    const writing = new Socket().connect(path);
    const [[reading]] = await Promise.all([once(server, 'connection'), once(writing, 'connect')]);
    return [reading, writing];
  } finally {
    server.close();
  }
}

const spare: Pipe[] = [];

export async function newPipe(): Promise<Pipe> {
  if (process.platform !== 'linux') return socketPair();
  for (;;) {
    const pipe = spare.pop();
    if (pipe) return pipe;
    spare.push(...(await linuxPipes()));
  }
}
