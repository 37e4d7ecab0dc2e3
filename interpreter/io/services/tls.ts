/** The client's side of TLS. It reports what verification found, and the evaluator refuses before any data is sent. */
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import {
  checkServerIdentity,
  connect,
  createSecureContext,
  type DetailedPeerCertificate,
  rootCertificates,
  type SecureContext,
  type SecureVersion,
} from 'node:tls';
import { ioFailure } from '../protocol';
import { hold } from './handles';
import { HeldStream } from './streams';
import { takeSocket, within } from './tcp';

/** A private key and its chain of certificates, in PEM. */
export interface Identity {
  readonly key: string;
  readonly cert: string;
}

export interface TlsSettings {
  /** The certificates to trust, in PEM. Without them, those that Node trusts. */
  readonly anchors?: string[];
  readonly identity?: Identity;
  readonly minVersion?: SecureVersion;
  readonly maxVersion?: SecureVersion;
}

export interface Handshake {
  /** The peer's own certificate comes first. */
  readonly certificates: Uint8Array[];
  readonly protocol: string;
  readonly cipher: string;
  readonly applicationProtocol: string;
  /** Why the chain is not trusted, if it is not. */
  readonly distrust?: string;
  /** Why the certificate is not that of the host, if it is not. */
  readonly nameMismatch?: string;
}

/** The window starts the interpreter without this variable and sets it afterwards, so Node has not read the file. */
function defaultAnchors(): string[] | undefined {
  const extra = process.env.NODE_EXTRA_CA_CERTS;
  return extra && existsSync(extra) ? [...rootCertificates, readFileSync(extra, 'utf8')] : undefined;
}

/** To parse the anchors takes tens of milliseconds, so the last context is kept. */
let last: { readonly key: string; readonly context: SecureContext } | undefined;

function contextFor(settings: TlsSettings): SecureContext {
  const key = JSON.stringify(settings);
  const { anchors, identity, minVersion, maxVersion } = settings;
  if (last?.key !== key) {
    // Java trusts any certificate in a trust store, where OpenSSL would look further for a root.
    const options = { ca: anchors ?? defaultAnchors(), allowPartialTrustChain: true, minVersion, maxVersion };
    last = { key, context: createSecureContext({ ...options, ...identity }) };
  }
  return last.context;
}

function chainFrom(first: DetailedPeerCertificate): Uint8Array[] {
  const chain = new Set([first]);
  for (const { issuerCertificate } of chain) if (issuerCertificate) chain.add(issuerCertificate);
  return [...chain].map(({ raw }) => new Uint8Array(raw));
}

/** Afterwards the handle of the TCP connection names the secured one. */
export async function handshake(
  handle: number,
  host: string,
  settings: TlsSettings,
  applicationProtocols: string[],
  milliseconds: number,
): Promise<Handshake> {
  const socket = connect({
    secureContext: contextFor(settings),
    socket: takeSocket(handle),
    servername: isIP(host) ? undefined : host,
    ALPNProtocols: applicationProtocols,
    rejectUnauthorized: false,
    checkServerIdentity: () => undefined,
  });
  hold(handle, new HeldStream(socket));
  await within(milliseconds, Promise.race([once(socket, 'secureConnect'), once(socket, 'close')]));
  if (socket.destroyed) throw ioFailure('ECLOSED');
  const certificate = socket.getPeerCertificate(true);
  return {
    certificates: chainFrom(certificate),
    protocol: String(socket.getProtocol()),
    cipher: socket.getCipher().standardName,
    applicationProtocol: socket.alpnProtocol || '',
    distrust: socket.authorized ? undefined : String(socket.authorizationError),
    nameMismatch: checkServerIdentity(host, certificate)?.message,
  };
}
