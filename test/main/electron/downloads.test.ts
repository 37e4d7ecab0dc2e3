import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { temporaryFolder } from '../../folders';
import { repository } from '../projects/repository';
import { launch } from './launch';

const JOB = { id: '1', title: 'Downloading' };

async function serve(listener: RequestListener) {
  const server = createServer(listener);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** The project's repositories need a password, and send each request on to `target`. */
async function launchRedirected(target: string) {
  const front = await serve(({ url, headers }, response) =>
    response
      .writeHead(headers.authorization ? 302 : 401, headers.authorization ? { location: target + url } : {})
      .end(),
  );
  const url = `{:url "http://me:secret@${front}/"}`;
  const deps = `{:mvn/local-repo "m2" :mvn/repos {"central" ${url} "clojars" ${url}} :deps {g/a {:mvn/version "1"}}}`;
  return launch({ args: [temporaryFolder({ 'deps.edn': deps })] });
}

test("downloads go through the system's network stack, and a redirect does not carry the password", async () => {
  const files = repository({ 'g:a:1': '' });
  const passwords: unknown[] = [];
  const store = await serve(({ url = '', headers }, response) => {
    passwords.push(headers.authorization);
    const file = files[url.slice(1).replace(/\.sha1$/, '')];
    response.end(url.endsWith('.sha1') ? createHash('sha1').update(file).digest('hex') : file);
  });
  const { main, net } = await launchRedirected(`http://${store}`);
  expect(await main.downloadDependencies(JOB)).toEqual([]);
  expect(new Set(passwords)).toEqual(new Set([undefined]));
  expect(net.request).toHaveBeenCalledTimes(2 * passwords.length);
});

test('a redirect away from https is not followed', async () => {
  const { main } = await launchRedirected('ftp://127.0.0.1');
  await expect(main.downloadDependencies(JOB)).rejects.toThrow('must use https');
});
