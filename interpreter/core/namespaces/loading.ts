/** Loading code from files, jars and the bundled libraries. */
import fs from 'node:fs';
import { basename, resolve } from 'node:path';
import { LOADING_JAR } from '../../compiler/interop/absent-classes';
import { evaluateSource } from '../../compiler/evaluate';
import '../../java/class-path-loader';
import { damagedJarError, findResource, type Resource } from '../../java/classpath';
import { installedClojureJar } from '../../java/clojure-jars';
import { ENCODING_NAMES } from '../../protocol/encodings';
import { decodeText } from '../../reader/decode';
import {
  asString,
  cast,
  classNamed,
  coreVar,
  currentNamespace,
  DATA_READERS,
  ERR,
  exception,
  FILE,
  host,
  invokeStatic,
  type ISeq,
  NS,
  OUT,
  program,
  Reader,
  READ_EVAL,
  toArray,
  UNCHECKED_MATH,
  unrecorded,
  type Value,
  Var,
  vector,
  withBindings,
  writeTo,
} from '../../values';
import { defn } from '../declare';
import { findLibrary } from './libraries';

export function isInJar(file: string): boolean {
  return file.includes('.jar!/');
}

/** `name` is what `*file*` shows, `file` is where the text can be opened, and `required` is the namespace wanted of it. */
export function loadText(text: string, name: string, file = name, required?: string): Value {
  const restored = [NS, UNCHECKED_MATH, DATA_READERS, coreVar('*warn-on-reflection*')];
  const bindings = new Map(restored.map((setting) => [setting, setting.deref()]));
  bindings
    .set(FILE, name)
    .set(coreVar('*source-path*'), basename(name))
    .set(READ_EVAL, true)
    .set(LOADING_JAR, isInJar(file));
  if (file.startsWith(BUNDLED)) bindings.set(coreVar('*warn-on-reflection*'), false).set(UNCHECKED_MATH, false);
  const load = (): Value => withBindings(bindings, () => evaluateSource({ text, file, line: 1, column: 1 }));
  return program.observer ? program.observer.loading({ file, text, required }, load) : load();
}

/** A wrong guess at the encoding would change the program's strings, so the user is told of one in their own files. */
function sourceOf(file: string, bytes: Uint8Array): string {
  const unsaved = program.observer?.unsavedText(file);
  if (unsaved !== undefined) return unsaved;
  const { text, encoding, isGuess } = decodeText(bytes);
  if (isGuess && !isInJar(file)) {
    const guess = `${basename(file)} is not UTF-8, and was read as ${ENCODING_NAMES[encoding]}, which is a guess.`;
    writeTo(ERR.deref(), `Warning: ${guess} Save it as UTF-8 to be sure.\n`);
  }
  return text;
}

export function loadFile(name: string): Value {
  const path = resolve(host.workingFolder, name);
  let bytes: Buffer;
  try {
    bytes = fs.readFileSync(path);
  } catch {
    const reason = fs.existsSync(path)
      ? fs.statSync(path).isDirectory()
        ? 'Is a directory'
        : 'Permission denied'
      : 'No such file or directory';
    throw exception('FileNotFoundException', `${name} (${reason})`);
  }
  return loadText(sourceOf(path, bytes), path);
}

/** Where a namespace's code lies, relative to the classpath and with no extension. */
export function resourceNameOf(namespace: string): string {
  return namespace.replaceAll('-', '_').replaceAll('.', '/');
}

/** The files of the bundled libraries start with this. They cannot be opened. */
export const BUNDLED = 'lambent:';

/** The file that `load` would take from the classpath for this name, which has no extension. */
export function findSource(name: string): (Resource & { name: string }) | undefined {
  for (const file of [`${name}.clj`, `${name}.cljc`]) {
    const resource = findResource(file);
    if (resource) return { ...resource, name: file };
  }
  return undefined;
}

export function loadFound({ name, location, bytes }: Resource & { name: string }, required?: string): void {
  loadText(sourceOf(location, bytes), name, location, required);
}

const CORE_SPECS = 'clojure/core/specs/alpha';

/** On the JVM this library always comes with Clojure, so those that require it do not ask for it. */
function installedCoreSpecs(): Resource & { name: string } {
  const [name, jar] = [`${CORE_SPECS}.clj`, installedClojureJar('core.specs.alpha')];
  const resource = jar === undefined ? null : findResource(name, [jar]);
  if (resource) return { ...resource, name };
  throw exception('FileNotFoundException', `${name} is not built in. Add org.clojure/core.specs.alpha to the project.`);
}

function loadResource(name: string, required: string | undefined): void {
  const library = findLibrary(name.replaceAll('/', '.').replaceAll('_', '-'));
  if (library) {
    unrecorded(() => library.define?.());
    if (library.source !== undefined) loadText(library.source, `${name}.clj`, `${BUNDLED}${name}.clj`);
    return;
  }
  const source = findSource(name) ?? (name === CORE_SPECS ? installedCoreSpecs() : undefined);
  if (source) return loadFound(source, required);
  const advice = name.includes('_')
    ? ' Please check that namespaces with dashes use underscores in the Clojure file name.'
    : '';
  const message = `Could not locate ${name}__init.class, ${name}.clj or ${name}.cljc on classpath.${advice}`;
  const damage = damagedJarError();
  throw exception('FileNotFoundException', damage ? `${message} ${damage.message}` : message, damage);
}

/** The resources being loaded, the outermost first. As a binding, it is each task's own and is conveyed to futures. */
const PENDING = new Var(null, 'pending-loads').bindRoot(null).setDynamic();

export const pendingLoads = (): string[] => toArray(PENDING.deref()).map(asString);

export function loadFromClasspath(name: string, required?: string): void {
  const pending = pendingLoads();
  if (name === 'clojure/core' || pending.at(-1) === name) return;
  if (pending.includes(name)) {
    const chain = [name, ...pending.toReversed()].map((step) => (step === name ? `[ /${step} ]` : `/${step}`));
    throw exception('Exception', `Cyclic load dependency: ${chain.join('->')}`);
  }
  withBindings([[PENDING, vector(...pending, name)]], () => loadResource(name, required));
}

defn(
  'load',
  '[& paths]',
  "Loads code from the classpath. A path has no extension, and is relative to the current namespace's folder unless it starts with /.",
  (paths: ISeq | null): Value => {
    const folder = resourceNameOf(currentNamespace().name).replace(/[^/]*$/, '');
    for (const path of toArray(paths).map(asString))
      loadFromClasspath(path.startsWith('/') ? path.slice(1) : folder + path);
    return null;
  },
);
defn(
  'add-classpath',
  '[url]',
  "Adds a jar or folder to the context's class loader, which must be a dynamic one.",
  (url: Value): Value => {
    writeTo(OUT.deref(), 'WARNING: add-classpath is deprecated\n');
    return invokeStatic(classNamed('clojure.lang.RT'), 'addURL', url);
  },
);
defn('load-file', '[name]', 'Evaluates the forms of a file in turn, and gives the last value.', (name: Value): Value =>
  loadFile(asString(name)),
);
defn('load-string', '[s]', 'Evaluates the forms of a string in turn, and gives the last value.', (text: Value): Value =>
  loadText(asString(text), 'NO_SOURCE_PATH'),
);
defn(
  'load-reader',
  '[rdr]',
  'Evaluates the forms of a reader in turn, and gives the last value.',
  (reader: Value): Value => loadText(cast(reader, Reader).readAll(), 'NO_SOURCE_PATH'),
);
