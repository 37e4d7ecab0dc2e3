/** ClojureScript reads like Clojure but gives other answers, so a file of one is never evaluated as the other. */

export function isClojureScript(file: string): boolean {
  return file.endsWith('.cljs');
}

/** A `.cljc` file, and text with no file, suit both. */
export function suits(file: string, evaluatesClojureScript: boolean): boolean {
  return evaluatesClojureScript ? !/\.(clj|bb)$/.test(file) : !isClojureScript(file);
}

export function notClojure(file: string): string {
  return `${file} is ClojureScript, which needs nbb or shadow-cljs. To run it as JVM Clojure, end its name in .cljc.`;
}
