/** The namespaces with which `lambent task` runs a task of bb.edn, or an alias of deps.edn. */
import { nativeLibrary, sourceLibrary } from '../../core/namespaces/libraries';
import { joinNonDaemons, type Value } from '../../values';
import babashkaTasks from './babashka-tasks.clj';
import tasks from './tasks.clj';

sourceLibrary('babashka.tasks', babashkaTasks);

nativeLibrary(
  'lambent.tasks',
  'Runs the tasks and aliases of a project.',
  ({ defn }) =>
    void defn(
      'await-threads',
      '[]',
      'Waits until only daemon threads are left, as a JVM does before it ends.',
      (): Value => {
        joinNonDaemons();
        return null;
      },
    ),
  tasks,
);
