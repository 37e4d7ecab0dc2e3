import { plainJava } from '../../../../main/runtimes/jvm/kinds';
import { CLOJURE_PROJECT, clojureChecks } from './clojure-checks';
import { describeContract } from './contract';

describeContract(
  {
    ...CLOJURE_PROJECT,
    title: 'a JVM that java starts',
    obstacle: plainJava.obstacle?.({ folder: null, classpath: [] }),
    choose: () => ({ name: 'java' }),
  },
  clojureChecks,
);
