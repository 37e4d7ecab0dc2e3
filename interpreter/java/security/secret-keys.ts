/** Making secret keys: at random, or from a password. */
import {
  byteArray,
  classNamed,
  construct,
  exception,
  illegalArgument,
  implement,
  invokeMethod,
  JavaArray,
  JavaObject,
  overloaded,
  provide,
  type Value,
} from '../../values';
import { sliceOfBytes } from '../io/byte-ranges';
import { textOfChars } from '../lang/text/character';
import { nodeCrypto, SecretKeySpec } from './message-digest';
import { ownInstances } from './providers';

/** The size in bits of a key for each algorithm, unless another is asked for. */
const KEY_SIZES = new Map(
  Object.entries({ aes: 256, hmacsha1: 512, hmacsha256: 256, hmacsha384: 384, hmacsha512: 512 }),
);

class KeyGenerator extends JavaObject {
  static {
    implement(this, 'javax.crypto.KeyGenerator');
  }

  random: Value = construct(classNamed('SecureRandom'));

  constructor(
    readonly algorithm: string,
    public bits: number,
  ) {
    super();
  }
}

function setKeySize(generator: KeyGenerator, bits: number, random = generator.random): void {
  if (/^aes$/i.test(generator.algorithm) && ![128, 192, 256].includes(bits))
    throw exception('java.security.InvalidParameterException', 'Wrong keysize: must be equal to 128, 192 or 256');
  Object.assign(generator, { bits, random });
}

provide('KeyGenerator', () => ({
  staticMethods: {
    ...ownInstances((algorithm) => {
      const bits = KEY_SIZES.get(algorithm.toLowerCase());
      if (!bits) throw exception('NoSuchAlgorithmException', `${algorithm} KeyGenerator not available`);
      return new KeyGenerator(algorithm, bits);
    }),
  },
  methods: {
    ...overloaded(['init(int)', 'init(int, SecureRandom)'], setKeySize),
    'generateKey()': ({ algorithm, bits, random }: KeyGenerator) => {
      const bytes = JavaArray.ofLength(classNamed('byte'), Math.ceil(bits / 8));
      invokeMethod(random, 'nextBytes', bytes);
      return new SecretKeySpec(sliceOfBytes(bytes), algorithm);
    },
  },
}));

class PasswordSpec extends JavaObject {
  static {
    implement(this, 'javax.crypto.spec.PBEKeySpec', 'java.security.spec.KeySpec');
  }

  constructor(
    public password: string | null,
    readonly salt: Buffer,
    readonly iterations: number,
    readonly bits: number,
  ) {
    super();
    if (salt.length === 0) throw illegalArgument('the salt parameter must not be empty');
    if (iterations <= 0) throw illegalArgument('invalid iterationCount value');
    if (bits <= 0) throw illegalArgument('invalid keyLength value');
  }
}

provide('PBEKeySpec', () => ({
  constructors: {
    '(char[], byte[], int, int)': (password: JavaArray, salt: JavaArray, iterations: number, bits: number) =>
      new PasswordSpec(textOfChars(password), sliceOfBytes(salt), iterations, bits),
  },
  methods: {
    'getSalt()': ({ salt }: PasswordSpec) => byteArray(Buffer.from(salt)),
    'getIterationCount()': ({ iterations }: PasswordSpec) => iterations,
    'clearPassword()': (spec: PasswordSpec) => void (spec.password = null),
  },
}));

class SecretKeyFactory extends JavaObject {
  static {
    implement(this, 'javax.crypto.SecretKeyFactory');
  }

  constructor(
    readonly algorithm: string,
    readonly hashName: string,
  ) {
    super();
  }
}

provide('SecretKeyFactory', () => ({
  staticMethods: {
    ...ownInstances((algorithm) => {
      const hashName = /^PBKDF2WithHmac(SHA(1|224|256|384|512))$/i.exec(algorithm)?.[1];
      if (!hashName) throw exception('NoSuchAlgorithmException', `${algorithm} SecretKeyFactory not available`);
      return new SecretKeyFactory(algorithm, hashName);
    }),
  },
  methods: {
    'generateSecret(PBEKeySpec)': (factory: SecretKeyFactory, { password, salt, iterations, bits }: PasswordSpec) => {
      if (password === null) throw exception('IllegalStateException', 'password has been cleared');
      const bytes = nodeCrypto().pbkdf2Sync(password, salt, iterations, bits >> 3, factory.hashName);
      return new SecretKeySpec(bytes, factory.algorithm);
    },
  },
}));
