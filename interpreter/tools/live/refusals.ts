/** Half-typed code runs in live mode, so it must change nothing outside its process. This guards against accidents. */
import { type Effects, exception } from '../../values';

function refuse(what: string): never {
  throw exception('SecurityException', `Live mode does not ${what}.`);
}

const REFUSED: Record<string, string | undefined> = {
  processes: 'run other programs',
  libraries: 'add libraries',
  folderWatchers: 'watch folders',
};

export const NO_EFFECTS: Effects = {
  writableFiles: () => refuse('change files'),
  ioPort: (service) => refuse(REFUSED[service] ?? 'use the network'),
};
