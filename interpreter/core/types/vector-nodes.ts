/**
 * The insides of vectors, in the shape that the JVM's have, for libraries that build their own vectors on them. Each
 * node is a copy of one of ours, made when it is first asked for.
 */
import {
  ArrayChunk,
  boxedInt,
  cast,
  classNamed,
  construct,
  coreVar,
  declareClass,
  declareInterface,
  EMPTY_VECTOR,
  findPrimitiveClass,
  forwarded,
  implement,
  invokeMethod,
  JavaArray,
  type JavaClass,
  JavaObject,
  keywordMap,
  OBJECT,
  type PersistentVector,
  provide,
  textOf,
  toInt,
  type Value,
} from '../../values';
import type { PrimitiveVector } from '../collections/primitive-vector';
import '../collections/primitive-vector';
import { def, defmacro, defn, internal } from '../declare';

const WIDTH = 32;
const BITS = 5;

abstract class TrieNode extends JavaObject {
  constructor(
    readonly edit: Value,
    readonly array: Value,
  ) {
    super();
  }
}

class VectorNode extends TrieNode {
  static {
    implement(this, 'clojure.lang.PersistentVector$Node', 'Serializable');
  }
}

class PrimitiveNode extends TrieNode {
  static {
    implement(this, 'clojure.core.VecNode', 'IType');
  }
}

function padded(type: JavaClass, items: readonly Value[]): JavaArray {
  const array = JavaArray.ofLength(type, WIDTH);
  items.forEach((item, at) => array.set(at, item));
  return array;
}

let noEdit: Value | undefined;
const copies = new WeakMap<object, TrieNode>();

/** `node` is a leaf where `shift` is zero. The leaves of a `vector-of` hold its primitive type. */
function copyOf(node: readonly unknown[], shift: number, leafType: JavaClass): TrieNode {
  const isGeneral = leafType === OBJECT;
  const known = copies.get(node);
  if (known && known instanceof VectorNode === isGeneral) return known;
  const children = shift === 0 ? null : node.map((child) => copyOf(child as unknown[], shift - BITS, leafType));
  const array = children ? padded(OBJECT, children) : padded(leafType, node as Value[]);
  noEdit ??= construct(classNamed('java.util.concurrent.atomic.AtomicReference'));
  const copy = isGeneral ? new VectorNode(noEdit, array) : new PrimitiveNode(null, array);
  if (isGeneral || node.length > 0) copies.set(node, copy);
  return copy;
}

provide('clojure.lang.PersistentVector$Node', () => ({
  constructors: { '(Object, Object[])': (edit: Value, array: Value) => new VectorNode(edit, array) },
  fields: { edit: (node: TrieNode) => node.edit, array: (node: TrieNode) => node.array },
}));

provide('PersistentVector', () => ({
  staticFields: {
    get EMPTY_NODE() {
      return copyOf(EMPTY_VECTOR.root, BITS, OBJECT);
    },
  },
  fields: {
    shift: ({ shift }: PersistentVector) => boxedInt(shift),
    root: ({ root, shift }: PersistentVector) => copyOf(root, shift, OBJECT),
    tail: ({ tail }: PersistentVector) => JavaArray.of(OBJECT, tail),
  },
}));

const primitiveNode = (edit: Value, array: Value): Value => new PrimitiveNode(edit, array);

provide('clojure.core.VecNode', () => ({
  constructors: { '(Object, Object)': primitiveNode },
  fields: { edit: (node: TrieNode) => node.edit, arr: (node: TrieNode) => node.array },
}));

defn('->VecNode', '[edit arr]', 'A node of the vectors that vector-of makes.', primitiveNode);
def('EMPTY-NODE', 'The root of an empty vector-of.', primitiveNode(null, padded(OBJECT, [])));

provide(declareInterface('clojure.core.ArrayManager'), () => ({
  methods: forwarded(
    'array(int)',
    'alength(Object): int',
    'aclone(Object)',
    'aget(Object, int)',
    'aset(Object, int, Object)',
  ),
}));

/** Makes, reads and writes the arrays of one type. */
class ArrayManager extends JavaObject {
  static {
    implement(this, 'clojure.core$reify__ArrayManager', 'clojure.core.ArrayManager');
  }

  readonly type: JavaClass;

  constructor(typeName: string) {
    super();
    this.type = findPrimitiveClass(typeName) ?? OBJECT;
  }

  array(length: number): Value {
    return JavaArray.ofLength(this.type, length);
  }

  alength(array: Value): number {
    return cast(array, JavaArray).length;
  }

  aclone(array: Value): Value {
    return cast(array, JavaArray).clone();
  }

  aget(array: Value, index: number): Value {
    return cast(array, JavaArray).get(index);
  }

  aset(array: Value, index: number, item: Value): Value {
    const converted = this.type === OBJECT ? item : coreVar(this.type.name).fn(item);
    cast(array, JavaArray).set(index, converted);
    return converted;
  }
}

const PRIMITIVES = ['int', 'long', 'float', 'double', 'byte', 'short', 'char', 'boolean'];
const MANAGERS = Object.fromEntries([...PRIMITIVES, 'object'].map((name) => [name, new ArrayManager(name)]));

internal(
  def(
    'ams',
    'The manager of the arrays of each primitive type.',
    keywordMap(Object.fromEntries(PRIMITIVES.map((name) => [name, MANAGERS[name]]))),
  ),
);
internal(defmacro('mk-am', '[t]', 'The manager of the arrays of type t.', (type) => MANAGERS[textOf(type)] ?? null));

provide('clojure.core.Vec', () => ({
  fields: {
    am: ({ elementType }: PrimitiveVector) => MANAGERS[elementType],
    cnt: ({ items }: PrimitiveVector) => boxedInt(items.length),
    shift: ({ items }: PrimitiveVector) => boxedInt(items.shift),
    root: ({ items, elementType }: PrimitiveVector) => copyOf(items.root, items.shift, classNamed(elementType)),
    tail: ({ items, elementType }: PrimitiveVector) => JavaArray.of(classNamed(elementType), items.tail),
    _meta: (vector: PrimitiveVector) => vector.meta(),
  },
}));

function chunkOf(manager: Value, array: Value, start: Value, end: Value): Value {
  const itemAt = (_: unknown, at: number): Value => invokeMethod(manager, 'aget', array, toInt(start) + at);
  return new ArrayChunk(Array.from({ length: toInt(end) - toInt(start) }, itemAt));
}

provide(declareClass('clojure.core.ArrayChunk', 'IChunk IType'), () => ({
  constructors: { '(Object, Object, int, int)': chunkOf },
}));

defn('->ArrayChunk', '[am arr off end]', 'A chunk of the items that the manager am reads from arr.', chunkOf);
