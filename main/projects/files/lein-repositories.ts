/** The repositories of a Leiningen project, with its mirrors and credentials applied. */
import { STANDARD_REPOSITORIES, type Credentials, type Repository } from '../declaration';
import { entriesIn, entriesOf, type Entries, type Form } from './data-file';
import { valuesOf } from './lein-profiles';

interface Secret {
  readonly value: string | undefined;
  readonly variable?: string;
}

/** A secret is a string, `:env` for `LEIN_USERNAME` or `LEIN_PASSWORD`, `:env/name`, or a vector of those to try. */
function secretsIn(form: Form | undefined, field: string): Secret[] {
  if (form?.literal.kind === 'string') return [{ value: form.string() }];
  if (form?.literal.kind === 'collection' && form.literal.opener === '[')
    return form.items().flatMap((item) => secretsIn(item, field));
  const [, source, name = `lein_${field}`] = /^:(env)(?:\/(.+))?$/.exec(form?.keyword ?? '') ?? [];
  const variable = name.toUpperCase();
  return source ? [{ value: process.env[variable], variable }] : [];
}

function credentialsIn(settings: Entries): Credentials | undefined {
  const [username, password] = ['username', 'password'].map((field) =>
    secretsIn(settings.get(`:${field}`), field).find(({ value }) => value !== undefined),
  );
  if (username?.value === undefined || password?.value === undefined) return undefined;
  const variables = [username, password].flatMap(({ variable }) => variable ?? []);
  return { username: username.value, password: password.value, variables };
}

/** `key` is a string, or the source of a regular expression. */
function matches(key: string, text: string): boolean {
  if (!key.startsWith('#"')) return key === text;
  try {
    return new RegExp(key.slice(2, -1)).test(text);
  } catch {
    return false;
  }
}

function settingsOf(form: Form): Entries {
  return form.isMap ? form.entries() : new Map([[':url', form]]);
}

function withSettings(name: string, earlier: Repository | undefined, settings: Entries): Repository | undefined {
  const url = settings.get(':url')?.string() ?? earlier?.url;
  const has = (key: string, before = true): boolean =>
    settings.has(key) ? settings.get(key)?.source !== 'false' : before;
  if (url === undefined) return undefined;
  return {
    name,
    url,
    hasReleases: has(':releases', earlier?.hasReleases),
    hasSnapshots: has(':snapshots', earlier?.hasSnapshots),
    // A password that was given for one address is not for another.
    credentials: credentialsIn(settings) ?? (url === earlier?.url ? earlier.credentials : undefined),
  };
}

/** `auth` is the user's `:auth` profile, which gives credentials by address. */
export function repositoriesIn(layers: readonly Entries[], auth: Form | undefined): Repository[] {
  const { values, keepsDefault } = valuesOf(layers, ':repositories');
  const repositories = new Map(keepsDefault ? STANDARD_REPOSITORIES.map((each) => [each.name, each]) : []);
  for (const value of values) {
    const pairs = value.isMap ? [...value.entries()] : value.items().flatMap((pair) => [...entriesOf(pair.items())]);
    for (const [name, form] of pairs) {
      const repository = withSettings(name, repositories.get(name), settingsOf(form));
      if (repository) repositories.set(name, repository);
    }
  }
  const mirrors = valuesOf(layers, ':mirrors').values.flatMap((map) => [...map.entries()]);
  const byAddress = [...entriesIn(entriesIn(auth).get(':repository-auth'))];
  return [...repositories.values()].map((original) => {
    const mirror = mirrors.findLast(([key]) => matches(key, original.name) || matches(key, original.url));
    const repository = (mirror && withSettings(original.name, original, settingsOf(mirror[1]))) ?? original;
    const given = byAddress.find(([key]) => matches(key, repository.url));
    const users = given && credentialsIn(given[1].entries());
    return { ...repository, credentials: repository.credentials ?? (users && { ...users, variables: [] }) };
  });
}
