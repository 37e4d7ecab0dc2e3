/** Finds and reads a project's settings for lint. clj-kondo's are looked for where clj-kondo looks. */
import { existsSync, readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { merged, settingAt, type KondoConfig, type Settings } from '../../interpreter/analysis/clj-kondo/settings';
import { readConfig, readSettings, type LintConfig } from '../../interpreter/analysis/config';
import { hasFlag, stringValue } from '../../interpreter/analysis/forms';
import { isWithin } from '../storage/paths';
import { readText, unlessUnreadable } from './disk-sources';

export const OWN_CONFIG = 'lambent.edn';
const KONDO_FOLDER = '.clj-kondo';
const KONDO_FILE = 'config.edn';

export interface LoadedConfig extends LintConfig {
  /** The files of clj-kondo that were looked for, whether or not they exist. */
  readonly kondoFiles: readonly string[];
  /** A sentence for each of those that is passed over, which begins with its path. */
  readonly kondoProblems: readonly string[];
}

function foldersIn(folder: string): string[] {
  const entries = unlessUnreadable(() => readdirSync(folder, { withFileTypes: true })) ?? [];
  return entries
    .filter((entry) => !entry.isFile() && !entry.name.startsWith('.'))
    .map(({ name }) => join(folder, name))
    .sort();
}

/** A project in a larger repository uses the settings of the nearest folder above it that has some. */
function kondoFolderOf(folder: string): string | undefined {
  if (existsSync(join(folder, KONDO_FOLDER))) return join(folder, KONDO_FOLDER);
  return dirname(folder) === folder ? undefined : kondoFolderOf(dirname(folder));
}

class KondoReader {
  readonly files = new Set<string>();
  readonly problems: string[] = [];

  readProject(folder: string): KondoConfig {
    const home = kondoFolderOf(folder) ?? join(folder, KONDO_FOLDER);
    const own = this.readFile(home);
    const isAlone = hasFlag(settingAt(own, ':config-paths')?.meta ?? [], ':replace');
    const users = isAlone ? [] : [join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'clj-kondo')];
    // These hold the settings that libraries export.
    const roots = settingAt(own, ':auto-load-configs')?.text === 'false' ? [] : [home, join(home, 'imports')];
    const exported = roots.flatMap(foldersIn).flatMap(foldersIn);
    const beneath = [...users, ...this.pathsIn(own, home), ...exported].map((each) => this.readFolder(each));
    return { settings: [...beneath, own].reduce(merged), root: home.slice(0, -KONDO_FOLDER.length) };
  }

  private pathsIn(settings: Settings, folder: string): string[] {
    return (settingAt(settings, ':config-paths')?.items ?? [])
      .filter(({ kind }) => kind === 'string')
      .map((path) => resolve(folder, stringValue(path)));
  }

  private readFolder(folder: string): Settings {
    const own = this.readFile(folder);
    return [...this.pathsIn(own, folder).map((each) => this.readFolder(each)), own].reduce(merged);
  }

  /** Each file counts once, also where `:config-paths` lead round in a circle. */
  private readFile(folder: string): Settings {
    const file = join(folder, KONDO_FILE);
    if (this.files.has(file)) return undefined;
    this.files.add(file);
    const { form, problems } = readSettings(readText(file) ?? '');
    const problem = problems.at(0) ?? (form && form.kind !== 'map' ? 'It must hold a map.' : undefined);
    if (problem === undefined) return form;
    this.problems.push(`${file} is not used. ${problem}`);
    return undefined;
  }
}

export function loadConfig(folder: string | null): LoadedConfig {
  const kondo = new KondoReader();
  const config =
    folder === null ? readConfig() : readConfig(readText(join(folder, OWN_CONFIG)), kondo.readProject(folder));
  return { ...config, kondoFiles: [...kondo.files], kondoProblems: kondo.problems };
}

/** Whether a change to this file or folder may change the settings. */
export function affectsConfig({ kondoFiles }: LoadedConfig, folder: string, path: string): boolean {
  const isExported = basename(path) === KONDO_FILE && isWithin(join(folder, KONDO_FOLDER), path);
  return isExported || [join(folder, OWN_CONFIG), ...kondoFiles].some((file) => isWithin(path, file));
}
