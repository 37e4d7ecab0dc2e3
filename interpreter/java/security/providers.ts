/** `Security` and its providers. Lambent's own algorithms come first, under the name SUN, and a program may add others. */
import {
  classNamed,
  construct,
  declareClass,
  Double,
  exception,
  implement,
  type Implementation,
  invokeMethod,
  JavaArray,
  JavaObject,
  overloaded,
  provide,
  provideToSubclasses,
  textOf,
  toArray,
  type Value,
  vectorOf,
} from '../../values';
import { classForName } from '../lang/class';
import { Properties } from '../util/collections/properties';
import './access-control';

declareClass('java.security.GeneralSecurityException', 'Exception');
declareClass('java.security.NoSuchAlgorithmException', 'GeneralSecurityException');
declareClass('java.security.KeyException', 'GeneralSecurityException');

class Service extends JavaObject {
  static {
    implement(this, 'java.security.Provider$Service');
  }

  constructor(
    readonly provider: Provider,
    readonly type: string,
    readonly algorithm: string,
    readonly className: string,
    readonly aliases: Value = null,
  ) {
    super();
  }
}

const ALIAS = 'Alg.Alias.';

/** It lists a service as a property, `TYPE.ALGORITHM` with the name of a class, or as a `Service`. */
export class Provider extends Properties {
  static {
    implement(this, 'java.security.Provider', 'java.util.Properties');
  }

  private readonly added: Service[] = [];
  /** By type and algorithm in capitals. It is made again when properties have been added. */
  private index = { size: -1, services: new Map<string, Service>() };

  constructor(
    readonly name: string,
    readonly release: Value,
    readonly info: Value,
  ) {
    super();
  }

  putService(service: Service): void {
    this.added.push(service);
    this.put(`${service.type}.${service.algorithm}`, service.className);
    for (const alias of toArray(service.aliases))
      this.put(`${ALIAS}${service.type}.${textOf(alias)}`, service.algorithm);
  }

  get services(): Map<string, Service> {
    if (this.index.size === this.size()) return this.index.services;
    const services = new Map<string, Service>();
    const entries = Array.from(this.entries(), ({ key, value }) => [textOf(key), textOf(value)]);
    for (const [key, className] of entries) {
      const [, type, algorithm] = /^(?!Alg\.|Provider\.)([^. ]+)\.(\S+)$/.exec(key) ?? [];
      if (type) services.set(key.toUpperCase(), new Service(this, type, algorithm, className));
    }
    for (const service of this.added) services.set(`${service.type}.${service.algorithm}`.toUpperCase(), service);
    for (const [key, algorithm] of entries.filter(([name]) => name.startsWith(ALIAS))) {
      const alias = key.slice(ALIAS.length).toUpperCase();
      const service = services.get(`${alias.split('.')[0]}.${algorithm.toUpperCase()}`);
      if (service && !services.has(alias)) services.set(alias, service);
    }
    this.index = { size: this.size(), services };
    return services;
  }

  override toString(): string {
    return `${this.name} version ${textOf(this.release)}`;
  }
}

const DIGEST_NAMES =
  'MD5 SHA-1 SHA-224 SHA-256 SHA-384 SHA-512 SHA-512/224 SHA-512/256 SHA3-224 SHA3-256 SHA3-384 SHA3-512'.split(' ');

export const BUILT_IN = new Provider('SUN', '17', "Lambent's own algorithms");
for (const name of DIGEST_NAMES) BUILT_IN.put(`MessageDigest.${name}`, 'java.security.MessageDigest');
for (const alias of ['SHA', 'SHA1']) BUILT_IN.put(`${ALIAS}MessageDigest.${alias}`, 'SHA-1');

const installed: Provider[] = [BUILT_IN];

/** The JDK spreads its algorithms over these providers. */
const isBuiltInName = (name: string): boolean => /^(SUN|SunJCE|SunEC|SunRsaSign|SunJSSE)$/.test(name);

const findProvider = (name: string): Provider | null =>
  installed.find((provider) => provider.name === name) ?? (isBuiltInName(name) ? BUILT_IN : null);

/** For the last argument of a `getInstance`, which is a provider or its name. */
export function providerFor(given: Provider | string): Provider {
  const provider = typeof given === 'string' ? findProvider(given) : given;
  if (provider) return provider;
  throw exception('java.security.NoSuchProviderException', `no such provider: ${textOf(given)}`);
}

/** The signatures of a `getInstance`. */
export const GET_INSTANCE = [
  'getInstance(String)',
  'getInstance(String, String)',
  'getInstance(String, java.security.Provider)',
];

/** A standard algorithm gives the same results whichever provider is named, so `make` may prefer Lambent's own. */
export function ownInstances(make: (algorithm: string, wanted?: Provider) => Value): Record<string, Implementation> {
  return overloaded(GET_INSTANCE, (algorithm: string, given?: Provider | string) =>
    make(algorithm, given === undefined ? undefined : providerFor(given)),
  );
}

/** Finds a provider that a program has added, which has the algorithm, and makes its implementation. */
export function addedImplementation(type: string, algorithm: string, wanted?: Provider): [Value, Provider] | null {
  for (const provider of wanted ? [wanted] : installed) {
    const service = provider === BUILT_IN ? null : invokeMethod(provider, 'getService', type, algorithm);
    if (service !== null) return [invokeMethod(service, 'newInstance', null), provider];
  }
  return null;
}

function insertProvider(provider: Provider, position = 0): number {
  if (installed.some(({ name }) => name === provider.name)) return -1;
  const at = position < 1 || position > installed.length ? installed.length : position - 1;
  installed.splice(at, 0, provider);
  return at + 1;
}

const setOf = (items: Value[]): Value => construct(classNamed('java.util.LinkedHashSet'), vectorOf(items));
const servicesOf = (provider: Provider): Service[] => [...new Set(provider.services.values())];

const properties = new Map([['keystore.type', 'pkcs12']]);

provide(declareClass('java.security.Security'), () => ({
  staticMethods: {
    ...overloaded(
      ['addProvider(java.security.Provider)', 'insertProviderAt(java.security.Provider, int)'],
      insertProvider,
    ),
    'removeProvider(String)': (name: string) =>
      void installed.splice(0, Infinity, ...installed.filter((provider) => provider.name !== name)),
    'getProvider(String?)': (name: string | null) => findProvider(name ?? ''),
    'getProviders()': () => JavaArray.of(classNamed('java.security.Provider'), installed),
    'getAlgorithms(String)': (type: string) =>
      setOf(
        installed
          .flatMap(servicesOf)
          .filter((service) => service.type.toUpperCase() === type.toUpperCase())
          .map(({ algorithm }) => algorithm.toUpperCase()),
      ),
    'getProperty(String)': (key: string) => properties.get(key),
    'setProperty(String, String)': (key: string, value: string) => void properties.set(key, value),
  },
}));

provide('java.security.Provider', () => ({
  methods: {
    'getName()': ({ name }: Provider) => name,
    'getInfo()': ({ info }: Provider) => info,
    'getVersionStr()': ({ release }: Provider) => textOf(release),
    'getVersion(): double': ({ release }: Provider) => Number.parseFloat(textOf(release)) || 0,
    'getService(String, String)': (provider: Provider, type: string, algorithm: string) =>
      provider.services.get(`${type}.${algorithm}`.toUpperCase()),
    'getServices()': (provider: Provider) => setOf(servicesOf(provider)),
  },
}));

provideToSubclasses('java.security.Provider', {
  constructors: {
    '(String, String?, String?)': (name: string, version: Value, info: Value) => new Provider(name, version, info),
    '(String, double, String?)': (name: string, version: number, info: Value) =>
      new Provider(name, new Double(version), info),
  },
  methods: {
    'putService(Provider$Service)': (provider: Provider, service: Service) =>
      Provider.prototype.putService.call(provider, service),
  },
});

provide('java.security.Provider$Service', () => ({
  constructors: {
    '(java.security.Provider, String, String, String, List?, Map?)': (
      provider: Provider,
      type: string,
      algorithm: string,
      className: string,
      aliases: Value,
    ) => new Service(provider, type, algorithm, className, aliases),
  },
  methods: {
    'getProvider()': ({ provider }: Service) => provider,
    'getType()': ({ type }: Service) => type,
    'getAlgorithm()': ({ algorithm }: Service) => algorithm,
    'getClassName()': ({ className }: Service) => className,
    'newInstance(Object)': ({ className }: Service) => construct(classForName(className)),
  },
}));
