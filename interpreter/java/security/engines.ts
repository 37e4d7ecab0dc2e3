/** `Signature`, `KeyFactory`, `KeyPairGenerator` and `AlgorithmParameters`. Each passes its work to an implementation from a provider. */
import {
  byteArray,
  cast,
  classNamed,
  construct,
  declareClass,
  exception,
  type Fn,
  forwarded,
  type Implementation,
  invokeMethod,
  type JavaArray,
  type JavaClass,
  JavaObject,
  type MemberTable,
  overloaded,
  provide,
  provideToSubclasses,
  type Value,
} from '../../values';
import type { ByteBuffer } from '../nio/byte-buffer';
import { ownImplementation } from './key-algorithms';
import './key-specs';
import { addedImplementation, BUILT_IN, GET_INSTANCE, type Provider, providerFor } from './providers';

class Engine extends JavaObject {
  /** For a signature: what it has been set up to do. */
  purpose: 'signing' | 'verification' | null = null;

  constructor(
    type: JavaClass,
    readonly algorithm: string,
    readonly provider: Provider | null = null,
    readonly implementation: JavaObject | null = null,
  ) {
    super();
    [this.javaClass, this.traits] = [type, type.instanceTraits];
  }

  /** An engine that a class file extends is its own implementation. */
  ask(name: string, ...args: Value[]): Value {
    const target = this.implementation ?? this;
    if (this.provider !== BUILT_IN) return invokeMethod(target, name, ...args);
    return (Reflect.get(target, name) as Fn).apply(target, args) ?? null;
  }
}

function instanceOf(type: JavaClass, algorithm: string, given?: Provider | string): Engine {
  const wanted = given === undefined ? undefined : providerFor(given);
  const own = (wanted ?? BUILT_IN) === BUILT_IN ? ownImplementation(type.simpleName, algorithm) : null;
  const found = own ? ([own, BUILT_IN] as const) : addedImplementation(type.simpleName, algorithm, wanted);
  if (!found) throw exception('NoSuchAlgorithmException', `${algorithm} ${type.simpleName} not available`);
  return new Engine(type, algorithm, found[1], cast(found[0], JavaObject));
}

/** Gives the base class of the engine's implementations, whose methods are `abstractMethods`. */
function declareEngine(name: string, abstractMethods: string[], methods: () => MemberTable['methods']): JavaClass {
  const base = declareClass(`java.security.${name}Spi`);
  const type = declareClass(`java.security.${name}`, /Signature|Generator/.test(name) ? base.name : '');
  provideToSubclasses(base.name, { methods: forwarded(...abstractMethods) });
  provideToSubclasses(type.name, { constructors: { '(String)': (algorithm: string) => new Engine(type, algorithm) } });
  provide(type, () => ({
    staticMethods: overloaded(GET_INSTANCE, (algorithm: string, provider?: Provider | string) =>
      instanceOf(type, algorithm, provider),
    ),
    methods: {
      'getAlgorithm()': ({ algorithm }: Engine) => algorithm,
      'getProvider()': ({ provider }: Engine) => provider,
      ...methods(),
    },
  }));
  return base;
}

const engineName = (signature: string): string => `engine${signature[0].toUpperCase()}${signature.slice(1)}`;

/** An engine whose every method is a method of the implementation, with `engine` before its name. */
function declarePlainEngine(name: string, ...signatures: string[]): void {
  const passing = (signature: string): [string, Implementation] => [
    signature,
    (engine: Engine, ...args: Value[]) => engine.ask(engineName(signature.split('(')[0]), ...args),
  ];
  declareEngine(name, signatures.map(engineName), () => Object.fromEntries(signatures.map(passing)));
}

const [KEY_SPEC, PARAMETERS] = ['KeySpec', 'AlgorithmParameterSpec'].map((name) => `java.security.spec.${name}`);

declarePlainEngine(
  'KeyFactory',
  `generatePublic(${KEY_SPEC})`,
  `generatePrivate(${KEY_SPEC})`,
  'getKeySpec(java.security.Key, Class)',
  'translateKey(java.security.Key)',
);
declarePlainEngine(
  'AlgorithmParameters',
  `init(${PARAMETERS})`,
  'init(byte[])',
  'init(byte[], String?)',
  'getParameterSpec(Class)',
  'getEncoded()',
  'getEncoded(String?)',
);

declareEngine(
  'KeyPairGenerator',
  ['initialize(int, SecureRandom?)', `initialize(${PARAMETERS}, SecureRandom?)`, 'generateKeyPair()'],
  () => ({
    ...overloaded(
      ['int', PARAMETERS].flatMap((type) => [`initialize(${type})`, `initialize(${type}, SecureRandom?)`]),
      (engine: Engine, wanted: Value, random?: Value) =>
        engine.ask('initialize', wanted, random ?? construct(classNamed('SecureRandom'))),
    ),
    ...overloaded(['generateKeyPair()', 'genKeyPair()'], (engine: Engine) => engine.ask('generateKeyPair')),
  }),
);

function readyFor(engine: Engine, purpose?: Engine['purpose']): Engine {
  if (engine.purpose !== null && engine.purpose === (purpose ?? engine.purpose)) return engine;
  throw exception(
    'java.security.SignatureException',
    `object not initialized for ${purpose ?? 'signature or verification'}`,
  );
}

function start(engine: Engine, purpose: Engine['purpose'], key: Value): void {
  engine.ask(purpose === 'signing' ? 'engineInitSign' : 'engineInitVerify', key);
  engine.purpose = purpose;
}

const update = (engine: Engine, bytes: JavaArray, from = 0, count = bytes.length): void =>
  void readyFor(engine).ask('engineUpdate', bytes, from, count);

const SIGNATURE_METHODS = [
  'engineInitSign(java.security.PrivateKey)',
  'engineInitVerify(java.security.PublicKey)',
  'engineUpdate(byte[], int, int)',
  'engineSign()',
  'engineVerify(byte[])',
  `engineSetParameter(${PARAMETERS})`,
];

const signatureBase = declareEngine('Signature', SIGNATURE_METHODS, () => ({
  // Each implementation finds its own random numbers, which are as secure as any that it could be given.
  ...overloaded(
    ['initSign(java.security.PrivateKey)', 'initSign(java.security.PrivateKey, SecureRandom?)'],
    (engine: Engine, key: Value) => start(engine, 'signing', key),
  ),
  'initVerify(java.security.PublicKey)': (engine: Engine, key: Value) => start(engine, 'verification', key),
  'initVerify(java.security.cert.Certificate)': (engine: Engine, certificate: Value) =>
    start(engine, 'verification', invokeMethod(certificate, 'getPublicKey')),
  ...overloaded(['update(byte[])', 'update(byte[], int, int)'], update),
  'update(byte)': (engine: Engine, byte: number) => update(engine, byteArray(Buffer.of(byte))),
  'update(ByteBuffer)': (engine: Engine, buffer: ByteBuffer) =>
    update(engine, byteArray(buffer.take(buffer.remaining))),
  'sign()': (engine: Engine) => readyFor(engine, 'signing').ask('engineSign'),
  'verify(byte[])': (engine: Engine, signature: Value) =>
    readyFor(engine, 'verification').ask('engineVerify', signature),
  [`setParameter(${PARAMETERS})`]: (engine: Engine, spec: Value) => engine.ask('engineSetParameter', spec),
}));

provideToSubclasses(signatureBase.name, {
  fields: { appRandom: (implementation: { appRandom?: Value }) => implementation.appRandom ?? null },
  fieldSetters: {
    appRandom: (implementation: { appRandom?: Value }, random: Value) => (implementation.appRandom = random),
  },
});
