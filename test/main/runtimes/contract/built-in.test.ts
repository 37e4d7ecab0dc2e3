import { CLOJURE_PROJECT, clojureChecks } from './clojure-checks';
import { describeContract } from './contract';

describeContract(
  { ...CLOJURE_PROJECT, title: 'the built-in interpreter', choose: () => ({ name: 'lambent' }) },
  clojureChecks,
);
