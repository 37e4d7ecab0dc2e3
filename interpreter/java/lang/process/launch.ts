/** Starts a child process, and connects its standard streams. */
import { delimiter, resolve } from 'node:path';
import process from 'node:process';
import { ByteStream } from '../../../io/byte-stream';
import { Handle } from '../../../io/handle';
import { request } from '../../../io/requests';
import type { Wiring } from '../../../io/services/processes';
import { exception, host } from '../../../values';
import { File } from '../../io/file';
import { OpenFile } from '../../io/file-streams';
import { absolutePath, attempt, ioError, isIoException } from '../../io/file-system';
import { Process } from './process';
import type { Redirect } from './redirect';

export interface Launch {
  readonly command: readonly string[];
  readonly folder: string | null;
  readonly environment: NodeJS.ProcessEnv;
  /** For the input, the output and the errors. A handle links two processes of a pipeline. */
  readonly redirects: readonly (Redirect | Handle)[];
  readonly mergesErrors: boolean;
}

const STREAM_NAMES = ['input', 'output', 'error output'];
const OPENING_FLAGS = { READ: 'r', WRITE: 'w', APPEND: 'a' };
const ERROR_NUMBERS: Readonly<Record<string, number | undefined>> = { ENOENT: 2, E2BIG: 7, EACCES: 13, ENOTDIR: 20 };

/** Java looks for a program on its own path, whatever environment the program is to get. */
function programOf(name: string, folder: string): string {
  // Windows adds extensions and folders of its own.
  if (process.platform === 'win32') return name;
  if (name.includes('/')) return resolve(folder, name);
  const candidates = (process.env.PATH ?? '').split(delimiter).map((entry) => new File(resolve(folder, entry, name)));
  const files = candidates.filter((file) => file.status()?.isFile());
  const found = files.find((file) => Number(file.status()?.mode) & 0o111) ?? files.at(0);
  if (!found) throw ioError('error=2, No such file or directory');
  return found.path;
}

function start({ command, folder, environment, redirects, mergesErrors }: Launch, files: OpenFile[]): Process {
  const streams: (ByteStream | undefined)[] = [];
  const echoed: (ByteStream | undefined)[] = [];
  const wiring: Wiring[] = [];
  for (const [at, redirect] of redirects.entries()) {
    const stream = new ByteStream(`the ${STREAM_NAMES[at]} of ${command[0]}`);
    if (redirect instanceof Handle) wiring[at] = { link: redirect.id };
    else if (redirect.type === 'PIPE') wiring[at] = { stream: (streams[at] = stream).id };
    else if (redirect.type !== 'INHERIT') {
      const file = new OpenFile(redirect.file ?? new File(''), OPENING_FLAGS[redirect.type]);
      files.push(file);
      wiring[at] = { descriptor: file.use((descriptor) => descriptor) };
    } else if (host.terminal) wiring[at] = 'inherit';
    // A REPL's input is the REPL's own, and its output is not a descriptor.
    else wiring[at] = at === 0 ? 'ignore' : { stream: (echoed[at] = stream).id };
  }
  if (mergesErrors) [wiring[2], streams[2], echoed[2]] = ['stdout', undefined, undefined];
  const location = absolutePath(folder ?? '');
  const launch = { program: programOf(command[0], location), command, folder: location, environment, wiring };
  const handle = new Handle();
  host.flush();
  const pid = attempt(
    () =>
      handle.open(`the start of ${command[0]}`, (id) => {
        const reply = request('processes', 'start', id, launch);
        for (const opened of [...streams, ...echoed, redirects[1]]) if (opened instanceof Handle) opened.track();
        return reply;
      }),
    (reason, code) => ioError(code in ERROR_NUMBERS ? `error=${ERROR_NUMBERS[code]}, ${reason}` : reason),
  );
  return new Process(handle, pid, command[0], streams, echoed);
}

export function startProcess(launch: Launch): Process {
  const { command, folder } = launch;
  if (command.length === 0) throw exception('ArrayIndexOutOfBoundsException', 'Index 0 out of bounds for length 0');
  if (command.some((part) => part.includes('\0'))) throw ioError('invalid null character in command');
  const files: OpenFile[] = [];
  try {
    return start(launch, files);
  } catch (caught) {
    if (!isIoException(caught)) throw caught;
    const place = folder === null ? '' : ` (in directory "${folder}")`;
    throw exception('IOException', `Cannot run program "${command[0]}"${place}: ${caught.message}`, caught);
  } finally {
    for (const file of files) file.close();
  }
}
