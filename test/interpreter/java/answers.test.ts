/**
 * Each line of a file in `answers/` is `code => answer`, as Clojure 1.11.1 on JDK 17 answered it, under a `# heading`.
 * An exception is written as its class and the first line of its message, without the modules that a failed cast names.
 */
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { output } from '../evaluate';

const IMPORTS = `(import '(java.util ArrayDeque ArrayList Arrays BitSet Collections Comparator HashMap HashSet Hashtable
  IdentityHashMap LinkedHashMap LinkedHashSet LinkedList List Map Objects Optional PriorityQueue Properties Set Stack
  StringJoiner StringTokenizer TreeMap TreeSet Vector) '(java.util.stream Collectors IntStream Stream))`;

const ANSWER = String.raw`(defn answer [code]
  (try (pr-str (eval (read-string code)))
       (catch Throwable caught
         (let [e (if (instance? clojure.lang.Compiler$CompilerException caught) (ex-cause caught) caught)]
           (str (.getSimpleName (class e))
                (some->> (ex-message e) (re-find #".*?(?=\n| \(\S+ (?:is|and) |$)") (str ": ")))))))`;

const folder = new URL('answers/', import.meta.url);

describe.each(readdirSync(folder))('%s', (name) => {
  const sections = readFileSync(new URL(name, folder), 'utf8').split(/^# /m).slice(1);
  for (const [heading, ...lines] of sections.map((section) => section.trimEnd().split(/\r?\n/))) {
    test(heading, () => {
      const codes = lines.map((line) => line.split(' => ')[0]);
      const program = `${IMPORTS} ${ANSWER} (doseq [code ${JSON.stringify(codes)}] (println code "=>" (answer code)))`;
      expect(output(program).trimEnd().split('\n')).toEqual(lines);
    });
  }
});
