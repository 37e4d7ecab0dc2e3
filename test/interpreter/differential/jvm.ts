import { execFileSync, spawnSync } from 'node:child_process';

export const hasClojure = spawnSync('clojure', ['--help']).status === 0;

/** What JVM Clojure prints for the script. */
export function jvmOutput(script: string) {
  const env = { ...process.env, LC_ALL: 'C.UTF-8' };
  return execFileSync('clojure', ['-'], { input: script, encoding: 'utf8', maxBuffer: Infinity, env });
}
