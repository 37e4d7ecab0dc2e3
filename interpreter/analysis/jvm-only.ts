/** What JVM Clojure ships and Lambent lacks. Code that uses it runs on the JVM, so it is no mistake. */

const NAMESPACES = new Set(
  'core.specs.alpha java.basis.impl java.browse-ui parallel tools.deps.interop'
    .split(/\s+/)
    .map((name) => `clojure.${name}`),
);

const VARS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    'clojure.core.async': 'defblockingop ioc-alts!',
    'clojure.core.reducers': 'fjtask pool',
    'clojure.inspector': `atom? collection-tag get-child get-child-count inspect inspect-table inspect-tree is-leaf list-model
      list-provider old-table-model table-model tree-model`,
    'clojure.java.javadoc': '*core-java-api* *feeling-lucky* *feeling-lucky-url* *local-javadocs* *remote-javadocs*',
    'clojure.main': 'renumbering-read report-error',
    'clojure.reflect': '->AsmReflector ClassResolver resolve-class',
    'clojure.repl': 'set-break-handler! thread-stopper',
    'clojure.spec.alpha': `alt-impl amp-impl and-spec-impl cat-impl def-impl every-impl fspec-impl map-spec-impl maybe-impl
      merge-spec-impl multi-spec-impl nilable-impl or-spec-impl regex-spec-impl rep+impl rep-impl spec-impl tuple-impl`,
    'clojure.spec.gen.alpha': 'lazy-combinator lazy-combinators lazy-prim lazy-prims',
    'clojure.test.junit': `*depth* *var-context* element-content error-el failure-el finish-case finish-element finish-suite
      indent message-el package-class start-case start-element start-suite suite-attrs test-name`,
    'clojure.test.tap': 'print-diagnostics print-tap-diagnostic print-tap-fail print-tap-pass print-tap-plan',
    'clojure.xml': `*current* *sb* *stack* *state* content-handler disable-external-entities sax-parser startparse-sax
      startparse-sax-safe`,
  }),
);

export function isJvmOnlyNamespace(name: string): boolean {
  return NAMESPACES.has(name) || name.startsWith('clojure.core.async.');
}

export function jvmOnlyVars(namespace: string): string[] {
  return VARS.get(namespace)?.split(/\s+/) ?? [];
}

/** Whether the var takes more arguments on the JVM than its arglists here show. */
export function hasJvmOnlyArity(namespace: string, name: string): boolean {
  return namespace === 'clojure.xml' && name === 'parse';
}
