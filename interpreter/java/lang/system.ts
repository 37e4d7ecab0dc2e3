/** `System` and `Runtime`. The standard streams are with `java.io`. */
import { availableParallelism, endianness, homedir, release, tmpdir } from 'node:os';
import { delimiter, sep } from 'node:path';
import process from 'node:process';
import {
  asString,
  classNamed,
  classOf,
  declareClass,
  exception,
  hashCode,
  heapStatistics,
  host,
  identityHash,
  illegalArgument,
  implement,
  invokeStatic,
  JavaArray,
  JavaObject,
  longOf,
  nullPointer,
  overloaded,
  provide,
  type Value,
} from '../../values';
import { lambentHome } from '../home';
import { environmentLocales } from '../locale/environment';
import { JavaHashMap } from '../util/collections/hash-maps';
import { UnmodifiableMap } from '../util/collections/maps';
import { Properties } from '../util/collections/properties';
import { addShutdownHook, exitAfterHooks, halt, removeShutdownHook } from './shutdown-hooks';
import { collectAndReport } from './threads/weak-holding';

const OS_NAMES: Readonly<Record<string, string | undefined>> = { linux: 'Linux', darwin: 'Mac OS X', win32: 'Windows' };

let properties: Properties | undefined;

function systemProperties(): Properties {
  if (properties) return properties;
  properties = new Properties();
  const { language, country } = environmentLocales().display;
  const initial = {
    'java.version': '17',
    'java.specification.version': '17',
    'java.vm.specification.version': '17',
    'java.vm.specification.name': 'Java Virtual Machine Specification',
    'java.vm.specification.vendor': 'Oracle Corporation',
    'java.specification.vendor': 'Oracle Corporation',
    'java.version.date': '2021-09-14',
    'java.vm.info': 'mixed mode',
    'java.vendor': 'Lambent',
    'java.vm.name': 'Lambent',
    'java.vm.vendor': 'Lambent',
    'java.vendor.url': '',
    'java.vm.version': '17',
    'java.runtime.name': 'Lambent',
    'java.runtime.version': '17',
    'java.class.version': '61.0',
    'java.specification.name': 'Java Platform API Specification',
    // Libraries expect a folder here, and look in it for optional files. There is no JDK in it.
    'java.home': lambentHome(),
    'java.library.path': '',
    'sun.arch.data.model': process.arch.includes('64') ? '64' : '32',
    'sun.cpu.endian': endianness() === 'LE' ? 'little' : 'big',
    'sun.jnu.encoding': 'UTF-8',
    'native.encoding': 'UTF-8',
    'java.class.path': host.classpath.join(delimiter),
    'java.io.tmpdir': tmpdir(),
    'os.name': OS_NAMES[process.platform] ?? process.platform,
    'os.arch': process.arch.replace('x64', 'amd64').replace('arm64', 'aarch64'),
    'os.version': release(),
    'file.encoding': 'UTF-8',
    'file.separator': sep,
    'path.separator': delimiter,
    'line.separator': '\n',
    'user.dir': host.workingFolder,
    'user.home': homedir(),
    'user.name': process.env.USER ?? process.env.USERNAME ?? '?',
    'user.language': language,
    ...(country && { 'user.country': country }),
  };
  for (const [key, value] of Object.entries(initial)) properties.put(key, value);
  return properties;
}

function propertyKey(key: string): string {
  if (key === '') throw illegalArgument("key can't be empty");
  return key;
}

function environment(): Value {
  const variables = new JavaHashMap();
  for (const [name, value = ''] of Object.entries(process.env)) variables.put(name, value);
  return new UnmodifiableMap(variables);
}

function copyArray(source: Value, from: number, target: Value, to: number, length: number): void {
  const areAlike = source instanceof JavaArray && target instanceof JavaArray && source.javaClass === target.javaClass;
  if (areAlike && (from | to | length) >= 0 && from + length <= source.length && to + length <= target.length)
    target.copyFrom(source, from, to, length);
  else copyCheckedArray(source, from, target, to, length);
}

function copyCheckedArray(source: Value, from: number, target: Value, to: number, length: number): void {
  if (source === null || target === null) throw nullPointer();
  if (!(source instanceof JavaArray) || !(target instanceof JavaArray)) {
    const [role, value] = source instanceof JavaArray ? ['destination', target] : ['source', source];
    throw exception('ArrayStoreException', `arraycopy: ${role} type ${classOf(value).name} is not an array`);
  }
  const kindOf = ({ componentType }: JavaArray): string =>
    componentType.kind === 'primitive' ? componentType.name : 'object array';
  const refuse = (className: string, reason: string): never => {
    throw exception(className, `arraycopy: ${reason}`);
  };
  if (kindOf(source) !== kindOf(target))
    refuse('ArrayStoreException', `type mismatch: can not copy ${kindOf(source)}[] into ${kindOf(target)}[]`);
  const checkRange = (role: string, array: JavaArray, start: number): void => {
    if (start >= 0 && start + length <= array.length) return;
    const index = start < 0 ? `${role} index ${start}` : `last ${role} index ${start + length}`;
    refuse('ArrayIndexOutOfBoundsException', `${index} out of bounds for ${kindOf(array)}[${array.length}]`);
  };
  if (length < 0) refuse('ArrayIndexOutOfBoundsException', `length ${length} is negative`);
  checkRange('source', source, from);
  checkRange('destination', target, to);
  source.toValues(from, from + length).forEach((item, at) => target.set(to + at, item));
}

/** Windows ignores the case of a variable's name, but the environment of a worker thread does not. */
function variableNamed(name: string): string | null {
  const spelt =
    process.platform === 'win32'
      ? Object.keys(process.env).find((key) => key.toUpperCase() === name.toUpperCase())
      : name;
  return spelt !== undefined && Object.hasOwn(process.env, spelt) ? (process.env[spelt] ?? null) : null;
}

provide(declareClass('java.lang.System'), () => ({
  staticMethods: {
    'currentTimeMillis()': Date.now,
    'nanoTime()': () => longOf(process.hrtime.bigint()),
    'lineSeparator()': () => '\n',
    'exit(int)': exitAfterHooks,
    'gc()': collectAndReport,
    // The JVM need never call `finalize`, and we do not.
    'runFinalization()': () => undefined,
    ...overloaded(['load(String)', 'loadLibrary(String)'], (name: string) => {
      throw exception('UnsatisfiedLinkError', `Lambent's built-in interpreter cannot load the native library ${name}.`);
    }),
    'mapLibraryName(String)': (name: string) =>
      process.platform === 'win32' ? `${name}.dll` : `lib${name}.${process.platform === 'darwin' ? 'dylib' : 'so'}`,
    'identityHashCode(Object)': (value: Value) =>
      value instanceof JavaObject ? identityHash(value) : hashCode(value) & 0x7fffffff,
    'arraycopy(Object, int, Object, int, int)': copyArray,
    'getenv()': environment,
    'getenv(String)': variableNamed,
    'getProperties()': systemProperties,
    'setProperties(java.util.Properties?)': (given: Properties | null) => void (properties = given ?? undefined),
    ...overloaded(['getProperty(String)', 'getProperty(String, String?)'], (key: string, fallback?: Value) =>
      systemProperties().getProperty(propertyKey(key), fallback),
    ),
    'setProperty(String, String)': (key: string, value: string) => systemProperties().put(propertyKey(key), value),
    'clearProperty(String)': (key: string) => systemProperties().remove(propertyKey(key)),
  },
}));

const propertyText = (key: string): string => asString(systemProperties().getProperty(key, ''));

provide('Boolean', () => ({
  staticMethods: { 'getBoolean(String)': (key: string) => propertyText(key).toLowerCase() === 'true' },
}));

for (const name of ['Integer', 'Long']) {
  provide(name, () => ({
    staticMethods: overloaded([`get${name}(String)`, `get${name}(String, Object)`], (key: string, fallback?: Value) =>
      /^-?\d+$/.test(propertyText(key)) ? invokeStatic(classNamed(name), 'decode', propertyText(key)) : fallback,
    ),
  }));
}

class Runtime extends JavaObject {
  static {
    implement(this, 'java.lang.Runtime');
  }
}

provide('java.lang.Runtime', () => {
  const runtime = new Runtime();
  return {
    methods: {
      'availableProcessors()': () => availableParallelism(),
      'maxMemory()': () => heapStatistics().heap_size_limit,
      'totalMemory()': () => heapStatistics().total_heap_size + process.memoryUsage().arrayBuffers,
      'freeMemory()': () => {
        const heap = heapStatistics();
        return heap.total_heap_size - heap.used_heap_size;
      },
      'gc()': collectAndReport,
      'runFinalization()': () => undefined,
      'addShutdownHook(Thread)': (_: Value, hook: Value) => addShutdownHook(hook),
      'removeShutdownHook(Thread)': (_: Value, hook: Value) => removeShutdownHook(hook),
      'exit(int)': (_: Value, code: number) => exitAfterHooks(code),
      'halt(int)': (_: Value, code: number) => halt(code),
    },
    staticMethods: { 'getRuntime()': () => runtime },
  };
});
