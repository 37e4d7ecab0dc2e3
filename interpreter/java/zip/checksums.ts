import { declareInterface, implement, type JavaArray, JavaObject, provide } from '../../values';
import { sliceOfBytes } from '../io/byte-ranges';

let crcTable: Uint32Array | undefined;

function crcOfByte(byte: number): number {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
}

export function crc32(bytes: Uint8Array, start = 0): number {
  const table = (crcTable ??= Uint32Array.from({ length: 256 }, (_, byte) => crcOfByte(byte)));
  return ~bytes.reduce((crc, byte) => table[(crc ^ byte) & 0xff] ^ (crc >>> 8), ~start) >>> 0;
}

function adler32(bytes: Uint8Array, start: number): number {
  let [low, high] = [start & 0xffff, start >>> 16];
  for (const byte of bytes) high = (high + (low = (low + byte) % 65_521)) % 65_521;
  return high * 0x10000 + low;
}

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
    'getValue()': (checksum: Checksum) => checksum.value,
    'reset()': (checksum: Checksum) => void (checksum.value = checksum.initial),
  },
}));
provide('CRC32', () => ({ constructors: { '()': () => new Crc32(crc32, 0) } }));
provide('Adler32', () => ({ constructors: { '()': () => new Adler32(adler32, 1) } }));
