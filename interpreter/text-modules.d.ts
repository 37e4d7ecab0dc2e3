/** The build bundles Clojure sources as text. */
declare module '*.clj' {
  const source: string;
  export default source;
}

/** A table is too large to bundle, and is read when it is wanted. */
declare module '*.txt' {
  export default function read(): string;
}
