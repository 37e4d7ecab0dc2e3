/** `javax.crypto.Cipher`, and the streams that pass their bytes through one. */
import {
  byteArray,
  classNamed,
  exception,
  implement,
  type Implementation,
  isInstance,
  type JavaArray,
  JavaObject,
  overloaded,
  provide,
  toThrowable,
  unsupported,
  type Value,
} from '../../values';
import { sliceOfBytes, storeBytes } from '../io/byte-ranges';
import { ConvertingInputStream } from '../io/converting-stream';
import { type InputStream, NO_BYTES } from '../io/input-streams';
import { FilterOutputStream, type OutputStream } from '../io/output-streams';
import { aesCipher } from './aes-cipher';
import { type CipherEngine, DECRYPT_MODE, ENCRYPT_MODE, providedCipher } from './cipher-engine';
import { ownInstances, type Provider } from './providers';

const [WRAP_MODE, UNWRAP_MODE] = [3, 4];
const [PUBLIC_KEY, PRIVATE_KEY, SECRET_KEY] = [1, 2, 3];

class Cipher extends JavaObject {
  static {
    implement(this, 'javax.crypto.Cipher');
  }

  constructor(
    readonly transformation: string,
    readonly engine: CipherEngine,
  ) {
    super();
  }
}

function cipherFor(transformation: string, wanted?: Provider): Cipher {
  const engine = aesCipher(transformation) ?? providedCipher(transformation, wanted);
  if (engine) return new Cipher(transformation, engine);
  throw exception(
    'NoSuchAlgorithmException',
    `Cannot find any provider supporting ${transformation}. Lambent's built-in interpreter has only AES.`,
  );
}

function start({ engine }: Cipher, operation: number, key: Value, given: Value = null): void {
  if (operation !== ENCRYPT_MODE && operation !== DECRYPT_MODE)
    throw unsupported("Lambent's built-in interpreter only encrypts and decrypts. Use a JVM runtime for this code.");
  engine.start(operation === ENCRYPT_MODE, key, isInstance(classNamed('SecureRandom'), given) ? null : given);
}

type Slice = [bytes?: JavaArray, from?: number, count?: number];
const bytesIn = (...[bytes, from, count]: Slice): Buffer => (bytes ? sliceOfBytes(bytes, from, count) : NO_BYTES);
const taking = (name: string): string[] => [`${name}(byte[])`, `${name}(byte[], int, int)`];

/** The forms that put their result into an array, and give its length. */
function storing(name: string, step: 'feed' | 'finish'): Record<string, Implementation> {
  return overloaded(
    [`${name}(byte[], int, int, byte[])`, `${name}(byte[], int, int, byte[], int)`],
    ({ engine }: Cipher, source: JavaArray, from: number, count: number, target: JavaArray, at: number = 0) => {
      const bytes = engine[step](bytesIn(source, from, count));
      if (at + bytes.length > target.length)
        throw exception('javax.crypto.ShortBufferException', 'Output buffer too short');
      storeBytes(bytes, target, at);
      return bytes.length;
    },
  );
}

provide('Cipher', () => ({
  staticFields: { ENCRYPT_MODE, DECRYPT_MODE, WRAP_MODE, UNWRAP_MODE, PUBLIC_KEY, PRIVATE_KEY, SECRET_KEY },
  staticMethods: { ...ownInstances(cipherFor), 'getMaxAllowedKeyLength(String)': () => 0x7fffffff },
  methods: {
    ...overloaded(
      ['', ', SecureRandom?', ', AlgorithmParameterSpec?', ', AlgorithmParameterSpec?, SecureRandom?'].map(
        (rest) => `init(int, java.security.Key${rest})`,
      ),
      start,
    ),
    ...overloaded(taking('update'), ({ engine }: Cipher, ...slice: Slice) => byteArray(engine.feed(bytesIn(...slice)))),
    ...overloaded(['doFinal()', ...taking('doFinal')], ({ engine }: Cipher, ...slice: Slice) =>
      byteArray(engine.finish(bytesIn(...slice))),
    ),
    ...storing('update', 'feed'),
    ...storing('doFinal', 'finish'),
    ...overloaded(taking('updateAAD'), ({ engine }: Cipher, ...slice: Slice) => engine.authenticate(bytesIn(...slice))),
    'getIV()': ({ engine }: Cipher) => {
      const iv = engine.iv();
      return iv && byteArray(Buffer.from(iv));
    },
    'getBlockSize()': ({ engine }: Cipher) => engine.blockSize(),
    'getAlgorithm()': ({ transformation }: Cipher) => transformation,
  },
}));

/** A stream reports bad padding or a wrong tag as a failure to read or write. */
function finished(engine: CipherEngine): Buffer {
  try {
    return engine.finish(NO_BYTES);
  } catch (caught) {
    const cause = toThrowable(caught);
    throw isInstance(classNamed('GeneralSecurityException'), cause)
      ? exception('IOException', cause.toString(), cause)
      : cause;
  }
}

class CipherInputStream extends ConvertingInputStream {
  static {
    implement(this, 'javax.crypto.CipherInputStream', 'FilterInputStream');
  }

  constructor(
    source: InputStream,
    private readonly engine: CipherEngine,
  ) {
    super(source);
  }

  protected convert(chunk: Buffer): Buffer {
    return this.engine.feed(chunk);
  }

  protected finish(): Buffer {
    return finished(this.engine);
  }
}

class CipherOutputStream extends FilterOutputStream {
  static {
    implement(this, 'javax.crypto.CipherOutputStream', 'FilterOutputStream');
  }

  private isClosed = false;

  constructor(
    target: OutputStream,
    private readonly engine: CipherEngine,
  ) {
    super(target);
  }

  override writeBytes(bytes: Buffer): void {
    super.writeBytes(this.engine.feed(bytes));
  }

  override close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    try {
      super.writeBytes(finished(this.engine));
    } finally {
      super.close();
    }
  }
}

provide('CipherInputStream', () => ({
  constructors: {
    '(InputStream, Cipher)': (source: InputStream, { engine }: Cipher) => new CipherInputStream(source, engine),
  },
}));
provide('CipherOutputStream', () => ({
  constructors: {
    '(OutputStream, Cipher)': (target: OutputStream, { engine }: Cipher) => new CipherOutputStream(target, engine),
  },
}));
