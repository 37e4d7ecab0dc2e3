import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { downloadDependencies, loadProject } from '../../../main/projects/project';
import { temporaryFolder, type FileTree } from '../../folders';
import { lambent } from '../cli/lambent';
import { dependency, needs, parent, POM_ONLY, repository } from './repository';

function withChecksums(files: FileTree): FileTree {
  const sums = Object.entries(files).map(([name, bytes]) => [
    `${name}.sha1`,
    createHash('sha1').update(bytes).digest('hex'),
  ]);
  return { ...files, ...Object.fromEntries(sums) };
}

/** A project whose two repositories are both on a local server. The first is empty. */
async function projectNeeding(dependencies: string, files: FileTree) {
  const requests: string[] = [];
  const server = createServer(({ url = '' }, response) => {
    const body = url.startsWith('/full/') ? files[url.slice('/full/'.length)] : undefined;
    requests.push(url);
    response.writeHead(body === undefined ? 404 : 200).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const repositories = `{"central" {:url "${url}/empty/"} "clojars" {:url "${url}/full"}}`;
  const folder = temporaryFolder({
    'deps.edn': `{:mvn/local-repo "m2" :mvn/repos ${repositories} :deps {${dependencies}}}`,
  });
  return { folder, requests };
}

test('`lambent deps` gets the whole tree, and asks for nothing the second time', async () => {
  const files = repository({
    'g:a:1': parent('g:top:1') + needs(dependency('g:b:${b}')),
    'g:top:1': `${POM_ONLY}<properties><b>2</b></properties>`,
    'g:b:2': '',
  });
  const { folder, requests } = await projectNeeding('g/a {:mvn/version "1"}', withChecksums(files));
  expect(loadProject(folder).project.missingDependencies).toEqual(['g/a 1']);
  expect(requests).toEqual([]);
  expect(await lambent(['deps'], { cwd: folder })).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('Downloaded b-2.jar'),
  });
  expect(readFileSync(String(loadProject(folder).classpath.at(-1)), 'utf8')).toBe('the jar of g:b:2');
  requests.length = 0;
  await downloadDependencies(folder);
  expect(requests).toEqual([]);
});

test.each([
  ['a wrong checksum', { 'g/a/1/a-1.jar': 'tampered' }, 'from clojars, a-1.jar does not match its checksum'],
  ['no checksum', { 'g/a/1/a-1.jar.sha1': undefined }, 'a-1.jar has no checksum'],
  ['no file', { 'g/a/1/a-1.jar': undefined }, 'no repository has it (tried: central, clojars)'],
])('a jar with %s is not stored, and the others are', async (_, changes, reason) => {
  const files = Object.assign(withChecksums(repository({ 'g:a:1': '', 'g:b:1': '' })), changes);
  const { folder } = await projectNeeding('g/a {:mvn/version "1"} g/b {:mvn/version "1"}', files);
  await expect(downloadDependencies(folder)).rejects.toThrow(reason);
  expect(['a/1/a-1.jar', 'b/1/b-1.jar'].map((jar) => existsSync(join(folder, 'm2/g', jar)))).toEqual([false, true]);
});

test("ranges and snapshots are looked up in the repository's metadata", async () => {
  const versioning = (body: string) => `<metadata><versioning>${body}</versioning></metadata>`;
  const files = withChecksums({
    ...repository({ 'g:a:1.5': '' }),
    'g/a/maven-metadata.xml': versioning('<versions><version>1.5</version><version>2.0</version></versions>'),
    'g/s/1-SNAPSHOT/maven-metadata.xml': versioning(
      '<snapshot><timestamp>20240101.0</timestamp><buildNumber>4</buildNumber></snapshot>',
    ),
    'g/s/1-SNAPSHOT/s-1-20240101.0-4.pom': '<project><version>1-SNAPSHOT</version></project>',
    'g/s/1-SNAPSHOT/s-1-20240101.0-4.jar': 'snapshot',
  });
  const { folder } = await projectNeeding('g/a {:mvn/version "[1,2)"} g/s {:mvn/version "1-SNAPSHOT"}', files);
  await downloadDependencies(folder);
  expect(
    loadProject(folder)
      .classpath.slice(-2)
      .map((jar) => readFileSync(jar, 'utf8')),
  ).toEqual(['the jar of g:a:1.5', 'snapshot']);
});

test('a repository must use https', async () => {
  const project =
    '(defproject p "1" :local-repo "m2" :repositories ^:replace [["mine" "file:///m2"]] :dependencies [[a "1"]])';
  await expect(downloadDependencies(temporaryFolder({ 'project.clj': project }))).rejects.toThrow(
    'from mine, a repository must use https',
  );
});

/** Gives the port of a server on loopback, and the Authorization header of each request that it gets. */
async function listening(answer) {
  const authorizations: unknown[] = [];
  const server = createServer((request, response) => {
    authorizations.push(request.headers.authorization);
    answer(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return { port: (server.address() as AddressInfo).port, authorizations };
}

const projectWith = (url: string) =>
  temporaryFolder({
    'project.clj': `(defproject p "1" :local-repo "m2" :repositories ^:replace [["mine" "${url}"]] :dependencies [[a "1"]])`,
  });

test("a repository's password goes to that repository, and not to where it redirects or into the error", async () => {
  const other = await listening((_, response) => response.writeHead(500).end());
  const own = await listening(({ url }, response) =>
    response.writeHead(302, { Location: `http://127.0.0.1:${other.port}${url}` }).end(),
  );
  const { code, stdout, stderr } = await lambent(['deps'], {
    cwd: projectWith(`http://me:s%40cret@127.0.0.1:${own.port}/m2`),
  });
  expect([code, stderr]).toEqual([1, expect.stringContaining('from mine, it answered with status 500')]);
  expect(stdout + stderr).not.toContain('cret');
  expect(new Set(own.authorizations)).toEqual(new Set([`Basic ${btoa('me:s@cret')}`]));
  expect(new Set(other.authorizations)).toEqual(new Set([undefined]));
});

test.each([
  ['http://localhost:1/cret@127.0.0.1/', 'a / ? # or \\ in its password must be percent-encoded'],
  ['http://me:secret@[127.0.0.1/', 'its address is not a URL'],
])('the address %s is refused without being quoted', async (url, reason) => {
  await expect(downloadDependencies(projectWith(url))).rejects.toThrow(`Cannot download a/a 1: from mine, ${reason}.`);
});
