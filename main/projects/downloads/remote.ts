import { readFile } from 'node:fs/promises';
import { unescape } from 'node:querystring';
import { setTimeout as delay } from 'node:timers/promises';
import { ignoreMissing } from '../../errors';
import type { Credentials, Repository } from '../declaration';
import { transfer, TransferError, type Fetch, type Transfer } from './transfer';

export interface Timing {
  readonly stallMilliseconds: number;
  /** There is one more attempt after each of these waits. */
  readonly retryMilliseconds: readonly number[];
}

/** Asks whether the secrets, which are described and not given, may go to a server that only the project names. */
export type Consent = (origin: string, secrets: string[]) => Promise<boolean>;

/** This variable of the environment lists the servers for which the user gives that consent in advance. */
export const TRUSTED_SERVERS = 'LAMBENT_TRUSTED_SERVERS';

export interface Connection {
  readonly fetch: Fetch;
  readonly timing: Timing;
  readonly signal: AbortSignal;
  readonly consent?: Consent;
}

export interface Access {
  /** It is called when the server asks for a password, since it may have to decrypt one. */
  readonly credentials: () => Credentials | undefined;
  readonly headers: Record<string, string>;
  readonly needsConsentFor: string[];
}

type Bounds = Pick<Transfer, 'maxBytes' | 'onBytes'>;

export function basicAuthorization({ username, password }: Credentials): string {
  return `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}`;
}

/** Errors never quote the address, which may hold a password. */
function parseAddress(address: string, base: URL): URL {
  // Such a character ends the host's part early, so that pieces of the password would be taken for a host and a path.
  if (/^https?:\/\/[^/]*:.*[/?#\\].*@/i.test(address))
    throw new Error('a / ? # or \\ in its password must be percent-encoded');
  const folder = address.replace(/\/?$/, '/');
  const start = address.startsWith('file:') ? base : undefined;
  if (!URL.canParse(folder, start)) throw new Error('its address is not a URL');
  return new URL(folder, start);
}

/** One repository to download from, for as long as one download of a project lasts. */
export class Remote {
  private authorization: string | undefined;
  /** Once the server cannot be reached, the other files do not each wait for it. */
  private outage: TransferError | undefined;
  private consent: Promise<boolean> | undefined;

  /** A relative `file:` address starts at `base`. */
  constructor(
    readonly repository: Repository,
    private readonly base: URL,
    private readonly access: Access,
    private readonly connection: Connection,
  ) {}

  get isOnDisk(): boolean {
    return this.repository.url.startsWith('file:');
  }

  /** Undefined when the repository has no such file. */
  async get(steps: readonly string[], bounds: Bounds): Promise<Buffer | undefined> {
    const url = new URL(steps.join('/'), parseAddress(this.repository.url, this.base));
    if (this.isOnDisk) return readFile(url).catch(ignoreMissing);
    if (url.username || url.password)
      this.authorization = basicAuthorization({ username: unescape(url.username), password: unescape(url.password) });
    url.username = url.password = '';
    const { timing, signal } = this.connection;
    for (let attempt = 0; ; attempt++) {
      if (this.outage) throw this.outage;
      let hasBegun = false;
      const onBytes: Bounds['onBytes'] = (received, total) => {
        hasBegun = true;
        bounds.onBytes?.(received, total);
      };
      try {
        return await this.getAuthorized(url, { ...bounds, onBytes });
      } catch (error) {
        if (!(error instanceof TransferError && error.isPassing)) throw error;
        const wait = timing.retryMilliseconds.at(attempt);
        if (wait === undefined && error.status === undefined && !hasBegun) this.outage = error;
        if (wait === undefined) throw error;
        await delay(wait, undefined, { signal });
      }
    }
  }

  private async checkConsent({ origin }: URL): Promise<void> {
    const { needsConsentFor } = this.access;
    if (needsConsentFor.length === 0) return;
    if (!this.connection.consent)
      throw new Error(
        `only the project names its server, which would get ${needsConsentFor.join(' and ')}. ` +
          `To allow that, set ${TRUSTED_SERVERS}=${origin}`,
      );
    this.consent ??= this.connection.consent(origin, needsConsentFor);
    if (!(await this.consent)) throw new Error('you chose not to send it your password');
  }

  /** As in Maven, a stored password is sent only once the server has asked for it. */
  private async getAuthorized(url: URL, bounds: Bounds): Promise<Buffer | undefined> {
    const { fetch, timing, signal } = this.connection;
    const sent = this.authorization;
    const headers = { ...this.access.headers, ...(sent && { Authorization: sent }) };
    // `fetch` would refuse such a header too, but its error would quote it.
    if (Object.values(headers).some((value) => /[^\t\x20-\x7e]/.test(value)))
      throw new Error('one of its headers in settings.xml has a character that a header cannot have');
    if (Object.keys(this.access.headers).length > 0) await this.checkConsent(url);
    try {
      return await transfer(fetch, url, { ...bounds, headers, signal, stallMilliseconds: timing.stallMilliseconds });
    } catch (error) {
      if (!(error instanceof TransferError && error.status === 401)) throw error;
      if (sent) throw new Error('it refused the name and password');
      const credentials = this.access.credentials();
      if (!credentials) throw new Error('it needs a name and password, and none is set for its address');
      await this.checkConsent(url);
      this.authorization = basicAuthorization(credentials);
      return this.getAuthorized(url, bounds);
    }
  }
}
