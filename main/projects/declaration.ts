/** What a project file says, whichever tool it was written for. */
import type { Aliases } from './aliases';

export type Origin =
  | { readonly kind: 'maven'; readonly version: string }
  | { readonly kind: 'local'; readonly root: string }
  | { readonly kind: 'git'; readonly sha: string; readonly root: string };

export interface Dependency {
  /** `GROUP/ARTIFACT`, with `$CLASSIFIER` where it has one. */
  readonly library: string;
  readonly origin: Origin;
  /** Libraries to leave out beneath this one. Either half may be `*`. */
  readonly exclusions: readonly string[];
}

export interface Declaration {
  readonly aliases: Aliases;
  readonly paths: string[];
  readonly dependencies: Dependency[];
  /** What the aliases or profiles for development and tests add. A project that uses this one does not get them. */
  readonly development: { readonly paths: string[]; readonly dependencies: Dependency[] };
  /** For each library, the origin that it has wherever it is needed. */
  readonly overrides: Map<string, Origin>;
  /** Which version of a library wins, below the top level. */
  readonly conflicts: 'newest' | 'nearest';
  /** The URL of each repository by name, in the order to try them. */
  readonly repositories: Map<string, string>;
  readonly localRepository: string | undefined;
  /** What was left out, and why. */
  readonly problems: string[];
}

export function standardRepositories(): Map<string, string> {
  return new Map([
    ['central', 'https://repo1.maven.org/maven2/'],
    ['clojars', 'https://repo.clojars.org/'],
  ]);
}

/** `hiccup` is short for `hiccup/hiccup`. */
export function libraryNamed(name: string, classifier?: string): string {
  return (name.includes('/') ? name : `${name.split('$')[0]}/${name}`) + (classifier ? `$${classifier}` : '');
}
