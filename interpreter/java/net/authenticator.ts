/** `Authenticator`, which a program extends to give `HttpClient` a name and a password when a server asks for them. */
import {
  classNamed,
  implement,
  invokeMethod,
  JavaObject,
  provideToSubclasses,
  findStaticField,
  textOf,
  toArray,
} from '../../values';
import './proxy';
import type { JavaUrl } from './url';

export class Authenticator extends JavaObject {
  static {
    implement(this, 'java.net.Authenticator');
  }

  /** What the subclass may ask of the challenge that it is answering. */
  challenge: { readonly url: JavaUrl; readonly realm: string | null } | null = null;
}

provideToSubclasses('java.net.Authenticator', {
  constructors: { '()': () => new Authenticator() },
  methods: {
    'getPasswordAuthentication()': () => null,
    'getRequestingURL()': ({ challenge }: Authenticator) => challenge?.url,
    'getRequestingHost()': ({ challenge }: Authenticator) => challenge?.url.host,
    'getRequestingPort()': ({ challenge }: Authenticator) => challenge?.url.port ?? 0,
    'getRequestingProtocol()': ({ challenge }: Authenticator) => challenge?.url.protocol,
    'getRequestingPrompt()': ({ challenge }: Authenticator) => challenge?.realm,
    'getRequestingScheme()': () => 'Basic',
    'getRequestorType()': () => findStaticField(classNamed('java.net.Authenticator$RequestorType'), 'SERVER')?.(),
  },
});

/** The `Authorization` header that answers a Basic challenge, or null if the program gives no credentials. */
export function authorizationFor(authenticator: Authenticator, url: JavaUrl, challenge: string): string | null {
  authenticator.challenge = { url, realm: /\brealm="?([^",]*)/i.exec(challenge)?.[1] ?? null };
  const given = invokeMethod(authenticator, 'getPasswordAuthentication');
  if (given === null) return null;
  const password = toArray(invokeMethod(given, 'getPassword')).map(textOf).join('');
  const encoding = /\bcharset="?utf-8/i.test(challenge) ? 'utf8' : 'latin1';
  return `Basic ${Buffer.from(`${textOf(invokeMethod(given, 'getUserName'))}:${password}`, encoding).toString('base64')}`;
}
