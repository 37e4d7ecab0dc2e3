/** Public and private keys, which Node holds. */
import type { JsonWebKey, KeyObject } from 'node:crypto';
import {
  BigInteger,
  byteArray,
  classNamed,
  declareClass,
  declareInterface,
  exception,
  type Implementation,
  invokeMethod,
  type JavaArray,
  JavaObject,
  provide,
  stringHashCode,
  toBigInt,
  type Value,
} from '../../values';
import { sliceOfBytes } from '../io/byte-ranges';
import { attempt } from '../io/file-system';
import { nodeCrypto } from './message-digest';

declareInterface('java.security.PublicKey', 'java.security.Key');
declareInterface('java.security.PrivateKey', 'java.security.Key Destroyable');

/** The getters of an RSA key, with the names of the same numbers in a JSON web key. */
export const RSA_PARTS = {
  Modulus: 'n',
  PublicExponent: 'e',
  PrivateExponent: 'd',
  PrimeP: 'p',
  PrimeQ: 'q',
  PrimeExponentP: 'dp',
  PrimeExponentQ: 'dq',
  CrtCoefficient: 'qi',
} as const satisfies Record<string, keyof JsonWebKey>;

const ALGORITHMS: Readonly<Record<string, string | undefined>> = {
  rsa: 'RSA',
  dsa: 'DSA',
  ec: 'EC',
  ed25519: 'EdDSA',
  ed448: 'EdDSA',
};

/** By Node's kind of key, or `other`, the Java classes of its public and private keys. */
const CLASSES: Record<string, Record<string, string>> = {
  rsa: { public: 'sun.security.rsa.RSAPublicKeyImpl', private: 'sun.security.rsa.RSAPrivateCrtKeyImpl' },
  ec: { public: 'sun.security.ec.ECPublicKeyImpl', private: 'sun.security.ec.ECPrivateKeyImpl' },
  other: { public: 'sun.security.x509.X509Key', private: 'sun.security.pkcs.PKCS8Key' },
};

export class AsymmetricKey extends JavaObject {
  constructor(readonly held: KeyObject) {
    super();
    this.javaClass = classNamed((CLASSES[held.asymmetricKeyType ?? ''] ?? CLASSES.other)[held.type]);
    this.traits = this.javaClass.instanceTraits;
  }

  get algorithm(): string {
    return ALGORITHMS[this.held.asymmetricKeyType ?? ''] ?? 'XDH';
  }

  get encoded(): Buffer {
    return this.held.export({ format: 'der', type: this.held.type === 'public' ? 'spki' : 'pkcs8' });
  }

  override equals(other: Value): boolean {
    return other instanceof AsymmetricKey && other.encoded.equals(this.encoded);
  }

  override hashCode(): number {
    return stringHashCode(this.encoded.toString('latin1'));
  }
}

/** `failure` names the exception for bytes that hold no key. */
export function decodeKey(key: Buffer, isPrivate: boolean, failure: string): AsymmetricKey {
  const { createPrivateKey, createPublicKey } = nodeCrypto();
  const read = (): KeyObject =>
    isPrivate
      ? createPrivateKey({ key, format: 'der', type: 'pkcs8' })
      : createPublicKey({ key, format: 'der', type: 'spki' });
  return new AsymmetricKey(attempt(read, () => exception(failure, 'Unable to decode key')));
}

/** For a key of any provider. */
export function ownKeyFor(key: Value): AsymmetricKey {
  if (key instanceof AsymmetricKey) return key;
  const encoded = sliceOfBytes(invokeMethod(key, 'getEncoded') as JavaArray);
  return decodeKey(encoded, invokeMethod(key, 'getFormat') === 'PKCS#8', 'java.security.InvalidKeyException');
}

export function webKeyNumber(value: Value): string {
  const digits = toBigInt(value).toString(16);
  return Buffer.from(digits.length % 2 === 0 ? digits : `0${digits}`, 'hex').toString('base64url');
}

function rsaGetters(names: readonly (keyof typeof RSA_PARTS)[]): Record<string, Implementation> {
  const getter =
    (name: keyof typeof RSA_PARTS) =>
    ({ held }: AsymmetricKey) =>
      new BigInteger(
        BigInt(`0x${Buffer.from(held.export({ format: 'jwk' })[RSA_PARTS[name]] ?? '', 'base64url').toString('hex')}`),
      );
  return Object.fromEntries(names.map((name) => [`get${name}()`, getter(name)]));
}

const INTERFACES = 'java.security.interfaces';
const ALL_RSA_PARTS = Object.keys(RSA_PARTS) as (keyof typeof RSA_PARTS)[];

for (const [side, format] of Object.entries({ Public: 'X.509', Private: 'PKCS#8' })) {
  const [rsa, ec, other] = Object.values(CLASSES).map((names) => names[side.toLowerCase()]);
  provide(declareClass(other, `java.security.${side}Key`), () => ({
    methods: {
      'getAlgorithm()': ({ algorithm }: AsymmetricKey) => algorithm,
      'getEncoded()': ({ encoded }: AsymmetricKey) => byteArray(encoded),
      'getFormat()': () => format,
    },
  }));
  declareClass(ec, `${other} ${INTERFACES}.EC${side}Key`);
  const isPublic = side === 'Public';
  provide(declareClass(rsa, `${other} ${INTERFACES}.RSA${isPublic ? 'Public' : 'PrivateCrt'}Key`), () => ({
    methods: rsaGetters(isPublic ? ['Modulus', 'PublicExponent'] : ALL_RSA_PARTS),
  }));
}
