/** A PostgreSQL server of the tests' own, on loopback, with its data in a temporary folder. */
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';

/** Debian keeps a folder for each version here. */
const VERSIONS = '/usr/lib/postgresql';

export const isPostgresInstalled = existsSync(VERSIONS);

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as { port: number };
  await once(server.close(), 'close');
  return port;
}

/** The server refuses to run as root. */
function account() {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag: string) => Number(execFileSync('id', [flag, 'postgres'], { encoding: 'utf8' }));
  return { uid: id('-u'), gid: id('-g') };
}

/** Runs a server for the tests of a suite. It lets the user in only by SCRAM. */
export function usePostgres(user: string, password: string) {
  const server = { port: 0 };
  let folder: string;
  const run = (program: string, ...args: string[]) =>
    execFileSync(join(VERSIONS, readdirSync(VERSIONS)[0], 'bin', program), ['--pgdata=data', ...args], {
      cwd: folder,
      ...account(),
    });
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'lambent-postgres-'));
    const owner = account();
    if (owner) chownSync(folder, owner.uid, owner.gid);
    writeFileSync(join(folder, 'password'), password);
    run('initdb', '-U', user, '--pwfile=password', '-A', 'scram-sha-256', '-E', 'UTF8', '--no-locale', '--no-sync');
    server.port = await freePort();
    run('pg_ctl', 'start', '--log=log', `--options=-h 127.0.0.1 -p ${server.port} -k '' -F`);
  }, 120_000);
  afterAll(() => {
    if (existsSync(join(folder, 'data/postmaster.pid'))) run('pg_ctl', 'stop', '--mode=immediate');
    rmSync(folder, { recursive: true });
  }, 120_000);
  return server;
}
