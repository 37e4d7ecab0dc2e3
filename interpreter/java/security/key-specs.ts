/** The classes of `java.security.spec` and their kin, which only hold the parts of keys and curves. */
import {
  byteArray,
  classNamed,
  construct,
  declareClass,
  declareInterface,
  invokeMethod,
  type JavaClass,
  provide,
  type Value,
} from '../../values';
import { compareBy, declareParts, Parts } from '../part-holders';
import './keys';

function declareSpec(name: string, bases: string, ...constructors: string[]): JavaClass {
  return declareParts(`java.security.spec.${name}`, bases, ...constructors);
}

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

provide(declareClass('javax.crypto.spec.PSource'), () => ({ methods: { 'getAlgorithm()': () => 'PSpecified' } }));
declareParts('javax.crypto.spec.PSource$PSpecified', 'javax.crypto.spec.PSource', 'byte[] Value');
declareParts(
  'javax.crypto.spec.OAEPParameterSpec',
  PARAMETERS,
  `String DigestAlgorithm, String MGFAlgorithm, ${PARAMETERS}? MGFParameters, javax.crypto.spec.PSource PSource`,
);

const noLabel = (): Value => construct(classNamed('javax.crypto.spec.PSource$PSpecified'), byteArray(Buffer.alloc(0)));

provide('javax.crypto.spec.PSource$PSpecified', () => ({
  staticFields: {
    get DEFAULT() {
      return noLabel();
    },
  },
}));
provide('javax.crypto.spec.OAEPParameterSpec', () => ({
  staticFields: {
    get DEFAULT() {
      const mask = construct(classNamed('java.security.spec.MGF1ParameterSpec'), 'SHA-1');
      return construct(classNamed('javax.crypto.spec.OAEPParameterSpec'), 'SHA-1', 'MGF1', mask, noLabel());
    },
  },
}));
