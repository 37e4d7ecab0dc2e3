/** Reads the two formats of key store that `keytool` writes. */
import { createHash } from 'node:crypto';
import type * as Forge from 'node-forge';
import { exception, Throwable } from '../../../values';
import { ioError } from '../../io/file-system';

/** A trusted certificate has no key. All is in DER. */
export interface StoredEntry {
  readonly alias: string;
  readonly chain: Buffer[];
  readonly key?: (password: string) => Buffer;
}

const JKS_MAGIC = 0xfeedfeed;
const JKS_PRIVATE_KEY = 1;
const SHA1_BYTES = 20;

const forge = (): typeof Forge => require('node-forge');
const parseDer = (bytes: Buffer): Forge.asn1.Asn1 => forge().asn1.fromDer(bytes.toString('latin1'));
const derOf = (value: Forge.asn1.Asn1): Buffer => Buffer.from(forge().asn1.toDer(value).getBytes(), 'latin1');

/** JKS hashes the password, in UTF-16, ahead of whatever it hashes. */
const keyedHash = (password: string, ...parts: Buffer[]): Buffer =>
  createHash('sha1')
    .update(Buffer.concat([Buffer.from(password, 'utf16le').swap16(), ...parts]))
    .digest();

/** A JKS key is a salt, the key under a stream of hashes, and a checksum. */
function unwrapJksKey(wrapped: Buffer, password: string): Buffer {
  const [, { value }] = parseDer(wrapped).value as Forge.asn1.Asn1[];
  const bytes = Buffer.from(value as string, 'latin1');
  const key = bytes.subarray(SHA1_BYTES, -SHA1_BYTES);
  let mask: Buffer = bytes.subarray(0, SHA1_BYTES);
  for (let at = 0; at < key.length; at++) {
    if (at % SHA1_BYTES === 0) mask = keyedHash(password, mask);
    key[at] ^= mask[at % SHA1_BYTES];
  }
  if (keyedHash(password, key).equals(bytes.subarray(-SHA1_BYTES))) return key;
  throw exception('UnrecoverableKeyException', 'Cannot recover key');
}

function readJks(bytes: Buffer, password: string | null): StoredEntry[] {
  const checksum = (): Buffer =>
    keyedHash(password ?? '', Buffer.from('Mighty Aphrodite'), bytes.subarray(0, -SHA1_BYTES));
  if (password !== null && !checksum().equals(bytes.subarray(-SHA1_BYTES)))
    throw ioError('Keystore was tampered with, or password was incorrect');
  // The magic number and the version come first.
  let at = 8;
  const take = (count: number): Buffer => bytes.subarray(at, (at += count));
  const number = (width = 4): number => take(width).readUIntBE(0, width);
  const text = (): string => take(number(2)).toString();
  const entries: StoredEntry[] = [];
  for (let left = number(); left > 0; left--) {
    const [kind, alias] = [number(), text(), take(8)];
    const wrapped = kind === JKS_PRIVATE_KEY ? take(number()) : undefined;
    const chain: Buffer[] = [];
    // Each certificate follows the name of its type.
    for (let count = wrapped ? number() : 1; count > 0 && text(); count--) chain.push(take(number()));
    entries.push({ alias, chain, key: wrapped && ((keyPassword) => unwrapJksKey(wrapped, keyPassword)) });
  }
  return entries;
}

function readPkcs12(bytes: Buffer, password: string): StoredEntry[] {
  const { pkcs12, pki } = forge();
  const bags = pkcs12.pkcs12FromAsn1(parseDer(bytes), password).safeContents.flatMap(({ safeBags }) => safeBags);
  // The library parses only what is RSA, and leaves the rest as it is.
  const certificateOf = ({ cert, asn1 }: Forge.pkcs12.Bag): Buffer => derOf(cert ? pki.certificateToAsn1(cert) : asn1);
  const keyOf = ({ key, asn1 }: Forge.pkcs12.Bag): Buffer =>
    derOf(key ? pki.wrapRsaPrivateKey(pki.privateKeyToAsn1(key)) : asn1);
  const idOf = ({ attributes }: Forge.pkcs12.Bag): string | undefined => attributes.localKeyId?.[0];
  const aliasOf = ({ attributes }: Forge.pkcs12.Bag, at: number): string =>
    attributes.friendlyName?.[0] ?? String(at + 1);
  const certificates = bags.filter(({ type }) => type === pki.oids.certBag);
  const keys = bags.filter(({ type }) => type === pki.oids.pkcs8ShroudedKeyBag || type === pki.oids.keyBag);
  const others = certificates.filter((bag) => idOf(bag) === undefined);
  // The issuers of a key's certificate have no alias, or their distinguished name in place of one.
  const isIssuer = ({ attributes }: Forge.pkcs12.Bag): boolean =>
    keys.length > 0 && (attributes.friendlyName?.[0].includes('=') ?? true);
  return [
    ...keys.map((bag, at) => ({
      alias: aliasOf(bag, at),
      chain: [...certificates.filter((one) => idOf(one) === idOf(bag)), ...others.filter(isIssuer)].map(certificateOf),
      key: () => keyOf(bag),
    })),
    ...others
      .filter((bag) => !isIssuer(bag))
      .map((bag, at) => ({ alias: aliasOf(bag, at), chain: [certificateOf(bag)] })),
  ];
}

/** As on the JVM, either format is read whichever was asked for. */
export function readKeyStore(bytes: Buffer, password: string | null): StoredEntry[] {
  try {
    return bytes.readUInt32BE() === JKS_MAGIC ? readJks(bytes, password) : readPkcs12(bytes, password ?? '');
  } catch (caught) {
    if (caught instanceof Throwable || !(caught instanceof Error)) throw caught;
    throw ioError(/password/i.test(caught.message) ? 'keystore password was incorrect' : 'Invalid keystore format');
  }
}
