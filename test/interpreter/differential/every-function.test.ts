/** Compares Lambent with JVM Clojure on every function that takes one argument, for arguments of every kind. */
import { expect } from 'vitest';
import { evaluate, output } from '../evaluate';
import walker from './every-function.clj';
import { jvmOutput, testAgainstJvm } from './jvm';

/** They change the process, give random results, need a JVM, make code, or came with Clojure 1.12. */
const LEFT_OUT = `require use load load-file compile in-ns create-ns remove-ns refer slurp tap> add-tap rand rand-int
  rand-nth shuffle gensym future-call pcalls seque push-thread-bindings set-agent-send-executor!
  set-agent-send-off-executor! add-classpath resultset-seq method-sig -reset-methods destructure
  partitionv-all stream-seq!`;

/** The largest long as a size would fill the memory. */
const ALLOCATES = '#"-array$|^chunk-buffer$"';

const KNOWN_DIFFERENCES = ['(clojure.core/bigdec "")', '(clojure.core/partition-all \\a)'];

const NAMES = `(require 'clojure.string 'clojure.set 'clojure.walk)
  (vec (for [space '[clojure.core clojure.string clojure.set clojure.walk]
             [name target] (sort-by key (ns-publics space))
             :let [{:keys [macro arglists]} (meta target)]
             :when (and (not macro) (some #(#{1} (count %)) arglists))
             :when (not (or ('#{${LEFT_OUT}} name) (re-find ${ALLOCATES} (str name))))]
         (symbol target)))`;

testAgainstJvm('functions of one argument give the same values and errors as on the JVM', () => {
  const script = `${walker} (walk-functions '${evaluate(NAMES)})`;
  const [theirs, ours] = [jvmOutput(script), output(script)].map((text) => text.split('\n'));
  expect(theirs.length).toBeGreaterThan(8000);
  const comparisons = theirs.map((jvm, at) => ({ jvm, lambent: ours[at] }));
  expect(comparisons.filter(({ jvm, lambent }) => jvm !== lambent).map(({ jvm }) => jvm.split('\t')[0])).toEqual(
    KNOWN_DIFFERENCES,
  );
});
