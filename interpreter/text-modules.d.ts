/** The build bundles Clojure sources as text. */
declare module '*.clj' {
  const source: string;
  export default source;
}
