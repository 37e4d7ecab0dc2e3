import type { Snippets } from './contract';

export const CLOJURE: Snippets = {
  extension: '.clj',
  print: (text) => `(println "${text}")`,
  warn: (text) => `(binding [*out* *err*] (println "${text}"))`,
  defineAnswer: '(def answer 42)',
  defineTwice: '(defn twice "Doubles a number." [n] (* 2 n))',
  documented: { name: 'frequencies', prefix: 'freq', doc: /map/ },
  fail: '(throw (ex-info "boom" {}))',
  loop: '(loop [] (recur))',
  readLine: '(read-line)',
  endless: '(range)',
  pid: `(read-string (:out ((requiring-resolve 'clojure.java.shell/sh) "sh" "-c" "echo $PPID")))`,
  exit: '(System/exit 3)',
};
