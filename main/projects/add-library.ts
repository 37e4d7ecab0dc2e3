/** Add a Library: from what the user typed to the edit of the project file, with the library downloaded first. */
import { existsSync, readFileSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { decodeText } from '../../interpreter/reader/decode';
import { applyEdits } from '../../interpreter/syntax/editing/edits';
import { toFileEdit } from '../edits/file-edits';
import { reasonOf } from '../errors';
import type { FileOperation, WorkspaceEdit } from '../protocol/edits';
import type { LibraryRequest } from '../protocol/projects';
import { describeUnknown, type AliasChoice } from './aliases';
import { byLibrary, libraryNamed, versionText, type Declaration, type Origin } from './declaration';
import { Downloader, type DownloadOptions } from './downloads/downloader';
import { DataFile } from './files/data-file';
import { dependenciesIn } from './files/deps-edn';
import { editToAdd } from './files/library-edits';
import { chooseProjectFile, readDeclaration } from './files/read-declaration';
import { Inputs } from './inputs';
import { LocalRepository } from './maven/local-repository';
import { bestFirst } from './maven/versions';
import { BUILT_IN } from './resolution/requests';
import { missingCoordinates, resolveDependencies } from './resolution/resolve';

/** A folder with no project file has itself on the classpath, and must not lose that by getting one. */
const FIRST_DEPS_EDN = '{:paths ["src" "."]}\n';

/** Someone is waiting at a list of versions, and those on this machine will do. */
const LISTING_TIMING = { stallMilliseconds: 8000, retryMilliseconds: [] };

const NAME = String.raw`[\w.-]+(?:[/:][\w.-]+)?(?:\$[\w.-]+)?`;
const WITH_VERSION = new RegExp(String.raw`^\[?\s*(${NAME})(?:[\s:]+"?(\w[\w.+-]*)"?)?\s*\]?$`);
const WITH_COORDINATE = new RegExp(String.raw`^\{?\s*(${NAME})\s*(\{[^{}]*\})\s*\}?$`);

export interface Wanted {
  readonly library: string;
  readonly origin?: Origin;
  /** The text of a coordinate that is more than a version. */
  readonly coordinate?: string;
}

/** Takes a library as its README gives it, for the Clojure CLI, Leiningen or Gradle, or just its name. */
export function parseWanted(typed: string, folder: string): Wanted {
  const text = typed.trim().replace(/[“”]/g, '"');
  const [, name, version] = WITH_VERSION.exec(text) ?? [];
  if (name !== undefined)
    return { library: libraryNamed(name.replace(':', '/')), origin: version ? { kind: 'maven', version } : undefined };
  const [, key, coordinate] = WITH_COORDINATE.exec(text) ?? [];
  const [dependency] = key
    ? dependenciesIn(new DataFile('The library', `{${key} ${coordinate}}`).forms[0], folder)
    : [];
  if (!dependency)
    throw new Error('Name a library as group/artifact, with or without its version, or paste its coordinate.');
  const isPlain = dependency.origin?.kind === 'maven' && coordinate.split(':').length === 2;
  return { ...dependency, coordinate: isPlain ? undefined : coordinate };
}

/** A folder with no project file counts as having an empty deps.edn. */
export function declarationOrEmpty(folder: string, choice?: AliasChoice): Declaration {
  return readDeclaration(chooseProjectFile(folder) ?? join(folder, 'deps.edn'), { inputs: new Inputs(), choice });
}

export async function versionsToOffer(
  declaration: Declaration,
  library: string,
  options: DownloadOptions,
): Promise<string[]> {
  const listing = { timing: LISTING_TIMING, ...options };
  return bestFirst(await Downloader.using(declaration, listing, (downloader) => downloader.versionsOf(library)));
}

/** Every library in the local repository that has a jar. */
export async function knownLibraries({ localRepository }: Declaration): Promise<string[]> {
  const found = new Set<string>();
  const visit = async (root: string, steps: string[]): Promise<void> => {
    const entries = await readdir(join(root, ...steps), { withFileTypes: true }).catch(() => []);
    if (steps.length > 2 && entries.some(({ name }) => name.endsWith('.jar')))
      found.add(`${steps.slice(0, -2).join('.')}/${steps.at(-2)}`);
    await Promise.all(entries.filter((entry) => entry.isDirectory()).map(({ name }) => visit(root, [...steps, name])));
  };
  for (const root of new LocalRepository(localRepository).roots) await visit(root, []);
  return [...found].sort();
}

/** Throws if the library cannot be had. What the project lacked before is no reason to refuse it. */
async function downloadWith(before: Declaration, wanted: Wanted, options: DownloadOptions): Promise<void> {
  const { library, origin } = wanted;
  const dependencies = [...byLibrary([...before.dependencies, { exclusions: [], ...wanted, origin }]).values()];
  const after = { ...before, dependencies };
  const lacked = missingCoordinates(resolveDependencies(before, new Inputs()));
  let failure: unknown;
  await Downloader.using(after, options, (downloader) => downloader.complete()).catch((error) => (failure = error));
  options.signal?.throwIfAborted();
  const resolution = resolveDependencies(after, new Inputs());
  const own = resolution.libraries.find(({ request }) => request.library === library);
  if (own?.fault) throw new Error(`Cannot use ${library}: ${own.fault}.`);
  if (failure && (own?.isMissing || missingCoordinates(resolution).some((each) => !lacked.includes(each))))
    throw failure;
}

/** Nothing is written. `unsaved` is the text that the project's file has in the window, if that differs from the disk. */
export async function proposeLibrary(
  declaration: Declaration,
  { wanted: typed, alias }: LibraryRequest,
  unsaved: string | null,
  options: DownloadOptions,
): Promise<{ edit: WorkspaceEdit; coordinate: string }> {
  const { file, aliases } = declaration;
  const { library, coordinate, ...wanted } = parseWanted(typed, dirname(file));
  if (alias !== undefined && !/^[\w./-]+$/.test(alias))
    throw new Error(describeUnknown({ ...aliases, unknown: [alias] }));
  const origin = wanted.origin ?? { kind: 'maven', version: (await versionsToOffer(declaration, library, options))[0] };
  const version = versionText(origin);

  function operation(): FileOperation {
    const exists = existsSync(file);
    const text = unsaved ?? (exists ? decodeText(readFileSync(file)).text : FIRST_DEPS_EDN);
    try {
      const edits = [editToAdd(basename(file), text, { library, version, coordinate }, alias)];
      if (exists) return toFileEdit(file, text, edits);
      return { kind: 'create', file, contents: { base64: Buffer.from(applyEdits(text, edits)).toString('base64') } };
    } catch (error) {
      throw new Error(`Cannot add ${library} to ${basename(file)}: ${reasonOf(error)}.`, { cause: error });
    }
  }

  // A file that cannot take the library is refused before the download, and read again after it.
  operation();
  if (!BUILT_IN.includes(library)) await downloadWith(declaration, { ...wanted, library, origin }, options);
  return {
    edit: { title: `Add ${library} ${version}`, operations: [operation()] },
    coordinate: `${library} ${version}`,
  };
}
