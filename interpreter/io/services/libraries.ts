/** Finds and downloads libraries for a running program. The code that knows projects is a bundle beside this one. */
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { held, hold } from './handles';

export interface LibraryQuery {
  readonly folder: string;
  readonly classpath: readonly string[];
  /** The EDN of a map from libraries to coordinates. Without it, the libraries are the project's. */
  readonly libraries?: string;
  readonly aliases?: readonly string[];
}

export interface FoundLibrary {
  readonly library: string;
  readonly paths: readonly string[];
}

/** Gives what is not on the classpath yet. */
export type FindLibraries = (
  query: LibraryQuery,
  signal: AbortSignal,
  onDownloaded: (name: string) => void,
) => Promise<FoundLibrary[]>;

class Search {
  readonly downloaded: string[] = [];
  readonly result: Promise<FoundLibrary[]>;
  onDownloaded: (() => void) | undefined;
  private readonly cancelling = new AbortController();

  constructor(query: LibraryQuery) {
    const bundle = join(__dirname, 'libraries.cjs');
    const { findLibraries }: { findLibraries: FindLibraries } = createRequire(bundle)(bundle);
    this.result = findLibraries(query, this.cancelling.signal, (name) => {
      this.downloaded.push(name);
      this.onDownloaded?.();
    });
    // A program that was stopped never asks for the failure.
    this.result.catch(() => undefined);
  }

  close(): void {
    this.cancelling.abort();
  }
}

export const start = (handle: number, query: LibraryQuery): void => void hold(handle, new Search(query));

/** Waits for more files to arrive, or for the end, which has `found`. */
export async function next(handle: number): Promise<{ downloaded: string[]; found?: FoundLibrary[] }> {
  const search = held(handle, Search);
  const arrival = new Promise<void>((resolve) => (search.onDownloaded = resolve));
  const found = search.downloaded.length > 0 ? undefined : await Promise.race([search.result, arrival]);
  return { downloaded: search.downloaded.splice(0), found: found ?? undefined };
}
