/** The build bundles Clojure sources and tables as text. */
declare module '*.clj' {
  const source: string;
  export default source;
}

declare module '*.txt' {
  const text: string;
  export default text;
}
