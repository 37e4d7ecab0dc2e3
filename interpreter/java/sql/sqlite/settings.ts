/** What a URL and its properties say about a connection. */
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { absolutePath } from '../../io/file-system';
import { sqlError } from '../exceptions';

export const URL_PREFIX = 'jdbc:sqlite:';

const DEFAULT_BUSY_TIMEOUT_MS = 3000;
const OPEN_READ_ONLY = 1;
const OPEN_CREATE = 4;

/** The options that are pragmas. Those that shape a new file come first, since the others may create it. */
const PRAGMAS = `page_size encoding auto_vacuum locking_mode journal_mode synchronous foreign_keys defer_foreign_keys
  recursive_triggers case_sensitive_like cache_size temp_store mmap_size journal_size_limit max_page_count secure_delete
  read_uncommitted reverse_unordered_selects legacy_alter_table query_only wal_autocheckpoint user_version
  application_id`.split(/\s+/);

export interface Settings {
  readonly url: string;
  /** A path or a `file:` URI, as SQLite takes it. */
  readonly location: string;
  readonly isInMemory: boolean;
  readonly isReadOnly: boolean;
  readonly busyTimeout: number;
  /** The statements that set the connection up. */
  readonly pragmas: readonly string[];
  /** The statement that starts a transaction. */
  readonly begin: string;
  /** How a date is stored: as a count from 1970, a Julian day, or text. */
  readonly dateClass: string;
  readonly millisecondsPerDateUnit: number;
  readonly datePattern: string;
}

type Place = Pick<Settings, 'location' | 'isInMemory'>;

function placeOfUri(name: string, query: URLSearchParams): Place {
  const path = decodeURIComponent(name.replace(/^(\/\/(localhost)?(?=\/))?(\/(?=[a-z]:))?/i, ''));
  if (path !== ':memory:' && query.get('mode') !== 'memory' && query.get('vfs') !== 'memdb')
    return { location: `${pathToFileURL(absolutePath(path)).href}?${query.toString()}`, isInMemory: false };
  // This build of SQLite has no shared cache. Its memdb shares a database whose name starts with a slash.
  const isShared = query.get('cache') === 'shared' || (query.get('vfs') === 'memdb' && path.startsWith('/'));
  return { location: isShared ? `file:/${encodeURIComponent(path)}?vfs=memdb` : ':memory:', isInMemory: true };
}

function placeOf(name: string, query: URLSearchParams, mayCreate: boolean): Place {
  if (name === '' || name === ':memory:') return { location: ':memory:', isInMemory: true };
  if (name.startsWith('file:')) return placeOfUri(name.slice('file:'.length), query);
  if (name.startsWith(':resource:')) throw sqlError("Lambent's SQLite driver cannot open a resource. Give it a file.");
  const path = absolutePath(name);
  if (!existsSync(dirname(path))) throw sqlError(`path to '${name}': '${dirname(path)}' does not exist`);
  return { location: mayCreate || existsSync(path) ? path : `${pathToFileURL(path).href}?mode=rw`, isInMemory: false };
}

/** A property wins over the same option in the URL. */
export function settingsOf(url: string, property: (name: string) => string | null): Settings {
  const [name, ...rest] = url.trim().slice(URL_PREFIX.length).split('?');
  const query = new URLSearchParams(rest.join('?'));
  const inUrl = new Map([...query].map(([key, value]) => [key.trim().toLowerCase(), value.trim()]));
  const option = (key: string): string | undefined => property(key) ?? inUrl.get(key);
  const checked = (key: string, form: RegExp): string | undefined => {
    const value = option(key);
    if (value !== undefined && !form.test(value)) throw sqlError(`${key} cannot be ${value}`);
    return value?.toLowerCase();
  };
  const number = (key: string): number => Number(checked(key, /^\d+$/));
  const mode = number('open_mode');
  const busyTimeout = number('busy_timeout');
  const place = placeOf(name, query, Number.isNaN(mode) || (mode & OPEN_CREATE) !== 0);
  const pragmas = PRAGMAS.flatMap((key) => {
    const value = checked(key, /^'?[-\w]+'?$/)?.replaceAll("'", '');
    return value === undefined ? [] : `pragma ${key} = '${value}'`;
  });
  return {
    url,
    ...place,
    isReadOnly: (mode & OPEN_READ_ONLY) !== 0,
    busyTimeout: Number.isNaN(busyTimeout) ? DEFAULT_BUSY_TIMEOUT_MS : busyTimeout,
    pragmas,
    begin: `begin ${checked('transaction_mode', /^(deferred|immediate|exclusive)$/i) ?? ''}`,
    dateClass: checked('date_class', /^(integer|real|text)$/i) ?? 'integer',
    millisecondsPerDateUnit: checked('date_precision', /^(milli)?seconds$/i) === 'seconds' ? 1000 : 1,
    datePattern: option('date_string_format') ?? 'yyyy-MM-dd HH:mm:ss.SSS',
  };
}
