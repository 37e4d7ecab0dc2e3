/** A project of any size whose namespaces require one another, for the benchmarks of growth. */

/** Every namespace requires this one, and calls its `scale`. */
export const BASE_FILE = 'src/app/base.clj';
/** It requires every namespace, so loading it loads them all. */
export const MAIN_FILE = 'src/app/main.clj';

export const baseText = (factor) => `(ns app.base)
(defn scale [n] (* ${factor} n))
(defmulti describe :kind)
`;

const nameOf = (n) => `app.p${n % 50}.n${n}`;

/** Each but the first also requires the one with half its number, so the graph is a tree as well as a star. */
const partText = (n) => `(ns ${nameOf(n)}
  (:require [app.base :as base]${n > 0 ? ` [${nameOf(n >> 1)} :as parent]` : ''}))

(def rate ${n})
(def seen (atom []))

(defn total
  "The scaled sum of the prices."
  [items]
  (base/scale (reduce + ${n > 0 ? 'parent/rate' : '0'} (map :price items))))

(defmethod base/describe ::part [item] (str "part " rate " of " (total [item])))
`;

/** The files by name, for `folderWith`. */
export function largeProject(namespaceCount) {
  const numbers = Array.from({ length: namespaceCount }, (_, n) => n);
  return {
    'deps.edn': '{:paths ["src"]}',
    [BASE_FILE]: baseText(1),
    [MAIN_FILE]: `(ns app.main\n  (:require ${numbers.map(nameOf).join('\n            ')}))\n\n(def q 1)\n`,
    ...Object.fromEntries(numbers.map((n) => [`src/${nameOf(n).replaceAll('.', '/')}.clj`, partText(n)])),
  };
}
