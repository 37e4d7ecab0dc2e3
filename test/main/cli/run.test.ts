/** Each program is the first of its process, so the parts that it uses are not loaded yet. */
import { expect, test } from 'vitest';
import { lambent } from './lambent';

test.each([
  ["(ns a (:refer-clojure :exclude [agent])) [(resolve 'agent) (resolve 'send)]", "[nil #'clojure.core/send]"],
  ["(ns a (:refer-clojure :exclude [agent])) (refer-clojure) (resolve 'agent)", "#'clojure.core/agent"],
  ["(ns a (:refer-clojure :only [resolve])) (resolve 'agent)", ''],
  ["(ns a (:refer-clojure :rename {agent spy})) [(resolve 'agent) (resolve 'spy)]", "[nil #'clojure.core/agent]"],
  ["(do (in-ns 'a) nil) (clojure.core/resolve 'agent)", ''],
  ["(ns-unmap 'user 'agent) (resolve 'agent)", ''],
  ["(ns-unmap 'user 'agent) (refer-clojure) (resolve 'agent)", "#'clojure.core/agent"],
  ["(ns-unmap 'clojure.core 'agent) [(resolve 'agent) (resolve 'clojure.core/agent)]", "[#'clojure.core/agent nil]"],
  ["[(resolve 'pr-on) (resolve 'clojure.core/pr-on)]", "[nil #'clojure.core/pr-on]"],
  ["(do (alter-meta! #'agent assoc :private true) nil) (ns a) (resolve 'agent)", ''],
  ["[(contains? (ns-refers 'user) 'sorted-set) (contains? (ns-imports 'user) 'Thread)]", '[true true]'],
  ['(clojure.string/upper-case "a")', '"A"'],
  ['(subs (pr-str (Exception. "a")) 0 6)', '"#error"'],
  ['(inst-ms #inst "1970-01-01T00:00:01Z")', '1000'],
  ['(let [^java.util.function.Supplier s (fn [] 1)] (.get s))', '1'],
  ['(.size (proxy [java.util.AbstractList] [] (size [] 2)))', '2'],
  ['(slurp (proxy [java.io.Reader] [] (read [_ _ _] -1) (close [])))', '""'],
])('%s', async (program, printed) => {
  const { stdout, stderr } = await lambent(['run', '-e', program]);
  expect([stdout.trim(), stderr]).toEqual([printed, '']);
});

test('warns of a definition that takes the name of a core function', async () => {
  const { stderr } = await lambent(['run', '-e', '(def agent 1)']);
  expect(stderr).toContain("WARNING: agent already refers to: #'clojure.core/agent");
});

test('explains an uncaught error, with a name from a part that is not loaded', async () => {
  const { code, stderr } = await lambent(['run', '-e', '(partition-al 2 [1])']);
  expect(code).toBe(1);
  expect(stderr).toContain('partition-all');
});
