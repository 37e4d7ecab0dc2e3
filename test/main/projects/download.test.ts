import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, utimesSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { connect } from 'node:net';
import { join } from 'node:path';
import { spawn as spawnInTerminal } from '@lydell/node-pty';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { downloadDependencies, type DownloadOptions } from '../../../main/projects/downloads/downloader';
import { declarationIn, loadProject } from '../../../main/projects/project';
import { temporaryFolder, writeFiles, type FileTree } from '../../folders';
import { lambent, startLambent } from '../cli/lambent';
import { LONG_TIMEOUT, ROOT } from '../processes';
import { dependency, needs, parent, POM_ONLY, repository } from './repository';
import { gitRepository, inHome, listen, metadata, onlyFrom, serve, serving, withChecksums } from './servers';

let home: string;
beforeEach(() => void (home = inHome()));

const A = withChecksums(repository({ 'g:a:1': '' }));
const NEEDS_A = 'g/a {:mvn/version "1"}';
const QUICK = { stallMilliseconds: 20_000, retryMilliseconds: [1, 1] };

const download = (folder: string, options: DownloadOptions = {}) =>
  downloadDependencies(declarationIn(folder), { timing: QUICK, ...options });
const projectWith = (url: string, dependencies = NEEDS_A) =>
  temporaryFolder({ 'deps.edn': `{${onlyFrom(url)} :deps {${dependencies}}}` });
const leinProject = (rest: string) =>
  temporaryFolder({ 'project.clj': `(defproject p "1" :local-repo "m2" :dependencies [[g/a "1"]] ${rest})` });
const jarsOf = (folder: string) =>
  loadProject(folder).classpath.flatMap((path) => (path.endsWith('.jar') ? readFileSync(path, 'utf8') : []));
const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .flatMap((entry) => (entry.isFile() ? entry.name : []))
    .sort();

async function projectNeeding(dependencies: string, answer: FileTree | RequestListener) {
  const server = await serve(typeof answer === 'function' ? answer : serving(answer));
  return { folder: projectWith(server.url, dependencies), ...server };
}

test('`lambent deps` gets the whole tree, and asks for nothing the second time', async () => {
  const files = repository({
    'g:a:1': parent('g:top:1') + needs(dependency('g:b:${b}'), dependency('g:old:1')),
    'g:top:1': `${POM_ONLY}<properties><b>2</b></properties>`,
    'g:b:2': '',
    'g:old:1': `${POM_ONLY}<distributionManagement><relocation><groupId>h</groupId></relocation></distributionManagement>`,
    'h:old:1': '',
  });
  const { folder, requests } = await projectNeeding(NEEDS_A, withChecksums(files));
  expect(loadProject(folder).project.missingDependencies).toEqual(['g/a 1']);
  expect(requests).toEqual([]);
  expect(await lambent(['deps'], { cwd: folder })).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('Downloaded b-2.jar'),
  });
  expect(jarsOf(folder)).toEqual(['the jar of g:a:1', 'the jar of g:b:2', 'the jar of h:old:1']);
  requests.length = 0;
  await download(folder);
  expect(requests).toEqual([]);
});

test.each([
  ['a wrong checksum', { 'g/a/1/a-1.jar': 'tampered' }, 'from mine, a-1.jar does not match its checksum'],
  ['no checksum', { 'g/a/1/a-1.jar.sha1': undefined }, 'a-1.jar has no checksum'],
  ['no file', { 'g/a/1/a-1.jar': undefined }, 'no repository has it (tried: mine)'],
])('a jar with %s is not stored, and the others are', async (_, changes, reason) => {
  const files = Object.assign(withChecksums(repository({ 'g:a:1': '', 'g:b:1': '' })), changes);
  const { folder } = await projectNeeding(`${NEEDS_A} g/b {:mvn/version "1"}`, files);
  await expect(download(folder)).rejects.toThrow(reason);
  expect(jarsOf(folder)).toEqual(['the jar of g:b:1']);
});

test('ranges and snapshots are brought up to date, but a snapshot that was installed since stays', async () => {
  const files: FileTree = {};
  const publish = (version: string, build: number) =>
    Object.assign(
      files,
      withChecksums({
        ...repository({ [`g:a:${version}`]: '' }),
        'g/a/maven-metadata.xml': metadata(`<versions><version>${version}</version><version>2.0</version></versions>`),
        'g/s/1-SNAPSHOT/maven-metadata.xml': metadata(
          `<snapshot><timestamp>2024010${build}.120000</timestamp><buildNumber>${build}</buildNumber></snapshot>`,
        ),
        [`g/s/1-SNAPSHOT/s-1-2024010${build}.120000-${build}.pom`]: '<project><version>1-SNAPSHOT</version></project>',
        [`g/s/1-SNAPSHOT/s-1-2024010${build}.120000-${build}.jar`]: `build ${build}`,
      }),
    );
  let isDown = false;
  const { folder } = await projectNeeding(
    'g/a {:mvn/version "[1,2)"} g/s {:mvn/version "1-SNAPSHOT"}',
    (request, response) => (isDown ? response.writeHead(503).end() : serving(files)(request, response)),
  );
  for (const build of [1, 2]) {
    publish(`1.${build}`, build);
    expect(await download(folder)).toEqual([]);
    expect(jarsOf(folder)).toEqual([`the jar of g:a:1.${build}`, `build ${build}`]);
  }
  publish('1.2', 3);
  writeFiles(join(folder, 'm2/g/s/1-SNAPSHOT'), {
    's-1-SNAPSHOT.jar': 'my own',
    'maven-metadata-local.xml': metadata('<lastUpdated>20240104000000</lastUpdated>'),
  });
  const onDownloaded = vi.fn();
  await download(folder, { onDownloaded });
  expect([jarsOf(folder)[1], onDownloaded.mock.calls]).toEqual(['my own', []]);
  isDown = true;
  expect(await download(folder)).toContain('Cannot update g/s 1-SNAPSHOT: from mine, it answered with status 503.');
});

test('a repository may be a folder, and otherwise must use https', async () => {
  const folder = leinProject(':repositories ^:replace [["old" "http://127.0.0.2/m2"] ["mine" "file:repo"]]');
  await expect(download(folder)).rejects.toThrow('from old, a repository must use https');
  writeFiles(join(folder, 'repo'), repository({ 'g:a:1': '' }));
  await download(folder);
  expect(jarsOf(folder)).toEqual(['the jar of g:a:1']);
});

describe('a transfer that goes wrong', () => {
  /** Serves half of the jar, and then does what `then` says. */
  const halfway =
    (then: RequestListener): RequestListener =>
    (request, response) => {
      if (!request.url?.endsWith('.jar')) return serving(A)(request, response);
      response.writeHead(200, { 'Content-Length': 16 }).write('the jar ', () => then(request, response));
    };

  test('is tried again', async () => {
    const answers: RequestListener[] = [
      (_, response) => response.writeHead(503).end(),
      halfway(({ socket }) => socket.destroy()),
    ];
    const { folder } = await projectNeeding(NEEDS_A, (request, response) =>
      ((request.url?.endsWith('.jar') && answers.shift()) || serving(A))(request, response),
    );
    await download(folder);
    expect([answers, jarsOf(folder)]).toEqual([[], ['the jar of g:a:1']]);
  });

  test('times out, and a server that never answers is not waited for again', async () => {
    const fetch = vi.fn((_, { signal }) => new Promise<never>((_, reject) => signal.addEventListener('abort', reject)));
    const folder = projectWith('http://127.0.0.1:9');
    await expect(download(folder, { fetch, timing: { ...QUICK, stallMilliseconds: 10 } })).rejects.toThrow(
      'Cannot download g/a 1: from mine, nothing came for 0.01 seconds.',
    );
    expect(fetch).toHaveBeenCalledTimes(3);
  });

  test('is refused at once if the file is too large', async () => {
    const { folder } = await projectNeeding(NEEDS_A, (_, response) =>
      response.writeHead(200, { 'Content-Length': 2 ** 30 }).write('<'),
    );
    await expect(download(folder)).rejects.toThrow('the file is larger than 512 MB');
  });

  test('leaves no half file when it is cancelled, or when the process is killed', async () => {
    let onHalf = () => {};
    const { folder } = await projectNeeding(
      NEEDS_A,
      halfway(() => onHalf()),
    );
    const cancelling = new AbortController();
    const onProgress = (text: string) => text === 'a-1.jar' && cancelling.abort(new Error('Cancelled.'));
    await expect(download(folder, { signal: cancelling.signal, onProgress })).rejects.toThrow('Cancelled.');
    const { child, ended } = startLambent(['deps'], { cwd: folder });
    onHalf = () => child.kill('SIGKILL');
    await ended;
    expect([child.signalCode, filesIn(join(folder, 'm2'))]).toEqual(['SIGKILL', ['a-1.pom']]);
  });

  test.skipIf(process.platform === 'win32')(
    'leaves none when the disk takes no more, and clears up after a killed write',
    () => {
      const folder = projectWith('file:repo');
      writeFiles(join(folder, 'repo'), { ...repository({ 'g:a:1': '' }), 'g/a/1/a-1.jar': 'x'.repeat(100_000) });
      writeFiles(folder, { 'm2/g/a/1/.lambent-save-0': 'half' });
      utimesSync(join(folder, 'm2/g/a/1/.lambent-save-0'), 0, 0);
      const limited = ['-c', 'ulimit -f 16; exec "$@"', 'sh', process.execPath, join(ROOT, 'dist/cli.cjs'), 'deps'];
      const { status, stderr } = spawnSync('sh', limited, { cwd: folder, encoding: 'utf8' });
      expect([status, stderr]).toEqual([
        1,
        expect.stringMatching(/Cannot store .*a-1.jar: the file would be too large/),
      ]);
      expect(filesIn(join(folder, 'm2'))).toEqual(['a-1.pom']);
    },
  );
});

describe('passwords', () => {
  const BASIC = `Basic ${btoa('me:s3cret')}`;
  const guarded: RequestListener = (request, response) =>
    request.headers.authorization === BASIC ? serving(A)(request, response) : response.writeHead(401).end();
  const server = (id: string, password: string, more = '') =>
    `<servers><server><id>${id}</id><username>me</username><password>${password}</password>${more}</server></servers>`;
  const settings = (body: string) => writeFiles(home, { '.m2/settings.xml': `<settings>${body}</settings>` });
  const TOKEN =
    '<configuration><httpHeaders><property><name>Token</name><value>s3cret</value></property></httpHeaders></configuration>';

  test('come from settings.xml, for the mirror that stands for every repository', async () => {
    const { url, requests } = await serve(guarded);
    const mirror = `<mirrors><mirror><id>ours</id><mirrorOf>*,!other</mirrorOf><url>${url}</url></mirror></mirrors>`;
    // Maven made these two from the phrases "master-phrase" and "s3cret".
    const master = '<master>{5TYxOFGGN6UHqJXBOPvYBHoiEmfWVbQNyhkuZbL1hW0=}</master>';
    writeFiles(home, { '.m2/settings-security.xml': `<settingsSecurity>${master}</settingsSecurity>` });
    vi.stubEnv('MY_PASSWORD', 's3cret');
    for (const password of ['${env.MY_PASSWORD}', '{hvtCOeLefzsHu4hOl1UXpuHcD2x0uL66NeSa2Ppk9X0=}']) {
      settings(mirror + server('ours', password));
      const folder = projectWith('http://127.0.0.1:9');
      await download(folder);
      expect(jarsOf(folder)).toEqual(['the jar of g:a:1']);
    }
    expect(requests[0].headers.authorization).toBeUndefined();
    settings(mirror + server('ours', 'wrong'));
    await expect(download(projectWith('http://127.0.0.1:9'))).rejects.toThrow(
      'from ours, it refused the name and password.',
    );
  });

  test("come from Leiningen's settings, its environment variables and its :auth profile", async () => {
    const { url } = await serve(guarded);
    vi.stubEnv('LEIN_USERNAME', 'me').stubEnv('MY_PASSWORD', 's3cret');
    vi.stubEnv('LAMBENT_TRUSTED_SERVERS', `https://127.0.0.1:9, ${url}`);
    await download(
      leinProject(
        `:repositories ^:replace [["mine" {:url "${url}" :username :env :password [:gpg :env/my_password]}]]`,
      ),
    );
    writeFiles(home, {
      '.lein/profiles.clj': `{:user {:mirrors {#"min" {:url "${url}"}}}
        :auth {:repository-auth {#"127\\.0" {:username "me" :password "s3cret"}}}}`,
    });
    const folder = leinProject(':repositories ^:replace [["mine" "http://127.0.0.1:9"]]');
    await download(folder);
    expect(jarsOf(folder)).toEqual(['the jar of g:a:1']);
  });

  test("are not sent where a project points a name that the user's own files know", async () => {
    const { url, requests } = await serve(guarded);
    writeFiles(home, { '.clojure/deps.edn': '{:mvn/repos {"mine" {:url "http://127.0.0.1:9"}}}' });
    settings(server('mine', 's3cret', TOKEN));
    await expect(download(projectWith(url))).rejects.toThrow(
      'it needs a name and password, and none is set for its address',
    );
    expect(JSON.stringify(requests.map(({ headers }) => headers))).not.toMatch(/authorization|token/);
  });

  test('go to a server that only the project names once the user has agreed', async () => {
    const { url, requests } = await serve(guarded);
    const { origin } = new URL(url);
    const consent = vi.fn(async () => false);
    settings(server('mine', 's3cret', TOKEN));
    await expect(download(projectWith(url), { consent })).rejects.toThrow('you chose not to send it your password');
    expect(consent.mock.calls).toEqual([[origin, ['what your settings.xml has for “mine”']]]);

    vi.stubEnv('MY_PASSWORD', 's3cret');
    const folder = leinProject(
      `:repositories ^:replace [["other" {:url "${url}" :username "me" :password :env/my_password}]]`,
    );
    await expect(download(folder, { consent })).rejects.toThrow('you chose not to send it your password');
    expect(consent).toHaveBeenLastCalledWith(origin, ['the variable MY_PASSWORD']);
    expect(JSON.stringify(requests.map(({ headers }) => headers))).not.toMatch(/authorization|token/);
    await download(folder, { consent: async () => true });
    expect(jarsOf(folder)).toEqual(['the jar of g:a:1']);

    writeFiles(home, { '.clojure/deps.edn': `{:mvn/repos {"mine" {:url "${url}"}}}` });
    const own = projectWith(url);
    await download(own, { consent });
    expect(jarsOf(own)).toEqual(['the jar of g:a:1']);
  });

  test('are kept from such a server by a script and by add-lib, and a terminal asks', async () => {
    const { url, requests } = await serve(guarded);
    const { origin } = new URL(url);
    settings(server('mine', 's3cret'));
    const cwd = projectWith(url);
    const env = { LAMBENT_TRUSTED_SERVERS: 'http://127.0.0.1:9' };
    const refusal = {
      code: 1,
      stderr: expect.stringContaining(`To allow that, set LAMBENT_TRUSTED_SERVERS=${origin}.`),
    };
    expect(await lambent(['deps'], { cwd, env })).toMatchObject(refusal);
    expect(await lambent(['repl'], { cwd, input: '(sync-deps)' })).toMatchObject(refusal);

    const answering = async (keys: string) => {
      const terminal = spawnInTerminal(process.execPath, [join(ROOT, 'dist/cli.cjs'), 'deps'], { cwd });
      const ended = new Promise((resolve) => terminal.onExit(({ exitCode }) => resolve(exitCode)));
      let shown = '';
      terminal.onData((text) => (shown += text));
      await expect.poll(() => shown, LONG_TIMEOUT).toContain(`Only the project names ${origin}.`);
      terminal.write(keys);
      return ended;
    };
    expect([await answering('\r'), await answering('\x03')]).toEqual([1, 1]);
    expect(requests.map(({ headers }) => headers.authorization)).not.toContain(BASIC);
    expect(await answering('y\r')).toBe(0);
    expect(jarsOf(cwd)).toEqual(['the jar of g:a:1']);
  });

  test('go to their repository, and not to where it redirects or into the error', async () => {
    const other = await serve((_, response) => response.writeHead(403).end());
    const own = await serve(({ url }, response) => response.writeHead(302, { Location: other.url + url }).end());
    settings(server('mine', 's3cret', TOKEN));
    const { code, stdout, stderr } = await lambent(['deps'], {
      cwd: projectWith(`http://me:s%40cret@127.0.0.1:${own.port}/m2`),
      env: { LAMBENT_TRUSTED_SERVERS: own.url },
    });
    expect([code, stderr]).toEqual([1, expect.stringContaining('from mine, it answered with status 403')]);
    expect(stdout + stderr).not.toContain('cret');
    const seenBy = ({ requests }) => [
      ...new Set(requests.map(({ headers }) => `${headers.authorization} ${headers.token}`)),
    ];
    expect([seenBy(own), seenBy(other)]).toEqual([[`Basic ${btoa('me:s@cret')} s3cret`], ['undefined undefined']]);
  });

  test.each([
    ['http://localhost:1/cret@127.0.0.1/', 'a / ? # or \\ in its password must be percent-encoded'],
    ['http://me:secret@[127.0.0.1/', 'its address is not a URL'],
  ])('the address %s is refused without being quoted', async (url, reason) => {
    await expect(download(projectWith(url))).rejects.toThrow(`Cannot download g/a 1: from mine, ${reason}.`);
  });

  test('pass through the proxy of settings.xml or of the environment unseen', async () => {
    const [key, cert] = [join(home, 'key.pem'), join(home, 'cert.pem')];
    const subject = ['-subj', '/CN=test', '-addext', 'subjectAltName=IP:127.0.0.1', '-keyout', key, '-out', cert];
    execFileSync(
      'openssl',
      ['req', '-x509', '-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-nodes', ...subject],
      { stdio: 'pipe' },
    );
    const port = await listen(createTlsServer({ key: readFileSync(key), cert: readFileSync(cert) }, guarded));
    const tunnels = new Set<string>();
    const proxy = createServer().on('connect', ({ url, headers }, client) => {
      tunnels.add(`${url} ${headers['proxy-authorization']} ${headers.authorization}`);
      const upstream = connect(port, '127.0.0.1', () => client.write('HTTP/1.1 200 OK\r\n\r\n'));
      client
        .on('error', () => {})
        .pipe(upstream.on('error', () => {}))
        .pipe(client);
    });
    const proxyPort = await listen(proxy);
    const tunnelsWith = async (env: Record<string, string>) => {
      tunnels.clear();
      const cwd = projectWith(`https://me:s3cret@127.0.0.1:${port}`);
      expect(await lambent(['deps'], { cwd, env: { NODE_EXTRA_CA_CERTS: cert, ...env } })).toMatchObject({ code: 0 });
      return [...tunnels];
    };
    const https_proxy = `http://env:pw@127.0.0.1:${proxyPort}`;
    expect(await tunnelsWith({ https_proxy })).toEqual([`127.0.0.1:${port} Basic ${btoa('env:pw')} undefined`]);
    expect(await tunnelsWith({ https_proxy, no_proxy: 'other,127.0.0.1' })).toEqual([]);
    settings(
      `<proxies><proxy><host>127.0.0.1</host><port>${proxyPort}</port><username>mvn</username><password>pw</password></proxy></proxies>`,
    );
    expect(await tunnelsWith({})).toEqual([`127.0.0.1:${port} Basic ${btoa('mvn:pw')} undefined`]);
  });
});

describe('a Git library', () => {
  const needing = (dependencies: string) => projectWith('file:repo', dependencies);
  const checkouts = () => readdirSync(join(home, '.gitlibs/libs/my/lib'));

  test('is fetched with what it needs, and the commit that descends from the other wins', async () => {
    const [library, user] = [gitRepository(), gitRepository()];
    const at = (sha: string) => `my/lib {:git/url "${library.bare}" :git/sha "${sha}"}`;
    const first = library.commit({ 'deps.edn': '{}', 'src/lib.clj': '1' });
    const second = library.commit({ 'src/lib.clj': '2' }, 'refs/pull/1/head');
    const tagged = user.commit(
      { 'a/deps.edn': `{:deps {${at(first)}}}`, 'b/deps.edn': `{:deps {${at(second)}}}` },
      'refs/tags/v1',
    );
    const part = (root: string) =>
      `my/${root} {:git/url "${user.bare}" :git/tag "v1" :git/sha "${tagged.slice(0, 7)}" :deps/root "${root}"}`;
    const folder = needing(part('a') + part('b'));
    expect(loadProject(folder).project.missingDependencies).toEqual(['my/a v1', 'my/b v1']);
    await download(folder);
    const { classpath, project } = loadProject(folder);
    expect(project).toMatchObject({ problems: [], missingDependencies: [] });
    expect(readFileSync(join(classpath[classpath.length - 1], 'lib.clj'), 'utf8')).toBe('2');
    expect(checkouts().sort()).toEqual([first, second].sort());
  });

  test('is refused if its commit, its tag or its address is wrong, and nothing is left or run', async () => {
    const { bare, commit } = gitRepository();
    commit({ 'deps.edn': '{}' }, 'refs/tags/v1');
    const sha = commit({ 'deps.edn': '{:paths []}' });
    const { port } = await serve((_, response) => response.writeHead(403).end());
    const mark = join(home, 'ran');
    const wanted = {
      tag: `:git/url "${bare}" :git/tag "v1" :git/sha "${sha}"`,
      commit: `:git/url "${bare}" :git/sha "abcdef0"`,
      nameless: `:git/sha "${sha}"`,
      secret: `:git/url "http://me:s3cret@127.0.0.1:${port}/x.git" :git/sha "${sha}"`,
      ext: `:git/url "ext::touch ${mark}" :git/sha "${sha}"`,
      option: `:git/url "--upload-pack=touch ${mark}" :git/sha "${sha}"`,
    };
    const folder = needing(
      Object.entries(wanted)
        .map(([name, coordinate]) => `my/${name} {${coordinate}}`)
        .join(' '),
    );
    const message = await download(folder).catch((error) => error.message);
    expect(message.split('\n')).toEqual(
      [/no tag v1 on the commit/, /no commit abcdef0/, /no :git\/url/, /403/, /not allowed/, /my\/option/].map(
        (pattern) => expect.stringMatching(pattern),
      ),
    );
    expect([message.includes('s3cret'), existsSync(mark), filesIn(join(home, '.gitlibs'))]).toEqual([false, false, []]);
  });

  test('can be cancelled while its server says nothing, and clears up after a fetch that was killed', async () => {
    const { url, requests } = await serve(() => {});
    writeFiles(home, { '.gitlibs/_unfinished/killed/half': '' });
    const cancelling = new AbortController();
    const fetching = download(needing(`my/lib {:git/url "${url}/x.git" :git/sha "abcdef0"}`), {
      signal: cancelling.signal,
    });
    await vi.waitUntil(() => requests.length > 0, LONG_TIMEOUT);
    cancelling.abort(new Error('Cancelled.'));
    await expect(fetching).rejects.toThrow('Cancelled.');
    expect(filesIn(join(home, '.gitlibs'))).toEqual([]);
  });
});
