/** The project's repositories, with the mirrors and passwords of the user's settings.xml. */
import { dirname, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Declaration, Repository } from '../declaration';
import { plainPassword } from '../maven/passwords';
import { settingIn } from '../maven/settings';
import type { Element } from '../maven/xml';
import { Remote, TRUSTED_SERVERS, type Access, type Connection } from './remote';
import { isLoopback } from './transfer';

const originOf = (address: string): string | undefined => (URL.canParse(address) ? new URL(address).origin : undefined);

function isMirrored({ name, url }: Repository, mirrorOf: string): boolean {
  const isExternal = URL.canParse(url) && !url.startsWith('file:') && !isLoopback(new URL(url));
  const patterns = mirrorOf.split(',').map((pattern) => pattern.trim());
  const matching = [name, '*', isExternal && 'external:*', isExternal && url.startsWith('http:') && 'external:http:*'];
  return !patterns.includes(`!${name}`) && patterns.some((pattern) => matching.includes(pattern));
}

/** A mirror of just this repository wins over the first whose pattern matches it. */
function mirrored(repository: Repository, settings: Element): Repository {
  const mirrors = settings.all('settings/mirrors/mirror');
  const mirror =
    mirrors.find((each) => settingIn(each, 'mirrorOf') === repository.name) ??
    mirrors.find((each) => isMirrored(repository, settingIn(each, 'mirrorOf') ?? ''));
  if (!mirror) return repository;
  const [name = 'a mirror', url = ''] = [settingIn(mirror, 'id'), settingIn(mirror, 'url')];
  return { ...repository, name, url, credentials: undefined };
}

/** Lists the addresses that the user's own files give to a repository's name. */
function addressesOf(name: string, { usersRepositories }: Declaration, settings: Element): string[] {
  const inSettings = ['mirrors/mirror', 'profiles/profile/repositories/repository']
    .flatMap((path) => settings.all(`settings/${path}`))
    .flatMap((element) => (settingIn(element, 'id') === name ? (settingIn(element, 'url') ?? []) : []));
  return [...usersRepositories.filter((each) => each.name === name).map((each) => each.url), ...inSettings];
}

/**
 * settings.xml ties a password to a repository's name, and a project may give that name any address. So where the user's
 * own files know an address by that name, the password is for that server alone. Otherwise the user must agree.
 */
function accessTo(repository: Repository, declaration: Declaration, settings: Element): Access {
  const { name, url, credentials } = repository;
  const known = addressesOf(name, declaration, settings);
  const isAmong = (addresses: string[]): boolean => addresses.some((address) => originOf(address) === originOf(url));
  const isUsers = isAmong(known);
  const isTrusted = isUsers || isAmong(process.env[TRUSTED_SERVERS]?.split(/[\s,]+/) ?? []);
  const servers = isUsers || known.length === 0 ? settings.all('settings/servers/server') : [];
  const server = servers.find((each) => settingIn(each, 'id') === name);
  const [username, password] = ['username', 'password'].map((field) => server && settingIn(server, field));
  const headers = (server?.all('configuration/httpHeaders/property') ?? []).map((property) =>
    ['name', 'value'].map((field) => settingIn(property, field) ?? ''),
  );
  const secrets = [
    ...(credentials?.variables ?? []).map((variable) => `the variable ${variable}`),
    ...(server ? [`what your settings.xml has for “${name}”`] : []),
  ];
  return {
    credentials: () =>
      credentials ?? (username && password ? { username, password: plainPassword(password) } : undefined),
    headers: Object.fromEntries(headers),
    needsConsentFor: isTrusted ? [] : secrets,
  };
}

export function remotesFor(declaration: Declaration, settings: Element, connection: Connection): Remote[] {
  const merged = new Map<string, Repository>();
  for (const repository of declaration.repositories.map((each) => mirrored(each, settings))) {
    const key = `${repository.name} ${repository.url}`;
    const same = merged.get(key);
    const hasReleases = repository.hasReleases || same?.hasReleases === true;
    merged.set(key, {
      ...repository,
      hasReleases,
      hasSnapshots: repository.hasSnapshots || same?.hasSnapshots === true,
    });
  }
  const base = pathToFileURL(dirname(declaration.file) + sep);
  return [...merged.values()].map((each) => new Remote(each, base, accessTo(each, declaration, settings), connection));
}
