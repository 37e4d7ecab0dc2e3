/** Leiningen's profiles: where they are declared, and how they merge with the project. */
import { readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { entriesIn, type Entries, type Form } from './data-file';
import type { Inputs } from '../inputs';
import { readOptionalFile } from './reading';

/** The profiles in the user's Leiningen folder, by name. */
export function usersProfiles(inputs: Inputs, problems: string[]): Entries {
  const home = resolve(process.env.LEIN_HOME || join(homedir(), '.lein'));
  const profiles = entriesIn(readOptionalFile(join(home, 'profiles.clj'), inputs, problems));
  const folder = join(home, 'profiles.d');
  for (const name of inputs.note(folder) ? readdirSync(folder) : []) {
    const profile = name.endsWith('.clj') && readOptionalFile(join(folder, name), inputs, problems);
    if (profile) profiles.set(`:${basename(name, '.clj')}`, profile);
  }
  return profiles;
}

/** The maps of the named profiles, in order. A composite profile is a vector of maps and of other profiles' names. */
export function expandProfiles(profiles: Entries, names: readonly string[]): Entries[] {
  const seen = new Set<string>();
  // A profile that is named twice counts where it comes last, so the walk goes backwards.
  const expand = (name: string): Entries[] => {
    const profile = profiles.get(name);
    if (!profile || seen.has(name)) return [];
    seen.add(name);
    if (profile.isMap) return [profile.entries()];
    const parts = profile.keyword ? [profile] : profile.items();
    return parts.toReversed().flatMap((part) => (part.keyword ? expand(part.keyword) : part.entries()));
  };
  return names
    .toReversed()
    .flatMap((name) => expand(`:${name}`))
    .reverse();
}

/**
 * The values of a key that are merged, in order. One marked `^:replace` takes the place of those before it, and
 * one marked `^:displace` yields to any other. `keepsDefault` tells whether Leiningen's own value is merged with them.
 */
export function valuesOf(layers: readonly Entries[], key: string): { values: Form[]; keepsDefault: boolean } {
  const all = layers.flatMap((layer) => layer.get(key) ?? []).filter((form) => !form.isNil);
  const firm = all.filter((form) => !form.isFlagged(':displace'));
  const replacing = firm.findLastIndex((form) => form.isFlagged(':replace'));
  return { values: firm.length > 0 ? firm.slice(Math.max(replacing, 0)) : all.slice(-1), keepsDefault: replacing < 0 };
}
