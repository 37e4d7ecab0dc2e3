import { words, type Dialect } from '../dialect';
import { tokenAt } from '../lexer';

export const clojure: Dialect = {
  id: 'clojure',
  name: 'Clojure',
  extensions: ['.clj', '.cljc', '.cljs', '.edn', '.bb'],
  tokenAt,
  reopener: (unfinished) => (unfinished.startsWith('#') ? '#"' : '"'),
  openers: ['(', '[', '{', '#(', '#{'],
  discard: '#_',
  tabWidth: 1,
  plainName: (symbol) => symbol,
  constants: /^(?:nil|true|false)$/,
  specialForms: words(
    `if do let let* letfn quote var fn fn* loop loop* recur throw try catch finally new set! . .. monitor-enter
     monitor-exit in-ns require use import refer-clojure declare and or when when-not when-let when-some when-first
     if-not if-let if-some cond condp case cond-> cond->> some-> some->> as-> -> ->> doto for doseq dotimes while
     binding locking comment assert time delay future lazy-seq lazy-cat dosync reify proxy extend-type extend-protocol
     bound-fn with-open with-redefs with-out-str with-in-str with-local-vars with-precision`,
  ),
  definers: /^ns$|^(?:[^/]+\/)?def(?!ault|late|er)/,
};
