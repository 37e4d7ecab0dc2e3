/** `System/console`, which a script has when both its input and its output are a terminal. */
import { isatty } from 'node:tty';
import { request } from '../../io/requests';
import {
  ConsoleWriter,
  host,
  implement,
  invokeMethod,
  type JavaArray,
  JavaObject,
  overloaded,
  provide,
  PushbackReader,
  STANDARD_INPUT,
  type Value,
} from '../../values';
import '../lang/system';
import { javaFormat } from '../util/text/format';
import { PrintWriter } from './printing';

class Console extends JavaObject {
  static {
    implement(this, 'java.io.Console', 'Flushable');
  }

  readonly reader = new PushbackReader(STANDARD_INPUT);
  readonly writer = new PrintWriter(new ConsoleWriter('out'), true);

  format(template = '', args: JavaArray | null = null): this {
    host.write('out', javaFormat(template, args?.toValues() ?? []));
    return this;
  }

  flush(): void {
    host.flush();
  }
}

const [CONTROL_C, CONTROL_D, CONTROL_U] = ['\x03', '\x04', '\x15'];

/** Node can turn a terminal's echo off only together with its line editing, so the keys that edit are handled here. */
function readUnechoedLine({ reader }: Console): string | null {
  let line = '';
  for (let unit = reader.readUnit(); unit >= 0; unit = reader.readUnit()) {
    const key = String.fromCharCode(unit);
    if (key === '\r' || key === '\n') return line;
    if (key === CONTROL_C) process.kill(process.pid, 'SIGINT');
    else if (key === CONTROL_D && line === '') break;
    else if (key === CONTROL_U) line = '';
    else line = key === '\b' || key === '\x7f' ? line.replace(/.$/su, '') : line + key;
  }
  return null;
}

function readPassword(console: Console, template?: string, args?: JavaArray | null): Value {
  request('terminal', 'setRawMode', true).get('the terminal');
  try {
    const line = readUnechoedLine(console.format(template, args));
    return line === null ? null : invokeMethod(line, 'toCharArray');
  } finally {
    request('terminal', 'setRawMode', false).get('the terminal');
    host.write('out', '\n');
  }
}

provide('java.io.Console', () => ({
  methods: {
    ...overloaded(
      ['printf(String, Object[]?)', 'format(String, Object[]?)'],
      (console: Console, template: string, args: JavaArray | null) => console.format(template, args),
    ),
    ...overloaded(
      ['readLine()', 'readLine(String, Object[]?)'],
      (console: Console, template?: string, args?: JavaArray | null) =>
        console.format(template, args).reader.readLine(),
    ),
    ...overloaded(['readPassword()', 'readPassword(String, Object[]?)'], readPassword),
    'reader()': (console: Console) => console.reader,
    'writer()': (console: Console) => console.writer,
    'isTerminal()': () => true,
  },
}));

let onlyConsole: Console | undefined;

provide('System', () => ({
  staticMethods: {
    'console()': () => (host.terminal && isatty(0) && isatty(1) ? (onlyConsole ??= new Console()) : null),
  },
}));
