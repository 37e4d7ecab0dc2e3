/** The classes of `java.security.spec` and their kin, which only hold the parts of keys and curves. */
import {
  boxedAs,
  declareClass,
  declareInterface,
  equals,
  hashCode,
  type Implementation,
  invokeMethod,
  JavaArray,
  type JavaClass,
  JavaObject,
  provide,
  type Value,
} from '../../values';
import './keys';

class Parts extends JavaObject {
  constructor(
    type: JavaClass,
    /** By the name of each part's getter, without `get`. */
    readonly parts: Readonly<Record<string, Value>>,
  ) {
    super();
    [this.javaClass, this.traits] = [type, type.instanceTraits];
  }

  override equals(other: Value): boolean {
    const names = comparedParts(this);
    if (!names || !(other instanceof Parts) || comparedParts(other) !== names) return this === other;
    return names.every((name) => equals(this.parts[name] ?? null, other.parts[name] ?? null));
  }

  override hashCode(): number {
    const hashes = comparedParts(this)?.map((name) => hashCode(this.parts[name] ?? null));
    return hashes?.reduce((sum, hash) => (sum * 31 + hash) | 0) ?? super.hashCode();
  }
}

/** Instances of these classes are equal if the parts with these names are. */
const partsToCompare = new Map<JavaClass, string[]>();

const comparedParts = ({ javaClass }: Parts): string[] | undefined =>
  [...javaClass.lineage].map((type) => partsToCompare.get(type)).find(Boolean);

const copied = (value: Value): Value => (value instanceof JavaArray ? value.clone() : value);

/** Each constructor lists types and names, as in Java source. Every name has a getter. */
function declareParts(name: string, bases: string, ...constructors: string[]): JavaClass {
  const type = declareClass(name, bases);
  const lists = constructors.map((list) => list.split(', ').map((part) => part.split(' ')));
  const make = (list: string[][]): [string, Implementation] => [
    `(${list.map(([declared]) => declared).join(', ')})`,
    (...args: Value[]) =>
      new Parts(
        type,
        Object.fromEntries(list.map(([declared, part], at) => [part, boxedAs(copied(args[at]), declared)])),
      ),
  ];
  const getter = ([, part]: string[]): [string, Implementation] => [
    `get${part}()`,
    ({ parts }: Parts) => copied(parts[part] ?? null),
  ];
  provide(type, () => ({
    constructors: Object.fromEntries(lists.map(make)),
    methods: Object.fromEntries(lists.flat().map(getter)),
  }));
  return type;
}

function declareSpec(name: string, bases: string, ...constructors: string[]): JavaClass {
  return declareParts(`java.security.spec.${name}`, bases, ...constructors);
}

const compareBy = (type: JavaClass, ...names: string[]): unknown => partsToCompare.set(type, names);

declareInterface('java.security.interfaces.DSAParams');
declareInterface('java.security.spec.ECField');

const KEY = 'java.security.spec.KeySpec';
const PARAMETERS = 'java.security.spec.AlgorithmParameterSpec';
const numbers = (names: string): string => names.replace(/\w+/g, 'BigInteger $&,').slice(0, -1);

declareSpec('EncodedKeySpec', KEY, 'byte[] Encoded');
for (const [name, format] of Object.entries({ X509: 'X.509', PKCS8: 'PKCS#8' })) {
  const type = declareSpec(
    `${name}EncodedKeySpec`,
    'EncodedKeySpec',
    'byte[] Encoded',
    'byte[] Encoded, String Algorithm',
  );
  provide(type, () => ({ methods: { 'getFormat()': () => format } }));
}

declareSpec('RSAPublicKeySpec', KEY, numbers('Modulus PublicExponent'));
declareSpec('RSAPrivateKeySpec', KEY, numbers('Modulus PrivateExponent'));
declareSpec(
  'RSAPrivateCrtKeySpec',
  'RSAPrivateKeySpec',
  numbers('Modulus PublicExponent PrivateExponent PrimeP PrimeQ PrimeExponentP PrimeExponentQ CrtCoefficient'),
);
declareSpec('RSAKeyGenParameterSpec', PARAMETERS, 'int Keysize, BigInteger PublicExponent');
declareSpec('DSAParameterSpec', `${PARAMETERS} java.security.interfaces.DSAParams`, numbers('P Q G'));
declareSpec('DSAPublicKeySpec', KEY, numbers('Y P Q G'));
declareSpec('DSAPrivateKeySpec', KEY, numbers('X P Q G'));

const primeField = declareSpec('ECFieldFp', 'java.security.spec.ECField', numbers('P'));
provide(primeField, () => ({
  methods: { 'getFieldSize()': ({ parts }: Parts) => invokeMethod(parts.P, 'bitLength') },
}));
compareBy(primeField, 'P');
const binaryField = declareSpec(
  'ECFieldF2m',
  'java.security.spec.ECField',
  'int M',
  'int M, int[] MidTermsOfReductionPolynomial',
);
provide(binaryField, () => ({ methods: { 'getFieldSize()': ({ parts }: Parts) => parts.M } }));
compareBy(binaryField, 'M');
const CURVE = `java.security.spec.ECField Field, ${numbers('A B')}`;
compareBy(declareSpec('EllipticCurve', '', CURVE, `${CURVE}, byte[]? Seed`), 'Field', 'A', 'B');
const point = declareSpec('ECPoint', '', numbers('AffineX AffineY'));
compareBy(point, 'AffineX', 'AffineY');
provide(point, () => ({ staticFields: { POINT_INFINITY: new Parts(point, {}) } }));
declareSpec('ECParameterSpec', PARAMETERS, 'EllipticCurve Curve, ECPoint Generator, BigInteger Order, int Cofactor');
declareSpec('NamedParameterSpec', PARAMETERS, 'String Name');
declareSpec('ECGenParameterSpec', 'NamedParameterSpec', 'String Name');
declareSpec('ECPublicKeySpec', KEY, 'ECPoint W, ECParameterSpec Params');
declareSpec('ECPrivateKeySpec', KEY, 'BigInteger S, ECParameterSpec Params');

const mask = declareSpec('MGF1ParameterSpec', PARAMETERS, 'String DigestAlgorithm');
const maskWith = (bits: number): Value => new Parts(mask, { DigestAlgorithm: `SHA-${bits}` });
provide(mask, () => ({
  staticFields: Object.fromEntries([1, 224, 256, 384, 512].map((bits) => [`SHA${bits}`, maskWith(bits)])),
}));
declareSpec(
  'PSSParameterSpec',
  PARAMETERS,
  `String DigestAlgorithm, String MGFAlgorithm, ${PARAMETERS}? MGFParameters, int SaltLength, int TrailerField`,
);

declareParts(
  'java.security.KeyPair',
  'Serializable',
  'java.security.PublicKey? Public, java.security.PrivateKey? Private',
);
declareParts('javax.crypto.spec.PBEParameterSpec', PARAMETERS, 'byte[] Salt, int IterationCount');
