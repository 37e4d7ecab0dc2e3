/** A web server in the real interpreter process, with clients that misbehave, and with the process killed. */
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { temporaryFolder } from '../../folders';
import { isRunning, LONG_TIMEOUT } from '../../main/processes';
import { RuntimeDriver } from '../../main/runtimes/contract/contract';

const APPLICATION = `(require '[ring.adapter.jetty :refer [run-jetty]])
(def begun (atom #{}))
(def ended (atom #{}))
(defn handler [{:keys [uri body headers]}]
  (swap! begun conj uri)
  (case uri
    "/endless" {:body (proxy [java.io.InputStream] []
                        (read [_ _ length] length)
                        (close [] (swap! ended conj uri)))}
    "/upload" (try {:body (slurp body)} (finally (swap! ended conj uri)))
    "/headers" {:body (str (count headers))}
    "/hang" @(promise)
    {:body "fine"}))
(defn serve [options]
  (def server (run-jetty handler (merge {:host "127.0.0.1", :port 0, :join? false} options)))
  (.getPort (.getURI server)))`;

const driver = new RuntimeDriver();

beforeAll(async () => {
  driver.start({ name: 'lambent' }, []);
  await driver.valueOf(APPLICATION);
});
afterAll(() => driver.supervisor.dispose());

const serve = async (options: string) => Number(await driver.valueOf(`(serve ${options})`));

/** It reads nothing until it is asked to. */
function sending(port: number, text: string) {
  const socket = connect(port, '127.0.0.1').on('error', () => undefined);
  socket.write(text);
  onTestFinished(() => void socket.destroy());
  return socket;
}

/** All that comes before the server ends the connection. */
async function received(socket: Socket) {
  const chunks: Buffer[] = [];
  socket.on('data', (chunk) => chunks.push(chunk));
  if (!socket.closed) await new Promise((resolve) => socket.once('close', resolve));
  return Buffer.concat(chunks).toString('latin1');
}

const get = (path: string, headers = '') => `GET ${path} HTTP/1.1\r\nHost: a\r\n${headers}\r\n`;
const CLOSE = 'Connection: close\r\n';

test('a client that never reads, or never finishes its request, is dropped and frees its handler', async () => {
  const port = await serve('{:max-idle-time 1500, :max-threads 2}');
  const [endless, silent, halfHead, halfBody] = [
    get('/endless'),
    '',
    'GET / HTTP/1.1\r\nHo',
    'PUT /upload HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\n\r\nabc',
  ].map((text) => sending(port, text));
  await expect.poll(() => driver.valueOf('(count @ended)'), LONG_TIMEOUT).toBe('2');
  const answers = await Promise.all([endless, silent, halfHead, halfBody].map(received));
  expect(answers.map((answer) => answer.slice(9, 12))).toEqual(['200', '', expect.stringMatching(/^(408)?$/), '500']);
  expect(await received(sending(port, get('/', CLOSE)))).toMatch(/fine$/);
});

test('what is past a limit is refused, and what is within it is kept whole', async () => {
  const port = await serve('{}');
  const headers = Array.from({ length: 1100 }, (_, at) => `h${at}:\r\n`).join('');
  expect(await received(sending(port, get('/headers', headers + CLOSE)))).toMatch(/\r\n1102$/);
  expect(await received(sending(port, `GET / HTTP/1.1\r\nA: ${'a'.repeat(9000)}`))).toMatch(/^HTTP\/1.1 431/);
  expect(await received(sending(port, get('/hang').repeat(257)))).toBe('');
});

test('stopping an HTTPS server ends a connection that never began its handshake', async () => {
  const cwd = temporaryFolder();
  const openssl = (command: string) => execFileSync('openssl', command.split(' '), { cwd, stdio: 'pipe' });
  openssl('req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=a -keyout key -out cert');
  openssl('pkcs12 -export -in cert -inkey key -passout pass:secret -out store');
  const store = JSON.stringify(`${cwd}/store`);
  const port = await serve(`{:http? false, :ssl-port 0, :keystore ${store}, :key-password "secret"}`);
  const silent = sending(port, '');
  // Connections are taken in order, so the first has been taken once the second has been refused.
  await once(silent, 'connect');
  await received(sending(port, get('/')));
  await driver.valueOf('(.stop server)');
  expect(await received(silent)).toBe('');
});

test('killing the interpreter during a request ends the connection and frees the port', async () => {
  const port = await serve('(do (reset! begun #{}) {})');
  const pid = Number(await driver.valueOf('(.pid (java.lang.ProcessHandle/current))'));
  const client = sending(port, get('/hang'));
  await expect.poll(() => driver.valueOf('@begun'), LONG_TIMEOUT).toBe('#{"/hang"}');
  const listenAgain = async () => {
    const successor = createServer().listen(port, '127.0.0.1');
    await once(successor, 'listening');
    await once(successor.close(), 'close');
    return true;
  };
  process.kill(pid, 'SIGKILL');
  expect(await received(client)).toBe('');
  await expect.poll(() => isRunning(pid), LONG_TIMEOUT).toBe(false);
  // The system may close a killed process's sockets a moment after it shows as ended.
  await expect.poll(listenAgain, LONG_TIMEOUT).toBe(true);
});
