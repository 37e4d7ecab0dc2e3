/** X.509 certificates. */
import { X509Certificate as NodeCertificate } from 'node:crypto';
import { isIPv4 } from 'node:net';
import {
  byteArray,
  classNamed,
  construct,
  declareClass,
  declareInterface,
  exception,
  implement,
  Integer,
  JavaArray,
  JavaObject,
  overloaded,
  provide,
  stringHashCode,
  unsupported,
  type Value,
} from '../../../values';
import { attempt } from '../../io/file-system';
import type { InputStream } from '../../io/input-streams';
import { AsymmetricKey, ownKeyFor } from '../../security/keys';
import { ArrayList } from '../../util/collections/array-lists';
import { ownInstances } from '../../security/providers';
import { principalIn } from '../../security/x500-principal';

declareClass('java.security.cert.CertificateException', 'GeneralSecurityException');

export class Certificate extends JavaObject {
  static {
    declareClass('java.security.cert.Certificate', 'Serializable');
    declareInterface('java.security.cert.X509Extension');
    declareClass('java.security.cert.X509Certificate', 'java.security.cert.Certificate X509Extension');
    implement(this, 'sun.security.x509.X509CertImpl', 'java.security.cert.X509Certificate');
  }

  readonly parsed: NodeCertificate;
  /** Whether a handshake has found that the chain which it begins leads to one of the default anchors. */
  isTrustedByDefault = false;

  /** From DER or PEM. */
  constructor(encoded: Uint8Array | string) {
    super();
    this.parsed = attempt(
      () => new NodeCertificate(encoded),
      () => exception('CertificateException', 'Could not parse certificate'),
    );
  }

  get pem(): string {
    return this.parsed.toString();
  }

  override equals(other: Value): boolean {
    return other instanceof Certificate && other.parsed.raw.equals(this.parsed.raw);
  }

  override hashCode(): number {
    return stringHashCode(this.parsed.fingerprint256);
  }

  override toString(): string {
    return `[Subject: ${principalIn(this.parsed.raw, 'subject').toString()}]`;
  }
}

export const certificateArray = (certificates: readonly Certificate[]): JavaArray =>
  JavaArray.of(classNamed('java.security.cert.X509Certificate'), [...certificates]);

/** The numbers that X.509 gives to the kinds of alternative name. */
const NAME_KINDS: Readonly<Record<string, number | undefined>> = { email: 1, DNS: 2, URI: 6, 'IP Address': 7 };

function alternativeNames({ parsed: { subjectAltName } }: Certificate): Value {
  if (subjectAltName === undefined) return null;
  // Node quotes a name that holds a comma, and escapes the comma too.
  const names = subjectAltName.split(', ').flatMap((entry) => {
    const [, label, text] = /^([^:]*):(.*)$/s.exec(entry) ?? [];
    const kind = NAME_KINDS[label];
    const name: string = text.startsWith('"') ? JSON.parse(text) : text;
    return kind ? new ArrayList([new Integer(kind), kind === 7 && !isIPv4(name) ? name.toLowerCase() : name]) : [];
  });
  return new ArrayList(names);
}

/** The identifier of the extension for an issuer's other names, in DER. Node does not parse that extension. */
const ISSUER_NAMES_ID = Buffer.from('0603551d12', 'hex');

function issuerAlternativeNames({ parsed }: Certificate): null {
  if (!parsed.raw.includes(ISSUER_NAMES_ID)) return null;
  throw unsupported(
    "Lambent's built-in interpreter cannot read an issuer's other names. Use a JVM runtime for this code.",
  );
}

const dateOf = (text: string): Value => construct(classNamed('java.util.Date'), Date.parse(text));

provide('java.security.cert.Certificate', () => ({
  methods: {
    'getEncoded()': ({ parsed }: Certificate) => byteArray(Buffer.from(parsed.raw)),
    'getType()': () => 'X.509',
    'getPublicKey()': ({ parsed }: Certificate) => new AsymmetricKey(parsed.publicKey),
    'verify(java.security.PublicKey)': ({ parsed }: Certificate, key: Value) => {
      if (!parsed.verify(ownKeyFor(key).held))
        throw exception('java.security.SignatureException', 'Signature does not match.');
    },
  },
}));

provide('java.security.cert.X509Certificate', () => ({
  methods: {
    ...overloaded(['getSubjectX500Principal()', 'getSubjectDN()'], ({ parsed }: Certificate) =>
      principalIn(parsed.raw, 'subject'),
    ),
    ...overloaded(['getIssuerX500Principal()', 'getIssuerDN()'], ({ parsed }: Certificate) =>
      principalIn(parsed.raw, 'issuer'),
    ),
    'getSubjectAlternativeNames()': alternativeNames,
    'getIssuerAlternativeNames()': issuerAlternativeNames,
    'getNotBefore()': ({ parsed }: Certificate) => dateOf(parsed.validFrom),
    'getNotAfter()': ({ parsed }: Certificate) => dateOf(parsed.validTo),
    'getSerialNumber()': ({ parsed }: Certificate) => construct(classNamed('BigInteger'), parsed.serialNumber, 16),
  },
}));

class CertificateFactory extends JavaObject {
  static {
    implement(this, 'java.security.cert.CertificateFactory');
  }
}

function certificatesIn(source: InputStream): Certificate[] {
  const bytes = source.readUpTo();
  const blocks = bytes.toString('latin1').match(/-----BEGIN CERTIFICATE-----[^-]*-----END CERTIFICATE-----/g);
  return (blocks ?? [bytes]).map((encoded) => new Certificate(encoded));
}

provide('CertificateFactory', () => ({
  staticMethods: {
    ...ownInstances((type) => {
      if (!/^X\.?509$/i.test(type)) throw exception('CertificateException', `${type} not found`);
      return new CertificateFactory();
    }),
  },
  methods: {
    'generateCertificate(InputStream)': (_: Value, source: InputStream) => certificatesIn(source)[0],
    'generateCertificates(InputStream)': (_: Value, source: InputStream) => new ArrayList(certificatesIn(source)),
  },
}));

/** For a key of any class. */
export const pemOfKey = (key: Value): string => ownKeyFor(key).held.export({ format: 'pem', type: 'pkcs8' }).toString();
