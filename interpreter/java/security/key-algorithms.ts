/** Lambent's own signatures, key factories and generators of key pairs. They have the methods of the JDK's service interfaces. */
import type { KeyPairKeyObjectResult, SignKeyObjectInput } from 'node:crypto';
import {
  byteArray,
  classNamed,
  construct,
  exception,
  invokeMethod,
  isInstance,
  type JavaArray,
  type JavaClass,
  JavaObject,
  textOf,
  type Throwable,
  toInt,
  unsupported,
  type Value,
} from '../../values';
import { sliceOfBytes } from '../io/byte-ranges';
import { attempt } from '../io/file-system';
import { AsymmetricKey, decodeKey, ownKeyFor, RSA_PARTS, webKeyNumber } from './keys';
import { nodeCrypto } from './message-digest';

const isSpec = (name: string, spec: Value): boolean => isInstance(classNamed(`java.security.spec.${name}`), spec);
const [BAD_KEY, BAD_SPEC] = ['java.security.InvalidKeyException', 'java.security.spec.InvalidKeySpecException'];

const lacking = (what: string): Value =>
  unsupported(`Lambent's built-in interpreter lacks ${what}. Use a JVM runtime for this code.`);

/** What keys say that their algorithm is. */
const familyOf = (algorithm: string): string =>
  /^ed/i.test(algorithm) ? 'EdDSA' : algorithm.toUpperCase().replace(/SSA-PSS$|^(EC)DSA$/, '$1');

function checked(key: AsymmetricKey, family: string, failure: string): AsymmetricKey {
  if (key.algorithm === family) return key;
  throw exception(failure, `The key is for ${key.algorithm}, and not for ${family}`);
}

class Signer extends JavaObject {
  private key: AsymmetricKey | null = null;
  private data: Buffer[] = [];
  private options: Omit<SignKeyObjectInput, 'key'> = {};

  constructor(
    private readonly algorithm: string,
    private hashName: string | null,
    private readonly family: string,
  ) {
    super();
    if (/P1363/i.test(algorithm)) this.options = { dsaEncoding: 'ieee-p1363' };
  }

  engineInitSign(key: Value): void {
    [this.key, this.data] = [checked(ownKeyFor(key), this.family, BAD_KEY), []];
  }

  engineInitVerify(key: Value): void {
    this.engineInitSign(key);
  }

  engineUpdate(bytes: JavaArray, from: number, count: number): void {
    this.data.push(sliceOfBytes(bytes, from, count));
  }

  engineSetParameter(spec: Value): void {
    const digest =
      isSpec('PSSParameterSpec', spec) && this.isProbabilistic ? invokeMethod(spec, 'getDigestAlgorithm') : null;
    if (digest === null || invokeMethod(invokeMethod(spec, 'getMGFParameters'), 'getDigestAlgorithm') !== digest)
      throw lacking(`these parameters for ${this.algorithm}`);
    this.hashName = textOf(digest).replace('-', '');
    this.options = {
      padding: nodeCrypto().constants.RSA_PKCS1_PSS_PADDING,
      saltLength: toInt(invokeMethod(spec, 'getSaltLength')),
    };
  }

  engineSign(): Value {
    return byteArray(nodeCrypto().sign(...this.finish()));
  }

  engineVerify(signature: JavaArray): boolean {
    return nodeCrypto().verify(...this.finish(), sliceOfBytes(signature));
  }

  private get isProbabilistic(): boolean {
    return /PSS/i.test(this.algorithm);
  }

  private finish(): [string | null, Buffer, SignKeyObjectInput] {
    if (!this.key || (this.isProbabilistic && !this.hashName))
      throw exception('java.security.SignatureException', 'Parameters required for RSASSA-PSS signatures');
    return [this.hashName, Buffer.concat(this.data.splice(0)), { key: this.key.held, ...this.options }];
  }
}

class KeyMaker extends JavaObject {
  constructor(private readonly family: string) {
    super();
  }

  engineGeneratePublic(spec: Value): Value {
    return this.keyFrom(spec, false);
  }

  engineGeneratePrivate(spec: Value): Value {
    return this.keyFrom(spec, true);
  }

  engineTranslateKey(key: Value): Value {
    return checked(ownKeyFor(key), this.family, BAD_KEY);
  }

  engineGetKeySpec(key: Value, type: JavaClass): Value {
    if (type.name.endsWith('EncodedKeySpec')) return construct(type, invokeMethod(key, 'getEncoded'));
    if (!/RSA(Public|PrivateCrt)KeySpec$/.test(type.name)) throw lacking(`the ${type.simpleName} of a key`);
    const names = Object.keys(RSA_PARTS).slice(0, type.name.includes('Public') ? 2 : undefined);
    return construct(type, ...names.map((name) => invokeMethod(key, `get${name}`)));
  }

  private keyFrom(spec: Value, isPrivate: boolean): AsymmetricKey {
    if (isSpec(isPrivate ? 'PKCS8EncodedKeySpec' : 'X509EncodedKeySpec', spec)) {
      const encoded = sliceOfBytes(invokeMethod(spec, 'getEncoded') as JavaArray);
      return checked(decodeKey(encoded, isPrivate, BAD_SPEC), this.family, BAD_SPEC);
    }
    if (isSpec('EncodedKeySpec', spec))
      throw exception(BAD_SPEC, `This is no spec of a ${isPrivate ? 'private' : 'public'} key`);
    if (!isSpec(isPrivate ? 'RSAPrivateCrtKeySpec' : 'RSAPublicKeySpec', spec)) throw lacking('keys from such a spec');
    const parts = Object.entries(RSA_PARTS).slice(0, isPrivate ? undefined : 2);
    const key = {
      kty: 'RSA',
      ...Object.fromEntries(parts.map(([name, short]) => [short, webKeyNumber(invokeMethod(spec, `get${name}`))])),
    };
    const create = isPrivate ? nodeCrypto().createPrivateKey : nodeCrypto().createPublicKey;
    const held = attempt(
      () => create({ key, format: 'jwk' }),
      () => exception(BAD_SPEC, 'Unable to decode key'),
    );
    return checked(new AsymmetricKey(held), this.family, BAD_SPEC);
  }
}

/** These are the sizes in bits of JDK 17's keys, unless others are asked for. */
const DEFAULT_SIZES = { RSA: 2048, EC: 256 };

class PairMaker extends JavaObject {
  size: number | null = null;
  curve: string | null = null;
  publicExponent: number | undefined;

  constructor(private readonly algorithm: string) {
    super();
  }

  initialize(wanted: Value): void {
    if (typeof wanted === 'number') [this.size, this.curve] = [wanted, null];
    else if (isSpec('NamedParameterSpec', wanted))
      this.curve = textOf(invokeMethod(wanted, 'getName')).replace('secp256r1', 'P-256');
    else if (isSpec('RSAKeyGenParameterSpec', wanted))
      [this.size, this.publicExponent] = ['getKeysize', 'getPublicExponent'].map((getter) =>
        toInt(invokeMethod(wanted, getter)),
      );
    else throw lacking(`these parameters for ${this.algorithm}`);
  }

  generateKeyPair(): Value {
    const refuse = (): Throwable =>
      exception('java.security.InvalidParameterException', `${this.algorithm} has no keys of this size or curve`);
    const { publicKey, privateKey } = attempt(() => this.generate(), refuse);
    return construct(classNamed('java.security.KeyPair'), new AsymmetricKey(publicKey), new AsymmetricKey(privateKey));
  }

  private generate(): KeyPairKeyObjectResult {
    const [{ generateKeyPairSync }, { size, curve, publicExponent }] = [nodeCrypto(), this];
    const family = familyOf(this.algorithm);
    if (family === 'RSA')
      return generateKeyPairSync('rsa', { modulusLength: size ?? DEFAULT_SIZES.RSA, publicExponent });
    if (family === 'EC') return generateKeyPairSync('ec', { namedCurve: curve ?? `P-${size ?? DEFAULT_SIZES.EC}` });
    return `${this.algorithm}${curve}${size}`.includes('448')
      ? generateKeyPairSync('ed448')
      : generateKeyPairSync('ed25519');
  }
}

function signerFor(algorithm: string): Signer | null {
  if (/^(RSASSA-PSS|Ed(DSA|25519|448))$/i.test(algorithm)) return new Signer(algorithm, null, familyOf(algorithm));
  const [, hash, family] =
    /^(MD5|SHA(?:1|224|256|384|512|3-\d+))with(RSA|DSA|ECDSA)(?:inP1363Format)?$/i.exec(algorithm) ?? [];
  return hash ? new Signer(algorithm, hash, familyOf(family)) : null;
}

/** For a type of service, such as `Signature`. */
export function ownImplementation(type: string, algorithm: string): JavaObject | null {
  if (type === 'Signature') return signerFor(algorithm);
  if (!/^(RSA|EC|Ed(DSA|25519|448))$/i.test(algorithm)) return null;
  if (type === 'KeyFactory') return new KeyMaker(familyOf(algorithm));
  return type === 'KeyPairGenerator' ? new PairMaker(algorithm) : null;
}
