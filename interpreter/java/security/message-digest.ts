/** Digests, and the message authentication codes that are built on them. */
import type NodeCrypto from 'node:crypto';
import {
  byteArray,
  cast,
  classNamed,
  declareClass,
  declareInterface,
  exception,
  forwarded,
  illegalArgument,
  illegalState,
  implement,
  invokeMethod,
  JavaArray,
  JavaObject,
  overloaded,
  provide,
  provideToSubclasses,
  stringHashCode,
  toInt,
  type Value,
} from '../../values';
import { signedByte, sliceOfBytes, storeBytes } from '../io/byte-ranges';
import type { ByteBuffer } from '../nio/byte-buffer';
import { addedImplementation, BUILT_IN, ownInstances, type Provider } from './providers';

export const nodeCrypto = (): typeof NodeCrypto => require('node:crypto');

declareInterface('java.security.Key', 'Serializable');
declareInterface('javax.security.auth.Destroyable');
declareInterface('javax.crypto.SecretKey', 'java.security.Key Destroyable');
declareInterface('java.security.spec.KeySpec');

/** Node's name for an algorithm that Java has. */
function hashNamed(name: string): string | null {
  if (!/^(MD5|SHA(-?(1|224|256|384|512(\/224|\/256)?))?|SHA3-(224|256|384|512))$/i.test(name)) return null;
  return name.toLowerCase().replace(/^sha$/, 'sha1').replace('sha-', 'sha').replace('/', '-');
}

/** The members of `MessageDigest` and `Mac` are written in terms of this. */
abstract class Digester extends JavaObject {
  provider = BUILT_IN;

  constructor(readonly algorithm: string) {
    super();
  }

  abstract readonly length: number;
  abstract update(bytes: Buffer): void;
  abstract finish(): Buffer;
  abstract reset(): void;
}

/** It passes its work to the implementation from a provider. A library's subclass of `MessageDigest` is its own. */
class ProvidedDigester extends Digester {
  implementation: Value = this;

  constructor(
    algorithm: string,
    private readonly kind: 'Digest' | 'Mac',
  ) {
    super(algorithm);
  }

  ask(name: string, ...args: Value[]): Value {
    return invokeMethod(this.implementation, `engine${name}`, ...args);
  }

  get length(): number {
    return toInt(this.ask(`Get${this.kind}Length`));
  }

  update(bytes: Buffer): void {
    this.ask('Update', byteArray(bytes), 0, bytes.length);
  }

  finish(): Buffer {
    return sliceOfBytes(cast(this.ask(this.kind === 'Mac' ? 'DoFinal' : 'Digest'), JavaArray));
  }

  reset(): void {
    this.ask('Reset');
  }

  rekey(key: Value, parameters: Value = null): void {
    this.ask('Init', key, parameters);
  }
}

function providedDigester(type: 'MessageDigest' | 'Mac', algorithm: string, wanted?: Provider): Value {
  const [implementation, provider] = addedImplementation(type, algorithm, wanted) ?? [];
  if (!provider) {
    const message =
      type === 'Mac' ? `Algorithm ${algorithm} not available` : `${algorithm} MessageDigest not available`;
    throw exception('NoSuchAlgorithmException', message);
  }
  if (implementation instanceof ProvidedDigester) return Object.assign(implementation, { provider });
  const digester = new ProvidedDigester(algorithm, type === 'Mac' ? 'Mac' : 'Digest');
  return Object.assign(digester, { implementation, provider, javaClass: classNamed(type), traits: 0 });
}

const ENGINE_METHODS = ['engineUpdate(byte[], int, int)', 'engineReset()'];

provideToSubclasses(declareClass('java.security.MessageDigestSpi').name, {
  methods: {
    ...forwarded(...ENGINE_METHODS, 'engineDigest()'),
    'engineGetDigestLength()': () => 0,
  },
});
provideToSubclasses(declareClass('javax.crypto.MacSpi').name, {
  methods: forwarded(
    ...ENGINE_METHODS,
    'engineDoFinal()',
    'engineGetMacLength()',
    'engineInit(java.security.Key, java.security.spec.AlgorithmParameterSpec?)',
  ),
});

abstract class NodeDigester extends Digester {
  protected state: NodeCrypto.Hash | NodeCrypto.Hmac | null = null;

  constructor(
    algorithm: string,
    protected readonly hashName: string,
  ) {
    super(algorithm);
  }

  protected abstract begin(): NodeCrypto.Hash | NodeCrypto.Hmac;

  get length(): number {
    return nodeCrypto().createHash(this.hashName).digest().length;
  }

  update(bytes: Buffer): void {
    (this.state ??= this.begin()).update(bytes);
  }

  finish(): Buffer {
    const result = (this.state ?? this.begin()).digest();
    this.reset();
    return result;
  }

  reset(): void {
    this.state = null;
  }
}

class MessageDigest extends NodeDigester {
  static {
    implement(this, 'java.security.MessageDigest', 'MessageDigestSpi');
  }

  protected begin(): NodeCrypto.Hash {
    return nodeCrypto().createHash(this.hashName);
  }

  clone(): MessageDigest {
    const copy = new MessageDigest(this.algorithm, this.hashName);
    copy.state = (this.state as NodeCrypto.Hash | null)?.copy() ?? null;
    return copy;
  }
}

export class SecretKeySpec extends JavaObject {
  static {
    implement(this, 'javax.crypto.spec.SecretKeySpec', 'java.security.spec.KeySpec javax.crypto.SecretKey');
  }

  constructor(
    readonly bytes: Buffer,
    readonly algorithm: string,
  ) {
    super();
    if (bytes.length === 0) throw illegalArgument('Empty key');
  }

  override equals(other: Value): boolean {
    return (
      other instanceof SecretKeySpec &&
      other.algorithm.toLowerCase() === this.algorithm.toLowerCase() &&
      other.bytes.equals(this.bytes)
    );
  }

  override hashCode(): number {
    return (
      this.bytes.reduce((sum, byte, at) => (sum + signedByte(byte) * at) | 0, 0) ^
      stringHashCode(this.algorithm.toLowerCase())
    );
  }
}

class Mac extends NodeDigester {
  static {
    implement(this, 'javax.crypto.Mac', 'Cloneable');
  }

  private key: Buffer | null = null;

  rekey(key: Value): void {
    this.key = sliceOfBytes(cast(invokeMethod(key, 'getEncoded'), JavaArray));
    this.reset();
  }

  protected begin(): NodeCrypto.Hmac {
    if (!this.key) throw illegalState('MAC not initialized');
    return nodeCrypto().createHmac(this.hashName, this.key);
  }
}

function update(digester: Digester, bytes: JavaArray, from?: number, count?: number): void {
  digester.update(sliceOfBytes(bytes, from, count));
}

function finish(digester: Digester, last?: JavaArray): JavaArray {
  if (last) update(digester, last);
  return byteArray(digester.finish());
}

const SHARED_METHODS = {
  'update(byte)': (digester: Digester, byte: number) => digester.update(Buffer.of(byte)),
  'update(byte[])': update,
  'update(byte[], int, int)': update,
  'update(ByteBuffer)': (digester: Digester, buffer: ByteBuffer) => digester.update(buffer.take(buffer.remaining)),
  'reset()': (digester: Digester) => digester.reset(),
  'getAlgorithm()': (digester: Digester) => digester.algorithm,
  'getProvider()': (digester: Digester) => digester.provider,
};

provideToSubclasses('MessageDigest', {
  constructors: { '(String)': (algorithm: string) => new ProvidedDigester(algorithm, 'Digest') },
});

provide('MessageDigest', () => ({
  staticMethods: {
    ...ownInstances((algorithm, wanted) => {
      const hashName = hashNamed(algorithm);
      return hashName ? new MessageDigest(algorithm, hashName) : providedDigester('MessageDigest', algorithm, wanted);
    }),
    'isEqual(byte[], byte[])': (a: JavaArray, b: JavaArray) =>
      a.length === b.length && nodeCrypto().timingSafeEqual(sliceOfBytes(a), sliceOfBytes(b)),
  },
  methods: {
    ...SHARED_METHODS,
    'clone()': (digest: Digester) => {
      if (digest instanceof MessageDigest) return digest.clone();
      throw exception('CloneNotSupportedException', digest.algorithm);
    },
    'digest(byte[], int, int)': (digest: Digester, target: JavaArray, from: number, room: number) => {
      if (room < digest.length) throw exception('java.security.DigestException', 'partial digests not returned');
      storeBytes(digest.finish(), target, from);
      return digest.length;
    },
    'digest()': finish,
    'digest(byte[])': finish,
    'getDigestLength()': (digest: Digester) => digest.length,
  },
}));

provide('SecretKeySpec', () => ({
  constructors: {
    '(byte[], String)': (bytes: JavaArray, name: string) => new SecretKeySpec(sliceOfBytes(bytes), name),
    '(byte[], int, int, String)': (bytes: JavaArray, from: number, count: number, name: string) =>
      new SecretKeySpec(sliceOfBytes(bytes, from, count), name),
  },
  methods: {
    'getAlgorithm()': (key: SecretKeySpec) => key.algorithm,
    'getEncoded()': (key: SecretKeySpec) => byteArray(Buffer.from(key.bytes)),
    'getFormat()': () => 'RAW',
  },
}));

provide('Mac', () => ({
  staticMethods: {
    ...ownInstances((algorithm, wanted) => {
      const hashName = /^hmac/i.test(algorithm) ? hashNamed(algorithm.slice(4)) : null;
      return hashName ? new Mac(algorithm, hashName) : providedDigester('Mac', algorithm, wanted);
    }),
  },
  methods: {
    ...SHARED_METHODS,
    ...overloaded(
      ['init(java.security.Key)', 'init(java.security.Key, java.security.spec.AlgorithmParameterSpec?)'],
      (mac: Mac | ProvidedDigester, key: Value, parameters?: Value) => mac.rekey(key, parameters),
    ),
    'doFinal(byte[], int)': (mac: Mac, target: JavaArray, from: number) => storeBytes(mac.finish(), target, from),
    'doFinal()': finish,
    'doFinal(byte[])': finish,
    'getMacLength()': (mac: Mac) => mac.length,
  },
}));
