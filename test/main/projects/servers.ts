/** Maven and Git repositories on this machine, for projects to download from. */
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { onTestFinished, vi } from 'vitest';
import { temporaryFolder, writeFiles, type FileTree } from '../../folders';
import { repository } from './repository';

export function withChecksums(files: FileTree): FileTree {
  const sums = Object.entries(files).map(([name, bytes]) => [
    `${name}.sha1`,
    createHash('sha1').update(bytes).digest('hex'),
  ]);
  return { ...files, ...Object.fromEntries(sums) };
}

export const metadata = (body: string) => `<metadata><versioning>${body}</versioning></metadata>`;

/** A repository whose libraries can be required: `g:a:1` has the namespace `a`, with its `version`. */
export function loadable(libraries: Record<string, string>): FileTree {
  const files = repository(libraries);
  const listed = new Map<string, string>();
  for (const [group, name, version] of Object.keys(libraries).map((coordinate) => coordinate.split(':'))) {
    const source = Buffer.from(`(ns ${name}) (def version "${version}")`);
    files[`${group}/${name}/${version}/${name}-${version}.jar`] = zipSync({ [`${name}.clj`]: source });
    listed.set(`${group}/${name}`, `${listed.get(`${group}/${name}`) ?? ''}<version>${version}</version>`);
  }
  for (const [path, versions] of listed)
    files[`${path}/maven-metadata.xml`] = metadata(`<versions>${versions}</versions>`);
  return withChecksums(files);
}

export async function listen(server: Server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return (server.address() as AddressInfo).port;
}

export const serving =
  (files: FileTree): RequestListener =>
  ({ url = '' }, response) =>
    response.writeHead(files[url.slice(1)] === undefined ? 404 : 200).end(files[url.slice(1)]);

export async function serve(answer: RequestListener) {
  const requests: IncomingMessage[] = [];
  const server = createServer((request, response) => {
    requests.push(request);
    answer(request, response);
  });
  const port = await listen(server);
  return { url: `http://127.0.0.1:${port}`, port, requests };
}

/** The keys of a deps.edn that has no repository but this one, and a local one of its own. */
export const onlyFrom = (url: string) =>
  `:mvn/local-repo "m2" :mvn/repos {"central" nil "clojars" nil "mine" {:url "${url}"}}`;

/** Gives the test a home folder of its own, with these files in it. The programs that it starts inherit that. */
export function inHome(files: FileTree = {}) {
  const home = temporaryFolder(files);
  vi.stubEnv('HOME', home).stubEnv('USERPROFILE', home);
  for (const name of ['XDG_CONFIG_HOME', 'CLJ_CONFIG', 'LEIN_HOME', 'GITLIBS']) vi.stubEnv(name, undefined);
  for (const name of ['https_proxy', 'http_proxy', 'no_proxy'])
    vi.stubEnv(name, undefined).stubEnv(name.toUpperCase(), undefined);
  onTestFinished(() => void vi.unstubAllEnvs());
  return home;
}

/** A bare repository, to which each call of `commit` adds. */
export function gitRepository() {
  const [bare, work] = [join(temporaryFolder(), 'library.git'), temporaryFolder()];
  const git = (...args: string[]) =>
    execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@localhost', ...args], {
      cwd: work,
      stdio: 'pipe',
    })
      .toString()
      .trim();
  git('init', '--bare', bare);
  git('init');
  function commit(files: FileTree, ref = 'refs/heads/main') {
    writeFiles(work, files);
    git('add', '.');
    git('commit', '--message', 'Change');
    git('push', bare, `HEAD:${ref}`);
    return git('rev-parse', 'HEAD');
  }
  return { bare, commit, git };
}
