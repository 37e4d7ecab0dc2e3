/** The namespaces with which `lambent task` runs a task of bb.edn, or an alias of deps.edn. */
import fs from 'node:fs';
import { formsOf } from '../../compiler/evaluate';
import { nativeLibrary, sourceLibrary } from '../../core/namespaces/libraries';
import { decodeText } from '../../reader/decode';
import { joinNonDaemons, textOf, type Value } from '../../values';
import babashkaTasks from './babashka-tasks.clj';
import tasks from './tasks.clj';

function readFile(path: Value): Value {
  const file = textOf(path);
  const [first] = formsOf({ text: decodeText(fs.readFileSync(file)).text, file, line: 1, column: 1 });
  return first?.form ?? null;
}

function awaitThreads(): Value {
  joinNonDaemons();
  return null;
}

sourceLibrary('babashka.tasks', babashkaTasks);

nativeLibrary(
  'lambent.tasks',
  'Runs the tasks and aliases of a project.',
  ({ defn }) => {
    defn('read-file', '[path]', 'The first form of a file. An error in its code names its place there.', readFile);
    defn('await-threads', '[]', 'Waits until only daemon threads are left, as a JVM does at its end.', awaitThreads);
  },
  tasks,
);
