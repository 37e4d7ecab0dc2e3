import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { delimiter } from 'node:path';
import { javaClasspath } from '../../../main/runtimes/jvm/jars';
import { plainJava } from '../../../main/runtimes/jvm/kinds';

/** What is absent of Java, Clojure and nREPL, if anything. */
export const NO_JVM = plainJava.unavailableReason?.({ folder: null, classpath: [] });

/** JVM Clojure with nREPL, as a user would start it. The compiler's first tier alone starts sooner. */
export function startClojure(args: string[], cwd: string) {
  const { classpath } = javaClasspath({ folder: null, classpath: ['src'] });
  const options = ['-XX:TieredStopAtLevel=1', '-Dfile.encoding=UTF-8', '-Djdk.attach.allowAttachSelf'];
  const child = spawn('java', [...options, '-cp', classpath.join(delimiter), 'clojure.main', ...args], {
    cwd,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  return { child, firstOutput: once(child.stdout, 'data') };
}
