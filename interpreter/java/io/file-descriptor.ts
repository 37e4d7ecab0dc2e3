/** `FileDescriptor`: the standard streams, and the open file beneath a stream. */
import fs from 'node:fs';
import { classNamed, host, implement, JavaObject, provide, unsupported } from '../../values';
import './data-streams';
import type { OpenFile } from './file-streams';
import { ConsoleInput, ConsoleOutput } from './standard-streams';

class FileDescriptor extends JavaObject {
  static {
    implement(this, 'java.io.FileDescriptor');
  }

  constructor(readonly target: OpenFile | 'in' | 'out' | 'err') {
    super();
  }
}

function standardStream({ target }: FileDescriptor, isInput: boolean): 'in' | 'out' | 'err' {
  if (typeof target === 'string' && isInput === (target === 'in')) return target;
  throw unsupported("Lambent's built-in interpreter opens only the standard streams by their descriptors.");
}

/** Closing it does nothing, since the next evaluation in a REPL needs the stream too. */
class StandardFileOutput extends ConsoleOutput {
  override javaClass = classNamed('FileOutputStream');
}

class StandardFileInput extends ConsoleInput {
  override javaClass = classNamed('FileInputStream');
}

provide('FileDescriptor', () => ({
  staticFields: { in: new FileDescriptor('in'), out: new FileDescriptor('out'), err: new FileDescriptor('err') },
  methods: {
    'valid()': ({ target }: FileDescriptor) => typeof target === 'string' || target.isOpen,
    'sync()': ({ target }: FileDescriptor) => (typeof target === 'string' ? host.flush() : target.use(fs.fsyncSync)),
  },
}));

for (const name of ['FileInputStream', 'FileOutputStream', 'RandomAccessFile'])
  provide(name, () => ({ methods: { 'getFD()': ({ file }: { file: OpenFile }) => new FileDescriptor(file) } }));

provide('FileInputStream', () => ({
  constructors: {
    '(FileDescriptor)': (given: FileDescriptor) => (standardStream(given, true), new StandardFileInput()),
  },
}));
provide('FileOutputStream', () => ({
  constructors: {
    '(FileDescriptor)': (given: FileDescriptor) =>
      new StandardFileOutput(standardStream(given, false) === 'out' ? 'out' : 'err'),
  },
}));
