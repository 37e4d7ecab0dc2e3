/** What `javax.crypto.Cipher` asks of an algorithm, and the implementation of that for a provider that a program has added. */
import {
  byteArray,
  classNamed,
  construct,
  declareClass,
  forwarded,
  invokeMethod,
  JavaArray,
  provideToSubclasses,
  toInt,
  type Value,
} from '../../values';
import { sliceOfBytes } from '../io/byte-ranges';
import { NO_BYTES } from '../io/input-streams';
import { addedImplementation, type Provider } from './providers';

export interface CipherEngine {
  start(encrypts: boolean, key: Value, parameters: Value): void;
  feed(bytes: Buffer): Buffer;
  finish(last: Buffer): Buffer;
  /** Takes data that is checked but not encrypted. */
  authenticate(bytes: Buffer): void;
  iv(): Buffer | null;
  blockSize(): number;
}

export const [ENCRYPT_MODE, DECRYPT_MODE] = [1, 2];

provideToSubclasses(declareClass('javax.crypto.CipherSpi').name, {
  methods: forwarded(
    'engineSetMode(String)',
    'engineSetPadding(String)',
    'engineInit(int, java.security.Key, SecureRandom?)',
    'engineInit(int, java.security.Key, java.security.spec.AlgorithmParameterSpec?, SecureRandom?)',
    'engineInit(int, java.security.Key, java.security.AlgorithmParameters?, SecureRandom?)',
    'engineUpdate(byte[], int, int)',
    'engineUpdateAAD(byte[], int, int)',
    'engineDoFinal(byte[]?, int, int)',
    'engineGetIV()',
    'engineGetBlockSize()',
  ),
});

const bytesOrNull = (array: Value): Buffer | null => (array instanceof JavaArray ? sliceOfBytes(array) : null);

class ProvidedCipher implements CipherEngine {
  constructor(private readonly implementation: Value) {}

  private pass(method: string, bytes: Buffer): Buffer {
    return bytesOrNull(invokeMethod(this.implementation, method, byteArray(bytes), 0, bytes.length)) ?? NO_BYTES;
  }

  start(encrypts: boolean, key: Value, parameters: Value): void {
    const rest = [...(parameters === null ? [] : [parameters]), construct(classNamed('SecureRandom'))];
    invokeMethod(this.implementation, 'engineInit', encrypts ? ENCRYPT_MODE : DECRYPT_MODE, key, ...rest);
  }

  feed(bytes: Buffer): Buffer {
    return this.pass('engineUpdate', bytes);
  }

  finish(last: Buffer): Buffer {
    return this.pass('engineDoFinal', last);
  }

  authenticate(bytes: Buffer): void {
    this.pass('engineUpdateAAD', bytes);
  }

  iv(): Buffer | null {
    return bytesOrNull(invokeMethod(this.implementation, 'engineGetIV'));
  }

  blockSize(): number {
    return toInt(invokeMethod(this.implementation, 'engineGetBlockSize'));
  }
}

/** A provider may list the whole transformation, or the algorithm alone, which is then told its mode and padding. */
export function providedCipher(transformation: string, wanted?: Provider): CipherEngine | null {
  const [whole] = addedImplementation('Cipher', transformation, wanted) ?? [];
  if (whole) return new ProvidedCipher(whole);
  const [algorithm, mode, padding] = transformation.split('/');
  const [general] = (padding && addedImplementation('Cipher', algorithm, wanted)) || [];
  if (!general) return null;
  invokeMethod(general, 'engineSetMode', mode);
  invokeMethod(general, 'engineSetPadding', padding);
  return new ProvidedCipher(general);
}
