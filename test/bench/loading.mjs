// A whole process that loads instaparse from its jar and parses once. It needs Debian's libinstaparse-clojure.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { DIST, folderWith, medianOf, report, timeOf } from './measuring.mjs';

const JAR = '/usr/share/java/instaparse.jar';
const PROGRAM = `(require '[instaparse.core :as insta])
(prn ((insta/parser "sum = number (<'+'> number)*  number = #'[0-9]+'") "1+22+333"))`;

if (existsSync(JAR)) {
  const file = join(folderWith({ 'parse.clj': PROGRAM }), 'parse.clj');
  const timeProcess = (command, ...args) => medianOf(3, () => timeOf(() => execFileSync(command, [...args, file])));
  const jvm = await timeProcess('java', '-cp', `/usr/share/java/clojure.jar:${JAR}`, 'clojure.main');
  const ours = await timeProcess(process.execPath, join(DIST, 'cli.cjs'), 'run', '--classpath', JAR);
  report('Loading instaparse and parsing once, over the JVM', ours, 'ms', jvm);
} else console.log(`Loading instaparse: not measured, since there is no ${JAR}.`);
