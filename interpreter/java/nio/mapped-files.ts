/** `FileChannel.map`. Node cannot map a file, so the buffer is a copy, and a mapping that would write back is refused. */
import {
  classNamed,
  exception,
  invokeMethod,
  JavaArray,
  type Long,
  provide,
  toInt,
  toLong,
  unsupported,
  type Value,
} from '../../values';
import { declareEnum } from '../lang/enum';
import { DirectByteBuffer } from './byte-buffer';
import './channels';

const [READ_ONLY, READ_WRITE] = declareEnum('java.nio.channels.FileChannel$MapMode', [
  'READ_ONLY',
  'READ_WRITE',
  'PRIVATE',
]);

function map(channel: Value, mode: Value, position: Long, size: Long): Value {
  if (mode === READ_WRITE)
    throw unsupported("Lambent's built-in interpreter cannot map a file for writing. Use a JVM runtime for this code.");
  if (Number(position) + Number(size) > toLong(invokeMethod(channel, 'size')))
    throw exception('IOException', 'Channel not open for writing - cannot extend file to required size');
  const buffer = new DirectByteBuffer(JavaArray.ofLength(classNamed('byte'), toInt(size)));
  while (buffer.remaining > 0 && toInt(invokeMethod(channel, 'read', buffer, Number(position) + buffer.position)) > 0);
  return Object.assign(buffer.frame(0, buffer.capacity), { isReadOnly: mode === READ_ONLY });
}

provide('FileChannel', () => ({ methods: { 'map(FileChannel$MapMode, long, long)': map } }));
provide('MappedByteBuffer', () => ({ methods: { 'load()': (buffer: Value) => buffer, 'isLoaded()': () => true } }));
