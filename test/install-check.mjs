// Installs Lambent outside the checkout, from `npm pack`'s tarball and from the last commit's Git URL, and uses it.
// Arguments name the ways to check; with none, both are.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { on, once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { WebSocket } from 'ws';

const ROOT = join(import.meta.dirname, '..');

/** npm's own script runs on every platform without a shell. */
function npm(cwd, ...args) {
  assert(process.env.npm_execpath, 'Start this with `npm run test:install`.');
  execFileSync(process.execPath, [process.env.npm_execpath, '--loglevel=error', ...args], {
    cwd,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
}

const sources = {
  tarball: (place) => {
    npm(ROOT, 'pack', '--pack-destination', place);
    return join(place, readdirSync(place)[0]);
  },
  git: () => {
    const commit = execFileSync('git', ['rev-parse', 'HEAD'], { cwd: ROOT, encoding: 'utf8' }).trim();
    return `git+${pathToFileURL(ROOT).href}#${commit}`;
  },
};

/** A new file in a folder that nothing has opened is noticed only by the native watcher. */
async function checkWatching(socket, folder, signal) {
  socket.send(JSON.stringify({ t: 'q', i: 'start', m: 'start', a: [] }));
  // The watch starts in the background, so the file is written until a change is reported.
  const writing = setInterval(() => writeFileSync(join(folder, 'new.clj'), ''), 200);
  try {
    for await (const [data] of on(socket, 'message', { signal })) {
      if (JSON.parse(data).m === 'filesChanged' && String(data).includes('new.clj')) return;
    }
  } finally {
    clearInterval(writing);
  }
}

async function checkOpen(cli, options) {
  const server = spawn(process.execPath, [cli, 'open', '--no-browser'], {
    ...options,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const signal = AbortSignal.timeout(60_000);
  const exited = once(server, 'exit');
  try {
    const [line] = await once(createInterface(server.stdout), 'line', { signal });
    const { origin, search } = new URL(line);
    for (const url of [line, `${origin}/workbench.js`]) assert((await (await fetch(url)).text()).length > 100);
    const socket = new WebSocket(`${origin}/channel${search}`, { origin });
    await once(socket, 'open', { signal });
    const call = async (name, ...args) => {
      socket.send(JSON.stringify({ t: 'q', i: name, m: name, a: args }));
      return JSON.parse((await once(socket, 'message', { signal }))[0]).r;
    };
    // These need the packed sample and the installed ripgrep.
    assert.equal((await call('openSample', 'sample')).project.name, 'sample');
    assert((await call('listFiles')).some((name) => name.endsWith('.clj')));
    await checkWatching(socket, join(options.env.LAMBENT_HOME, 'sample/src'), signal);
    socket.terminate();
  } finally {
    server.kill();
    await exited;
  }
}

async function check(way, place) {
  const source = sources[way](place);
  const folder = join(place, 'a user’s 项目');
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{}');
  writeFileSync(join(folder, 'hello.clj'), Buffer.from('(println "olé" (+ 1/2 1/3))', 'latin1'));
  npm(folder, 'install', '--no-audit', '--no-fund', '--prefer-offline', source);
  const cli = join(folder, 'node_modules/lambent/dist/cli.cjs');
  const options = { cwd: folder, env: { ...process.env, LAMBENT_HOME: join(place, 'home') }, encoding: 'utf8' };
  const command = [process.env.npm_execpath, 'exec', '--no', '--', 'lambent'];
  assert.equal(execFileSync(process.execPath, [...command, 'run', 'hello.clj'], options), 'olé 5/6\n');
  const openDatabase = '(println (.isValid (java.sql.DriverManager/getConnection "jdbc:sqlite:") 0))';
  assert.equal(execFileSync(process.execPath, [...command, 'run', '-e', openDatabase], options), 'true\n');
  assert.equal(execFileSync(process.execPath, [cli, 'repl'], { ...options, input: '(* 6 7)' }), '42\n');
  // Loading the terminal's package fails if its native part was not installed.
  execFileSync(process.execPath, [createRequire(cli).resolve('@lydell/node-pty')]);
  mkdirSync(join(folder, 'test'));
  writeFileSync(
    join(folder, 'test/sum_test.clj'),
    '(ns sum-test (:require [clojure.test :as t])) (t/deftest sum (t/is (= 2 (+ 1 1))))',
  );
  assert.match(execFileSync(process.execPath, [cli, 'test', 'test'], options), /1 test, 1 assertion/);
  await checkOpen(cli, options);
}

for (const way of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(sources)) {
  assert(Object.hasOwn(sources, way), `The ways are ${Object.keys(sources).join(' and ')}.`);
  const place = mkdtempSync(join(tmpdir(), 'lambent-install-'));
  try {
    await check(way, place);
    console.log(`Installed from ${way}: run, repl, test, open and watching work.`);
  } finally {
    rmSync(place, { recursive: true, force: true });
  }
}
