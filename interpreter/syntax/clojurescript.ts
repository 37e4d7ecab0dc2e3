/** ClojureScript reads like Clojure but gives other answers, so it is edited here and never evaluated as Clojure. */

export function isClojureScript(file: string): boolean {
  return file.endsWith('.cljs');
}

export function notClojure(file: string): string {
  return `${file} is ClojureScript, which Lambent does not run. To run it as JVM Clojure, end its name in .cljc.`;
}
