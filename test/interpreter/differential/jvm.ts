import { execFileSync } from 'node:child_process';
import { test } from 'vitest';
import { missingProgram } from '../../../main/runtimes/programs';
import { describeInstalled } from '../../installed';

export function testAgainstJvm(title: string, body: () => void) {
  describeInstalled('against the JVM', missingProgram('clojure'), () => test(title, body));
}

/** What JVM Clojure prints for the script. */
export function jvmOutput(script: string) {
  const env = { ...process.env, LC_ALL: 'C.UTF-8' };
  return execFileSync('clojure', ['-'], { input: script, encoding: 'utf8', maxBuffer: Infinity, stdio: 'pipe', env });
}
