/** What a project file says, with its aliases or profiles applied, whichever tool it was written for. */
import type { Aliases } from './aliases';

/** `manifest` is the name of the file that describes a library, where its coordinate says which. */
export type Origin =
  | { readonly kind: 'maven'; readonly version: string; readonly extension?: string }
  | { readonly kind: 'local'; readonly root: string; readonly manifest?: string }
  | GitOrigin;

export interface GitOrigin {
  readonly kind: 'git';
  readonly url: string | undefined;
  readonly sha: string;
  readonly tag: string | undefined;
  readonly root: string;
  readonly manifest?: string;
}

export interface Dependency {
  /** `GROUP/ARTIFACT`, with `$CLASSIFIER` where it has one. */
  readonly library: string;
  /** A dependency without an origin takes that of the project's defaults. */
  readonly origin: Origin | undefined;
  /** Libraries to leave out beneath this one. */
  readonly exclusions: readonly string[];
}

export interface Credentials {
  readonly username: string;
  readonly password: string;
  /** The environment variables that the repository's own settings take them from. */
  readonly variables?: readonly string[];
}

export interface Repository {
  readonly name: string;
  readonly url: string;
  readonly hasReleases: boolean;
  readonly hasSnapshots: boolean;
  readonly credentials?: Credentials;
}

export interface Declaration {
  readonly file: string;
  /** The tools choose versions and order the classpath by different rules. */
  readonly tool: 'tools.deps' | 'leiningen';
  readonly aliases: Aliases;
  /** The project's own folders, in the order of the classpath. */
  readonly paths: readonly string[];
  /** The folders of the projects in Leiningen's `checkouts`, which come before every jar. */
  readonly checkouts: readonly string[];
  readonly dependencies: readonly Dependency[];
  /** These take the place of what any library asks for: `:override-deps` or `:managed-dependencies`. */
  readonly overrides: ReadonlyMap<string, Dependency>;
  readonly defaults: ReadonlyMap<string, Dependency>;
  /** A library's path on the classpath, in place of its own. An empty one leaves it out. */
  readonly pathOverrides: ReadonlyMap<string, string>;
  /** They are tried in this order. */
  readonly repositories: readonly Repository[];
  /** The repositories that the standard ones and the user's own files name, before the project changes any. */
  readonly usersRepositories: readonly Repository[];
  readonly localRepository: string | undefined;
  /** What was left out, and why. */
  readonly problems: readonly string[];
}

export const STANDARD_REPOSITORIES: readonly Repository[] = [
  { name: 'central', url: 'https://repo1.maven.org/maven2/', hasReleases: true, hasSnapshots: false },
  { name: 'clojars', url: 'https://repo.clojars.org/', hasReleases: true, hasSnapshots: true },
];

/** `hiccup` is short for `hiccup/hiccup`. */
export function libraryNamed(name: string, classifier?: string): string {
  return (name.includes('/') ? name : `${name.split('$')[0]}/${name}`) + (classifier ? `$${classifier}` : '');
}

/** A later dependency on a library takes the place of an earlier one. */
export function byLibrary(dependencies: readonly Dependency[]): Map<string, Dependency> {
  return new Map(dependencies.map((dependency) => [dependency.library, dependency]));
}

export function versionText(origin: Origin): string {
  if (origin.kind === 'git') return origin.tag ?? origin.sha.slice(0, 7);
  return origin.kind === 'maven' ? origin.version : origin.root;
}
