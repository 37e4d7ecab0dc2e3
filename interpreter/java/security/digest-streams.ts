/** Streams that pass their bytes to a `MessageDigest` on the way. */
import { byteArray, implement, type Implementation, invokeMethod, provide, type Value } from '../../values';
import { TransparentInputStream, type InputStream } from '../io/input-streams';
import { FilterOutputStream, type OutputStream } from '../io/output-streams';

interface Digesting {
  digest: Value;
  isOn: boolean;
}

function note({ digest, isOn }: Digesting, bytes: Buffer): Buffer {
  if (isOn) invokeMethod(digest, 'update', byteArray(bytes));
  return bytes;
}

class DigestInputStream extends TransparentInputStream implements Digesting {
  static {
    implement(this, 'java.security.DigestInputStream', 'FilterInputStream');
  }

  digest: Value = null;
  isOn = true;

  override readSome(most: number): Buffer {
    return note(this, super.readSome(most));
  }

  override readByte(): number {
    return this.readSome(1)[0] ?? -1;
  }
}

class DigestOutputStream extends FilterOutputStream implements Digesting {
  static {
    implement(this, 'java.security.DigestOutputStream', 'FilterOutputStream');
  }

  digest: Value = null;
  isOn = true;

  override writeBytes(bytes: Buffer): void {
    super.writeBytes(note(this, bytes));
  }
}

const methods: Record<string, Implementation> = {
  'getMessageDigest()': ({ digest }: Digesting) => digest,
  'setMessageDigest(Object)': (stream: Digesting, digest: Value) => void (stream.digest = digest),
  'on(boolean)': (stream: Digesting, isOn: boolean) => void (stream.isOn = isOn),
};

provide('DigestInputStream', () => ({
  constructors: {
    '(InputStream, Object)': (source: InputStream, digest: Value) =>
      Object.assign(new DigestInputStream(source), { digest }),
  },
  methods,
}));

provide('DigestOutputStream', () => ({
  constructors: {
    '(OutputStream, Object)': (target: OutputStream, digest: Value) =>
      Object.assign(new DigestOutputStream(target), { digest }),
  },
  methods,
}));
