import ADLER32 from 'adler-32';
import CRC32 from 'crc-32';
import { declareInterface, implement, type JavaArray, JavaObject, provide } from '../../values';
import { sliceOfBytes } from '../io/byte-ranges';

abstract class Checksum extends JavaObject {
  value: number;

  constructor(
    readonly advance: (bytes: Uint8Array, start: number) => number,
    readonly initial: number,
  ) {
    super();
    this.value = initial;
  }
}

declareInterface('java.util.zip.Checksum');

class Crc32 extends Checksum {
  static {
    implement(this, 'java.util.zip.CRC32', 'Checksum');
  }
}

class Adler32 extends Checksum {
  static {
    implement(this, 'java.util.zip.Adler32', 'Checksum');
  }
}

function update(checksum: Checksum, bytes: JavaArray, from?: number, count?: number): void {
  checksum.value = checksum.advance(sliceOfBytes(bytes, from, count), checksum.value);
}

provide('Checksum', () => ({
  methods: {
    'update(int)': (checksum: Checksum, byte: number) =>
      void (checksum.value = checksum.advance(Uint8Array.of(byte), checksum.value)),
    'update(byte[])': update,
    'update(byte[], int, int)': update,
    'getValue()': (checksum: Checksum) => checksum.value >>> 0,
    'reset()': (checksum: Checksum) => void (checksum.value = checksum.initial),
  },
}));
provide('CRC32', () => ({ constructors: { '()': () => new Crc32(CRC32.buf, 0) } }));
provide('Adler32', () => ({ constructors: { '()': () => new Adler32(ADLER32.buf, 1) } }));
