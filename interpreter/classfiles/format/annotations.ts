/** Reads the attributes that hold annotations. */
import type { AnnotationData, ElementValue } from '../../values';
import { box } from '../runtime/conversions';
import type { ByteReader } from './byte-reader';
import type { Attributes } from './class-file';
import type { ConstantPool } from './constant-pool';
import { sourceNameOf } from './descriptors';

/** Real annotations nest a few deep. */
const MAX_DEPTH = 100;

function readElement(reader: ByteReader, pool: ConstantPool, depth: number): ElementValue {
  const tag = String.fromCharCode(reader.u1());
  if (depth > MAX_DEPTH) throw reader.malformed('its annotations nest too deeply');
  if (tag === '@') return { kind: 'annotation', annotation: readAnnotation(reader, pool, depth + 1) };
  if (tag === '[') return { kind: 'array', items: reader.list(() => readElement(reader, pool, depth + 1)) };
  if (tag === 'c') return { kind: 'class', type: sourceNameOf(pool.text(reader.u2())) };
  if (tag === 'e')
    return { kind: 'enum', type: sourceNameOf(pool.descriptor(reader.u2(), false)), name: pool.text(reader.u2()) };
  return { kind: 'constant', value: tag === 's' ? pool.text(reader.u2()) : box(tag, pool.number(reader.u2())) };
}

function readAnnotation(reader: ByteReader, pool: ConstantPool, depth = 0): AnnotationData {
  const type = sourceNameOf(pool.descriptor(reader.u2(), false));
  return { type, values: new Map(reader.list(() => [pool.text(reader.u2()), readElement(reader, pool, depth)])) };
}

export function annotationsIn(attributes: Attributes, pool: ConstantPool): AnnotationData[] {
  const reader = attributes.find('RuntimeVisibleAnnotations');
  return reader?.list(() => readAnnotation(reader, pool)) ?? [];
}

export function parameterAnnotationsIn(attributes: Attributes, pool: ConstantPool): AnnotationData[][] {
  const reader = attributes.find('RuntimeVisibleParameterAnnotations');
  return reader ? Array.from({ length: reader.u1() }, () => reader.list(() => readAnnotation(reader, pool))) : [];
}

export function defaultValueIn(attributes: Attributes, pool: ConstantPool): ElementValue | null {
  const reader = attributes.find('AnnotationDefault');
  return reader ? readElement(reader, pool, 0) : null;
}
