/** clj-kondo's configuration, as the forms of its files merged in the way that it merges them. */
import { cachedPattern, Matcher } from '../../java/util/text/matcher';
import { hasFlag, pairsOf, stringValue, unquoted, valueAt, type Form } from '../forms';

/** Undefined stands for no settings. */
export type Settings = Form | undefined;

export interface KondoConfig {
  readonly settings: Settings;
  /** The folder that holds `.clj-kondo`, with a separator at its end. */
  readonly root: string;
}

/** The path that a pattern for files is matched against. The folders above the project are no part of it. */
export function pathIn(config: KondoConfig | undefined, file: string): string {
  return (config && file.startsWith(config.root) ? file.slice(config.root.length) : file).replaceAll('\\', '/');
}

export function settingAt(settings: Settings, ...keys: string[]): Settings {
  return keys.reduce(
    (map, key) => (map?.kind === 'map' ? pairsOf(map.items).findLast(([each]) => each.text === key)?.[1] : undefined),
    settings,
  );
}

/** Maps are merged key by key and other collections are joined, unless the later one has `^:replace`. */
export function merged(earlier: Settings, later: Settings): Settings {
  if (!earlier || !later) return later ?? earlier;
  const isCollection = ({ kind }: Form): boolean => kind === 'vector' || kind === 'set' || kind === 'list';
  if (hasFlag(later.meta, ':replace')) return later;
  if (isCollection(earlier) && isCollection(later)) return { ...earlier, items: [...earlier.items, ...later.items] };
  if (earlier.kind !== 'map' || later.kind !== 'map') return later;
  const entries = new Map<string, Form[]>();
  for (const [key, value] of [...pairsOf(earlier.items), ...pairsOf(later.items)]) {
    const whole = merged(entries.get(key.text)?.[1], value);
    if (whole) entries.set(key.text, [key, whole]);
  }
  return { ...earlier, items: [...entries.values()].flat() };
}

/** Whether a string of the settings, taken as a regular expression, is found in the text. One that is invalid is not. */
export function isFoundIn(pattern: Settings, text: string): boolean {
  if (pattern?.kind !== 'string') return false;
  try {
    return new Matcher(cachedPattern(stringValue(pattern)), text).find();
  } catch {
    return false;
  }
}

/** The metadata and the attribute map of an `ns` form. */
export function notesOf(nsForm: Form | undefined): Form[] {
  return nsForm ? [...nsForm.items[1].meta, ...nsForm.items.filter(({ kind }) => kind === 'map')] : [];
}

/** The settings that hold in one namespace: the project's, those of its groups, its own, and those in its `ns` form. */
export function settingsIn(
  config: KondoConfig | undefined,
  file: string,
  { name, form }: { name: string; form: Form | undefined },
): Settings {
  const [project, path] = [config?.settings, pathIn(config, file)];
  const groups = (settingAt(project, ':ns-groups')?.items ?? [])
    .filter(
      (group) =>
        isFoundIn(settingAt(group, ':pattern'), name) || isFoundIn(settingAt(group, ':filename-pattern'), path),
    )
    .flatMap((group) => settingAt(group, ':name')?.text ?? []);
  const written = notesOf(form)
    .flatMap((note) => valueAt(note.items, ':clj-kondo/config') ?? [])
    .map(unquoted);
  return [...[...groups, name].map((each) => settingAt(project, ':config-in-ns', each)), ...written].reduce(
    merged,
    project,
  );
}

export function likenessesIn(settings: Settings): [macro: string, like: string][] {
  return pairsOf(settingAt(settings, ':lint-as')?.items ?? []).map(([macro, like]) => [macro.text, like?.text ?? '']);
}
