import { join } from 'node:path';
import { plainJava } from '../../../../main/runtimes/jvm/kinds';
import { CLOJURE } from './clojure';
import { describeContract } from './contract';

describeContract({
  title: 'a JVM that java starts',
  snippets: CLOJURE,
  obstacle: plainJava.obstacle?.({ folder: null, classpath: [] }),
  classpath: (folder) => [join(folder, 'src')],
  choose: () => ({ name: 'java' }),
});
