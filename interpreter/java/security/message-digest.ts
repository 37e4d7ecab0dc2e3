/** Digests, and the message authentication codes that are built on them. */
import type NodeCrypto from 'node:crypto';
import {
  byteArray,
  declareInterface,
  exception,
  illegalArgument,
  illegalState,
  implement,
  invokeMethod,
  type JavaArray,
  JavaObject,
  provide,
  stringHashCode,
  type Value,
} from '../../values';
import { signedByte, sliceOfBytes, storeBytes } from '../io/byte-ranges';
import type { ByteBuffer } from '../nio/byte-buffer';
import { ownInstances } from './providers';

export const nodeCrypto = (): typeof NodeCrypto => require('node:crypto');

declareInterface('java.security.Key', 'Serializable');
declareInterface('javax.crypto.SecretKey', 'java.security.Key');
declareInterface('java.security.spec.KeySpec');

/** Node's name for an algorithm that Java has. */
function hashNamed(name: string): string | null {
  if (!/^(MD5|SHA(-?(1|224|256|384|512(\/224|\/256)?))?|SHA3-(224|256|384|512))$/i.test(name)) return null;
  return name.toLowerCase().replace(/^sha$/, 'sha1').replace('sha-', 'sha').replace('/', '-');
}

abstract class Digester extends JavaObject {
  protected state: NodeCrypto.Hash | NodeCrypto.Hmac | null = null;

  constructor(
    readonly algorithm: string,
    protected readonly hashName: string,
  ) {
    super();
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

class MessageDigest extends Digester {
  static {
    implement(this, 'java.security.MessageDigest');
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

class Mac extends Digester {
  static {
    implement(this, 'javax.crypto.Mac');
  }

  key: Buffer | null = null;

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
};

provide('MessageDigest', () => ({
  staticMethods: {
    ...ownInstances((algorithm) => {
      const hashName = hashNamed(algorithm);
      if (hashName === null) throw exception('NoSuchAlgorithmException', `${algorithm} MessageDigest not available`);
      return new MessageDigest(algorithm, hashName);
    }),
    'isEqual(byte[], byte[])': (a: JavaArray, b: JavaArray) =>
      a.length === b.length && nodeCrypto().timingSafeEqual(sliceOfBytes(a), sliceOfBytes(b)),
  },
  methods: {
    ...SHARED_METHODS,
    'clone()': (digest: MessageDigest) => digest.clone(),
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
    ...ownInstances((algorithm) => {
      const hashName = /^hmac/i.test(algorithm) ? hashNamed(algorithm.slice(4)) : null;
      if (hashName === null) throw exception('NoSuchAlgorithmException', `Algorithm ${algorithm} not available`);
      return new Mac(algorithm, hashName);
    }),
  },
  methods: {
    ...SHARED_METHODS,
    'init(java.security.Key)': (mac: Mac, key: Value) => {
      mac.key = sliceOfBytes(invokeMethod(key, 'getEncoded') as JavaArray);
      mac.reset();
    },
    'doFinal(byte[], int)': (mac: Mac, target: JavaArray, from: number) => storeBytes(mac.finish(), target, from),
    'doFinal()': finish,
    'doFinal(byte[])': finish,
    'getMacLength()': (mac: Mac) => mac.length,
  },
}));
