/** Making secret keys: at random, or from a password. */
import {
  byteArray,
  classNamed,
  construct,
  declareClass,
  exception,
  forwarded,
  illegalArgument,
  implement,
  invokeMethod,
  JavaArray,
  JavaObject,
  overloaded,
  provide,
  provideToSubclasses,
  type Value,
} from '../../values';
import { sliceOfBytes } from '../io/byte-ranges';
import { charArray } from '../lang/text/char-arrays';
import { textOfChars } from '../lang/text/character';
import { nodeCrypto, SecretKeySpec } from './message-digest';
import { addedImplementation, ownInstances } from './providers';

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
    'init(SecureRandom)': (generator: KeyGenerator, random: Value) => void (generator.random = random),
    'getAlgorithm()': ({ algorithm }: KeyGenerator) => algorithm,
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
    readonly salt: Buffer | null,
    readonly iterations: number,
    readonly bits: number,
  ) {
    super();
  }
}

function passwordSpec(password: JavaArray | null, salt?: JavaArray, iterations?: number, bits?: number): PasswordSpec {
  if (salt?.length === 0) throw illegalArgument('the salt parameter must not be empty');
  if ((iterations ?? 1) <= 0) throw illegalArgument('invalid iterationCount value');
  if ((bits ?? 1) <= 0) throw illegalArgument('invalid keyLength value');
  return new PasswordSpec(
    password ? textOfChars(password) : '',
    salt ? sliceOfBytes(salt) : null,
    iterations ?? 0,
    bits ?? 0,
  );
}

function passwordIn({ password }: PasswordSpec): string {
  if (password === null) throw exception('IllegalStateException', 'password has been cleared');
  return password;
}

provide('PBEKeySpec', () => ({
  constructors: overloaded(['(char[]?)', '(char[]?, byte[], int)', '(char[]?, byte[], int, int)'], passwordSpec),
  methods: {
    'getPassword()': (spec: PasswordSpec) => charArray(passwordIn(spec)),
    'getKeyLength()': ({ bits }: PasswordSpec) => bits,
    'getSalt()': ({ salt }: PasswordSpec) => salt && byteArray(Buffer.from(salt)),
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
    readonly generate: (spec: Value) => Value,
  ) {
    super();
  }
}

function derivedKey(algorithm: string, hashName: string, spec: Value): Value {
  if (!(spec instanceof PasswordSpec && spec.salt && spec.bits > 0))
    throw exception(
      'java.security.spec.InvalidKeySpecException',
      'PBKDF2 needs a PBEKeySpec with a salt and a key length',
    );
  const bytes = nodeCrypto().pbkdf2Sync(passwordIn(spec), spec.salt, spec.iterations, spec.bits >> 3, hashName);
  return new SecretKeySpec(bytes, algorithm);
}

provideToSubclasses(declareClass('javax.crypto.SecretKeyFactorySpi').name, {
  methods: forwarded('engineGenerateSecret(java.security.spec.KeySpec)'),
});

provide('SecretKeyFactory', () => ({
  staticMethods: {
    ...ownInstances((algorithm, wanted) => {
      const hashName = /^PBKDF2WithHmac(SHA(1|224|256|384|512))$/i.exec(algorithm)?.[1];
      if (hashName) return new SecretKeyFactory(algorithm, (spec) => derivedKey(algorithm, hashName, spec));
      const [provided] = addedImplementation('SecretKeyFactory', algorithm, wanted) ?? [];
      if (!provided) throw exception('NoSuchAlgorithmException', `${algorithm} SecretKeyFactory not available`);
      return new SecretKeyFactory(algorithm, (spec) => invokeMethod(provided, 'engineGenerateSecret', spec));
    }),
  },
  methods: {
    'generateSecret(java.security.spec.KeySpec)': (factory: SecretKeyFactory, spec: Value) => factory.generate(spec),
    'getAlgorithm()': ({ algorithm }: SecretKeyFactory) => algorithm,
  },
}));
