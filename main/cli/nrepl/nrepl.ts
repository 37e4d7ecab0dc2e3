/** `lambent nrepl`: the built-in interpreter, for editors that speak nREPL. */
import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import { codeOf, messageOf } from '../../../interpreter/base/errors';
import { failureText } from '../../../interpreter/display/failure-text';
import { reasonOf } from '../../errors';
import { DEFAULT_CHOICE, launcherFor } from '../../runtimes/catalogue';
import { childProcessSpawner } from '../../runtimes/child-process';
import { announcePort, LOOPBACK, PORT_FILE, withdrawPort } from '../../runtimes/nrepl/address';
import { Decoder, encode } from '../../runtimes/nrepl/bencode';
import { Supervisor } from '../../runtimes/supervisor';
import { mayBeFromAnotherUser } from '../../socket-owner';
import { onStopSignal } from '../signals';
import { EXIT } from '../usage';
import { Evaluations } from './evaluations';
import { Operations } from './operations';
import type { Respond } from './request';

export interface NreplOptions {
  /** Zero takes any free port. */
  readonly port: number;
  readonly classpath: string[];
  /** The interpreter process runs the script at this path. */
  readonly relay: string;
}

/** A request may be this large, which is far more than any source file. */
const MAX_REQUEST_BYTES = 16 * 1024 * 1024;

async function serveClient(socket: Socket, operations: Operations, evaluations: Evaluations): Promise<void> {
  // A client that goes away abruptly is no fault of ours.
  socket.on('error', () => undefined);
  if (await mayBeFromAnotherUser(socket)) {
    // An editor may connect and leave at once, just to see that the port is open.
    if (!socket.readableEnded) console.error('lambent: Closed a connection that could not be shown to be yours.');
    socket.destroy();
    return;
  }
  const send: Respond = (reply) =>
    new Promise((resolve) => (socket.writable ? socket.write(encode(reply), () => resolve()) : resolve()));
  const decoder = new Decoder(MAX_REQUEST_BYTES, (message) => void operations.serve(message, send));
  socket.on('data', (chunk: Buffer) => {
    try {
      decoder.take(chunk);
    } catch (error) {
      console.error(`lambent: Closed a connection, since ${messageOf(error)}.`);
      socket.destroy();
    }
  });
  socket.on('close', () => evaluations.abandon(send));
}

export async function nrepl({ port, classpath, relay }: NreplOptions): Promise<number> {
  const folder = process.cwd();
  const server = createServer({ noDelay: true }).listen(port, LOOPBACK);
  await once(server, 'listening').catch((error: unknown) => {
    throw new Error(
      `Cannot listen on port ${port}: ${codeOf(error) === 'EADDRINUSE' ? 'it is in use' : reasonOf(error)}.`,
    );
  });
  const bound = Number(Object(server.address()).port);

  let end: (code: number) => void = () => undefined;
  const ended = new Promise<number>((resolve) => (end = resolve));
  const endWith = (reason: string, code: number): void => {
    if (code !== 0) console.error(`lambent: ${reason}`);
    end(code);
  };
  let isStarting = true;
  const supervisor = new Supervisor(
    launcherFor(DEFAULT_CHOICE, childProcessSpawner(relay)),
    { folder, classpath },
    {
      output: async (output) =>
        isStarting
          ? void process[output.stream === 'out' ? 'stdout' : 'stderr'].write(output.text)
          : evaluations.show(output),
      statusChanged: ({ state }) =>
        isStarting && state === 'waiting-for-input' ? supervisor.input(null) : evaluations.passInput(),
      exited: ({ reason, code }) => endWith(reason, code),
      gaveUp: endWith,
    },
  );
  const evaluations = new Evaluations(supervisor);
  const operations = new Operations(supervisor, evaluations, { folder, classpath });
  const clients = new Set<Socket>();
  server.on('connection', (socket) => {
    clients.add(socket.on('close', () => clients.delete(socket)));
    void serveClient(socket, operations, evaluations);
  });
  const forgetSignals = onStopSignal(() => end(EXIT.success));

  // The interpreter loads user.clj before its first evaluation, and a JVM would do that before it listens.
  const first = supervisor
    .evaluate({ code: '', mode: 'repl' }, () => undefined)
    .then(
      (outcome) => outcome.status === 'failed' && console.error(failureText(outcome.failure, {})),
      () => undefined,
    );
  await Promise.race([first, ended]);
  isStarting = false;

  await announcePort(folder, bound).catch((error: unknown) =>
    console.error(`lambent: Cannot write ${PORT_FILE}: ${reasonOf(error)}.`),
  );
  console.log(`nREPL server started on port ${bound} on host ${LOOPBACK} - nrepl://${LOOPBACK}:${bound}`);
  const code = await ended;
  forgetSignals();
  withdrawPort(folder, bound);
  server.close();
  for (const client of clients) client.destroy();
  await supervisor.dispose();
  return code;
}
