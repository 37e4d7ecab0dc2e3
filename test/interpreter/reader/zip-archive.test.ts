import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { ZipArchive } from '../../../interpreter/reader/zip-archive';

/** Written by Python's zipfile, with its limits lowered so that every size and offset is in the Zip64 form. */
const ZIP64 = Buffer.from(
  'UEsDBC0AAAAAAAAAIQBX7nGS//////////8BABQAYQEAEAAFAAAAAAAAAAUAAAAAAAAAZmlyc3RQSwMELQAAAAgAAAAhAGkRH7b//////////w' +
    'EAFABiAQAQAAYAAAAAAAAACAAAAAAAAAArTk3Oz0sBAFBLAQItAy0AAAAAAAAAIQBX7nGS//////////8BABQAAAAAAAAAAACAAQAAAABhAQAQ' +
    'AAUAAAAAAAAABQAAAAAAAABQSwECLQMtAAAACAAAACEAaREftv//////////AQAcAAAAAAAAAAAAgAH/////YgEAGAAGAAAAAAAAAAgAAAAAAA' +
    'AAOAAAAAAAAABQSwYGLAAAAAAAAAAtAC0AAAAAAAAAAAACAAAAAAAAAAIAAAAAAAAAjgAAAAAAAABzAAAAAAAAAFBLBgcAAAAAAQEAAAAAAAAB' +
    'AAAAUEsFBgAAAAACAAIAjgAAAHMAAAAAAA==',
  'base64',
);

function textsIn(bytes) {
  const archive = new ZipArchive(Buffer.from(bytes));
  return Object.fromEntries([...archive.entries].map(([name, entry]) => [name, archive.read(entry).toString()]));
}

test('reads stored, deflated and empty entries', () => {
  const zip = zipSync({ a: [strToU8('one'), { level: 0 }], 'é/b': strToU8('two'), c: strToU8('') });
  expect(textsIn(zip)).toEqual({ a: 'one', 'é/b': 'two', c: '' });
});

test('reads the Zip64 form, also after the script of an executable jar', () => {
  expect(textsIn(ZIP64)).toEqual({ a: 'first', b: 'second' });
  expect(textsIn(Buffer.concat([Buffer.from('#!/bin/sh\n'), ZIP64]))).toEqual({ a: 'first', b: 'second' });
});

test('refuses an entry that inflates past its stated size, and a file that is cut short', () => {
  const bytes = Buffer.from(zipSync({ a: new Uint8Array(1000) }));
  const archive = new ZipArchive(bytes);
  expect(() => archive.read({ ...archive.entries.get('a'), size: 10 })).toThrow('invalid entry data');
  expect(() => new ZipArchive(bytes.subarray(0, 40))).toThrow('zip END header not found');
});
