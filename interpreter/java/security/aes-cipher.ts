/** The AES cipher, and the parameters that it takes. */
import type NodeCrypto from 'node:crypto';
import {
  byteArray,
  cast,
  declareClass,
  declareInterface,
  exception,
  illegalState,
  implement,
  invokeMethod,
  JavaArray,
  JavaObject,
  overloaded,
  provide,
  textOf,
  type Throwable,
  type Value,
} from '../../values';
import { sliceOfBytes } from '../io/byte-ranges';
import type { CipherEngine } from './cipher-engine';
import { nodeCrypto } from './message-digest';

const BLOCK_SIZE = 16;
const NO_BYTES = Buffer.alloc(0);

declareClass('java.security.InvalidKeyException', 'KeyException');
declareInterface('java.security.spec.AlgorithmParameterSpec');

class IvSpec extends JavaObject {
  static {
    implement(this, 'javax.crypto.spec.IvParameterSpec', 'AlgorithmParameterSpec');
  }

  constructor(
    readonly iv: Buffer,
    readonly tagBits = 128,
  ) {
    super();
  }
}

class GcmSpec extends IvSpec {
  static {
    implement(this, 'javax.crypto.spec.GCMParameterSpec', 'AlgorithmParameterSpec');
  }
}

const GET_IV = { 'getIV()': ({ iv }: IvSpec) => byteArray(Buffer.from(iv)) };

provide('IvParameterSpec', () => ({
  constructors: overloaded(
    ['(byte[])', '(byte[], int, int)'],
    (iv: JavaArray, from?: number, count?: number) => new IvSpec(sliceOfBytes(iv, from, count)),
  ),
  methods: GET_IV,
}));

provide('GCMParameterSpec', () => ({
  constructors: overloaded(
    ['(int, byte[])', '(int, byte[], int, int)'],
    (tagBits: number, iv: JavaArray, from?: number, count?: number) =>
      new GcmSpec(sliceOfBytes(iv, from, count), tagBits),
  ),
  methods: { ...GET_IV, 'getTLen()': ({ tagBits }: IvSpec) => tagBits },
}));

const badParameters = (message: string): Throwable =>
  exception('java.security.InvalidAlgorithmParameterException', message);
const badKey = (message: string): Throwable => exception('java.security.InvalidKeyException', message);

interface Setup {
  readonly encrypts: boolean;
  readonly key: Buffer;
  readonly spec: IvSpec | null;
}

/** One message on its way through the cipher. */
interface Pass {
  readonly engine: NodeCrypto.CipherGCM | NodeCrypto.DecipherGCM;
  /** GCM gives out no plain text before it has checked the tag. */
  readonly held: Buffer[];
  length: number;
}

class AesCipher implements CipherEngine {
  private setup: Setup | null = null;
  private pass: Pass | null = null;
  /** Encrypting twice with one key and nonce gives GCM's secrets away. */
  private isSpent = false;
  private lastEncryption = '';

  constructor(
    private readonly mode: string,
    private readonly pads: boolean,
  ) {}

  blockSize(): number {
    return BLOCK_SIZE;
  }

  iv(): Buffer | null {
    return this.setup?.spec?.iv ?? null;
  }

  authenticate(bytes: Buffer): void {
    const { engine, length } = this.currentPass;
    if (length > 0 || this.mode !== 'gcm') throw illegalState('No more AAD is accepted');
    engine.setAAD(bytes);
  }

  private checkedSpec(encrypts: boolean, spec: IvSpec | null): IvSpec | null {
    const isGcm = this.mode === 'gcm';
    if (this.mode === 'ecb') {
      if (spec) throw badParameters('ECB mode cannot use IV');
      return null;
    }
    if (!spec && !encrypts) throw badKey('Parameters missing');
    if (!spec) return new IvSpec(nodeCrypto().randomBytes(isGcm ? 12 : BLOCK_SIZE));
    if (isGcm !== spec instanceof GcmSpec) throw badParameters(`Unsupported parameter: ${spec.toString()}`);
    if (!isGcm && spec.iv.length !== BLOCK_SIZE) throw badParameters('Wrong IV length: must be 16 bytes long');
    if (spec.iv.length === 0) throw badParameters('IV is empty');
    if (![96, 104, 112, 120, 128].includes(spec.tagBits))
      throw badParameters('Unsupported TLen value. Must be one of {128, 120, 112, 104, 96}');
    return spec;
  }

  start(encrypts: boolean, secret: Value, given: Value): void {
    const algorithm = textOf(invokeMethod(secret, 'getAlgorithm'));
    const key = sliceOfBytes(cast(invokeMethod(secret, 'getEncoded'), JavaArray));
    if (!/^(AES|Rijndael)$/i.test(algorithm)) throw badKey('Wrong algorithm: AES or Rijndael required');
    if (![16, 24, 32].includes(key.length)) throw badKey(`Invalid AES key length: ${key.length} bytes`);
    const spec = this.checkedSpec(encrypts, given instanceof IvSpec ? given : null);
    if (encrypts && this.mode === 'gcm') {
      const secrets = `${key.toString('hex')} ${spec?.iv.toString('hex')}`;
      if (secrets === this.lastEncryption) throw badParameters('Cannot reuse iv for GCM encryption');
      this.lastEncryption = secrets;
    }
    [this.setup, this.pass, this.isSpent] = [{ encrypts, key, spec }, null, false];
  }

  private get checkedSetup(): Setup {
    if (!this.setup) throw illegalState('Cipher not initialized');
    if (this.isSpent) throw illegalState('Must use either different key or  iv for GCM encryption');
    return this.setup;
  }

  private get tagLength(): number {
    return this.mode === 'gcm' ? (this.setup?.spec?.tagBits ?? 0) / 8 : 0;
  }

  private get currentPass(): Pass {
    const { encrypts, key, spec } = this.checkedSetup;
    if (this.pass) return this.pass;
    const name = `aes-${key.length * 8}-${this.mode}` as NodeCrypto.CipherGCMTypes;
    const options = this.tagLength > 0 ? { authTagLength: this.tagLength } : undefined;
    const settings = [name, key, spec?.iv ?? NO_BYTES, options] as const;
    const engine = encrypts ? nodeCrypto().createCipheriv(...settings) : nodeCrypto().createDecipheriv(...settings);
    engine.setAutoPadding(this.pads);
    return (this.pass = { engine, held: [], length: 0 });
  }

  feed(bytes: Buffer): Buffer {
    const pass = this.currentPass;
    pass.length += bytes.length;
    if (this.mode !== 'gcm' || this.checkedSetup.encrypts) return pass.engine.update(bytes);
    pass.held.push(bytes);
    return NO_BYTES;
  }

  private checkLength(length: number, encrypts: boolean): void {
    if (!/ecb|cbc/.test(this.mode) || length % BLOCK_SIZE === 0 || (encrypts && this.pads)) return;
    const rule = this.pads ? 'must be multiple of 16 when decrypting with padded cipher' : 'not multiple of 16 bytes';
    throw exception('javax.crypto.IllegalBlockSizeException', `Input length ${rule}`);
  }

  private finishDecrypting({ engine, held, length }: Pass): Buffer {
    try {
      if (this.mode !== 'gcm') return length === 0 ? NO_BYTES : engine.final();
      const sealed = Buffer.concat(held);
      (engine as NodeCrypto.DecipherGCM).setAuthTag(sealed.subarray(-this.tagLength));
      return Buffer.concat([engine.update(sealed.subarray(0, -this.tagLength)), engine.final()]);
    } catch {
      if (this.mode === 'gcm') throw exception('javax.crypto.AEADBadTagException', 'Tag mismatch!');
      throw exception(
        'javax.crypto.BadPaddingException',
        'Given final block not properly padded. The key may be wrong.',
      );
    }
  }

  finish(last: Buffer): Buffer {
    const start = this.feed(last);
    const [pass, { encrypts }] = [this.currentPass, this.checkedSetup];
    this.pass = null;
    this.checkLength(pass.length, encrypts);
    if (!encrypts) return Buffer.concat([start, this.finishDecrypting(pass)]);
    const parts = [start, pass.engine.final()];
    this.isSpent = this.mode === 'gcm';
    return Buffer.concat(this.isSpent ? [...parts, (pass.engine as NodeCrypto.CipherGCM).getAuthTag()] : parts);
  }
}

export function aesCipher(transformation: string): CipherEngine | null {
  const parts = /^AES(?:\/(ECB|CBC)\/(PKCS[57]|No)Padding|\/(CTR|GCM)\/NoPadding)?$/i.exec(transformation);
  return parts && new AesCipher((parts[1] ?? parts[3] ?? 'ECB').toLowerCase(), !/NoPadding$/i.test(transformation));
}
