/** `ns`, `require`, `use` and `import`. */
import { findMapping } from '../../compiler/analyze/resolve';
import { synchronized } from '../../java/lang/threads/monitor';
import {
  asMeta,
  asNamed,
  asSet,
  cast,
  conj,
  contains,
  coreVar,
  count,
  currentNamespace,
  ensureNamespace,
  exception,
  findNamespace,
  first,
  hashMapOf,
  illegalArgument,
  type ISeq,
  isSeq,
  isSequential,
  isSymbol,
  isVector,
  keyword,
  Keyword,
  loadOnFirstUse,
  metaOf,
  printString,
  program,
  removeNamespace,
  second,
  seq,
  setOf,
  Sym,
  symbol,
  textOf,
  toArray,
  type Value,
  withMeta,
} from '../../values';
import { def, defmacro, defn, internal } from '../declare';
import { findLibrary } from './libraries';
import { loadFromClasspath, pendingLoads, resourceNameOf } from './loading';
import { takeAttributes, withMoreMeta } from '../macros/defining';
import { referFrom } from './namespaces';
import { Ref } from '../state/refs';
import { malformed, syntax } from '../template';

/** The loaded namespaces are in a ref, as on the JVM, since tools.namespace removes names from it to reload them. */
const LOADED = new Ref(setOf([symbol('clojure.core')]));
internal(def('*loaded-libs*', 'A ref to the set of the names of the namespaces that have been loaded.', LOADED));

const loadedNames = (): string[] => toArray(LOADED.committed).map(textOf);

function setLoaded(names: readonly string[]): null {
  LOADED.committed = setOf(names.map(symbol));
  return null;
}

export const isLoaded = (name: string): boolean => contains(LOADED.committed, symbol(name));

export function noteLoaded(name: string): null {
  LOADED.committed = conj(LOADED.committed, symbol(name));
  return null;
}

export function requireNamespace(name: string, isForced = false): void {
  const load = (): void => loadUnlessLoaded(name, isForced);
  // A namespace counts as loaded from its `ns` form on, so another task must wait for the rest of it.
  if (pendingLoads().includes(resourceNameOf(name))) load();
  else synchronized(`the loading of ${name}`, load);
  program.observer?.required(name);
}

function loadUnlessLoaded(name: string, isForced: boolean): void {
  const existed = findNamespace(name) !== null;
  // Loading a bundled namespace again would only replace its protocols and multimethods.
  if (isLoaded(name) && (findLibrary(name) ? existed : !isForced)) return;
  try {
    loadFromClasspath(resourceNameOf(name), name);
  } catch (caught) {
    if (!existed) {
      removeNamespace(name);
      // Its `ns` form may have run, and a second try must meet the real error again.
      forgetLoaded(name);
    }
    throw caught;
  }
  noteLoaded(name);
}

/** Makes the next `require` load the namespace again. */
export function forgetLoaded(name: string): void {
  LOADED.committed = asSet(LOADED.committed).disjoin(symbol(name));
}

// The JVM has these loaded before any program starts, so programs use them without a `require`.
for (const name of ['string', 'walk', 'edn', 'java.io', 'instant', 'core.protocols', 'spec.alpha', 'main']) {
  loadOnFirstUse(`clojure.${name}`, () => requireNamespace(`clojure.${name}`));
}

function reloadWithDependencies(name: string): void {
  const before = loadedNames();
  setLoaded(before.filter((other) => other === 'clojure.core' || findLibrary(other)));
  try {
    requireNamespace(name);
  } finally {
    setLoaded([...before, ...loadedNames()]);
  }
}

function loadLibrary(prefix: string, [written = null, ...settings]: Value[], flags: Value[]): void {
  const own = asNamed(written).getName();
  if (prefix !== '' && own.includes('.')) {
    throw exception(
      'Exception',
      `Found lib name '${own}' containing period with prefix '${prefix}'.  lib names inside prefix lists must not contain periods`,
    );
  }
  const name = prefix === '' ? own : `${prefix}.${own}`;
  const options = hashMapOf([...settings, ...flags.flatMap((flag) => [flag, true])]);
  const option = (key: string): Value => options.valAt(keyword(key));
  const refers = option('use') !== null || option('refer') !== null;
  if (option('as-alias') !== null && option('as') === null && !refers) ensureNamespace(name);
  else if (option('reload-all') !== null) reloadWithDependencies(name);
  else requireNamespace(name, option('reload') !== null);
  const aliases = [option('as'), option('as-alias')].filter((alias) => alias !== null);
  if (aliases.length === 0 && !refers) return;
  const namespace = findNamespace(name);
  if (!namespace)
    throw exception('Exception', `namespace '${name}' not found after loading '/${resourceNameOf(name)}'`);
  for (const alias of aliases) currentNamespace().addAlias(cast(alias, Sym).name, namespace);
  if (refers) referFrom(symbol(name), options);
}

function isLibrarySpec(form: Value): boolean {
  return form instanceof Sym || (isVector(form) && (form.count() < 2 || second(form) instanceof Keyword));
}

function loadLibraries(args: Value[]): null {
  const flags = args.filter((arg) => arg instanceof Keyword);
  const unknown = flags.filter(
    ({ name }) => !['as', 'reload', 'reload-all', 'require', 'use', 'verbose', 'refer', 'as-alias'].includes(name),
  );
  if (unknown.length > 0) throw exception('Exception', `Unsupported option(s) supplied: ${unknown.join(', ')}`);
  if (flags.length === args.length) throw exception('Exception', 'Nothing specified to load');
  const partsOf = (spec: Value): Value[] => (spec instanceof Sym ? [spec] : toArray(spec));
  for (const arg of args.filter((candidate) => !(candidate instanceof Keyword))) {
    if (typeof arg === 'string') {
      const problem = `the name of a namespace is a symbol, not a string; write '${arg}`;
      // The JVM reads the string as a prefix list of characters.
      throw illegalArgument("Don't know how to create ISeq from: java.lang.Character").because({
        kind: 'syntax',
        problem,
        culprit: arg,
      });
    }
    if (isLibrarySpec(arg)) loadLibrary('', partsOf(arg), flags);
    else if (first(arg) === null) throw exception('Exception', 'prefix cannot be nil');
    else for (const spec of toArray(arg).slice(1)) loadLibrary(textOf(first(arg)), partsOf(spec), flags);
  }
  return null;
}

defn(
  'require',
  '[& args]',
  'Loads namespaces that are not loaded yet. Each is a symbol, or a vector such as [clojure.string :as str :refer [join]]. :reload loads them again, and :reload-all what they require too.',
  (args: ISeq | null): Value => loadLibraries(toArray(args)),
);
defn(
  'use',
  '[& args]',
  'Like require, and refers all the public vars too. :only, :exclude and :rename narrow that.',
  (args: ISeq | null): Value => loadLibraries([keyword('use'), ...toArray(args)]),
);
defn('loaded-libs', '[]', 'A sorted set of the names of the namespaces that have been loaded.', (): Value =>
  coreVar('sorted-set').applyTo(seq(LOADED.committed)),
);

defn(
  'requiring-resolve',
  '[sym]',
  'The var that a qualified symbol names, after requiring its namespace if need be.',
  (name: Value): Value => {
    if (!(name instanceof Sym) || name.namespace === null)
      throw illegalArgument(`Not a qualified symbol: ${textOf(name)}`);
    if (!findMapping(name) || isLoaded(name.namespace)) requireNamespace(name.namespace);
    return findMapping(name);
  },
);

defmacro(
  'import',
  '[& import-symbols-or-lists]',
  'Lets the current namespace use classes by their short names. Each is a full name, or a list of a package and class names.',
  (...specs) => {
    const names = specs.flatMap((written) => {
      const spec = isSeq(written) && isSymbol(first(written), 'quote') ? second(written) : written;
      if (spec instanceof Sym) return [spec.name];
      const [packageName, ...classes] = isSequential(spec) ? toArray(spec) : [];
      if (!(packageName instanceof Sym) || classes.length === 0)
        throw malformed('import', `${printString(spec)} is not a class name, or a list of a package and names`, spec);
      return classes.map((name) => `${packageName.name}.${textOf(name)}`);
    });
    return syntax`(do ${names.map((name) => syntax`(clojure.core/import* ${name})`)})`;
  },
);

const describeNamespace = internal(
  defn('describe-ns', '[metadata]', 'Gives the current namespace its metadata.', (meta: Value): Value => {
    program.observer?.declared(currentNamespace());
    if (meta !== null) currentNamespace().resetMeta(asMeta(meta));
    return null;
  }),
);
const markLoaded = internal(
  defn('mark-loaded', '[name]', 'Records that a namespace needs no loading.', (name: Value): Value =>
    noteLoaded(textOf(name)),
  ),
);

const CLAUSES = ['require', 'use', 'import', 'refer-clojure', 'refer', 'load', 'gen-class'];

defmacro(
  'ns',
  '[name docstring? attr-map? references*]',
  'Makes name the current namespace and refers clojure.core. The references are clauses such as (:require ...), (:import ...) and (:refer-clojure ...), written without quotes.',
  (written, ...forms) => {
    if (!(written instanceof Sym) || written.namespace !== null)
      throw malformed('ns', 'ns needs a name first, with no quote', written);
    const meta = withMoreMeta(written, takeAttributes(forms)).meta();
    const name = symbol(written.name);
    const clauses = forms.map((form) => {
      const [kind, ...args] = isSequential(form) ? toArray(form) : [];
      if (!(kind instanceof Keyword) || !CLAUSES.includes(kind.fullName)) {
        throw malformed('ns', 'each clause of ns is a list that starts with a keyword, such as (:require ...)', form);
      }
      const quoted = args.find((arg) => isSeq(arg) && isSymbol(first(arg), 'quote'));
      if (quoted && kind.name !== 'refer-clojure') throw malformed('ns', 'names inside ns take no quote', form);
      return {
        kind: kind.name,
        call: withMeta(
          syntax`(${new Sym('clojure.core', kind.name)} ${args.map((arg) => syntax`(quote ${arg})`)})`,
          metaOf(form),
        ),
      };
    });
    const referCore = clauses.some(({ kind }) => kind === 'refer-clojure')
      ? []
      : [syntax`(refer (quote clojure.core))`];
    const calls = clauses.filter(({ kind }) => kind !== 'gen-class').map(({ call }) => call);
    return syntax`(do (in-ns (quote ${name})) (${describeNamespace} (quote ${count(meta) === 0 ? null : meta})) ${referCore} ${calls} (${markLoaded} (quote ${name})))`;
  },
);

defmacro(
  'with-loading-context',
  '[& body]',
  'Evaluates body. On the JVM it also sets the class loader.',
  (...body) => syntax`(do ${body})`,
);
