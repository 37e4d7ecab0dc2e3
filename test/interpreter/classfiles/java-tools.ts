/** Compiles the tests' own Java, and runs it on a JVM. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from 'vitest';

/** A conda environment that has a recent JDK and Clojure. */
export const javaHome = process.env.LAMBENT_TEST_JVM_TOOLS ?? join(homedir(), '.cache/lambent/jvm-tools');

const tool = (name: string) => join(javaHome, 'bin', name);

/** These make a short-lived JVM start and finish sooner. */
const QUICK = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-Xshare:auto'];

export const javacProblem = existsSync(tool('javac')) ? undefined : `there is no JDK in ${javaHome}`;

/** It is removed after the file's tests. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'lambent-java-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function writeFiles(folder: string, files: Record<string, string | Uint8Array>) {
  return Object.entries(files).map(([name, contents]) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
    return join(folder, name);
  });
}

export function javac(sources: string[], folder: string, ...options: string[]) {
  const flags = [...QUICK.map((flag) => `-J${flag}`), '-nowarn', '-proc:none', '--release', '21', ...options];
  execFileSync(tool('javac'), [...flags, '-d', folder, ...sources], { stdio: 'pipe' });
}

export function java(classpath: string, ...args: string[]) {
  return execFileSync(tool('java'), [...QUICK, '-cp', classpath, ...args], { encoding: 'utf8', maxBuffer: 2 ** 26 });
}
