/** `vector-of`: a vector that converts every item to one primitive type. */
import {
  APersistentVector,
  conj,
  coreVar,
  declareInterface,
  EMPTY_VECTOR,
  findPrimitiveClass,
  illegalArgument,
  implement,
  type ISeq,
  JavaObject,
  Keyword,
  PersistentVector,
  reduce,
  textOf,
  type Value,
} from '../../values';
import { defn } from '../declare';

type Conversion = (item: Value) => Value;

export class PrimitiveVector extends APersistentVector {
  static {
    declareInterface('clojure.core.IVecImpl');
    implement(this, 'clojure.core.Vec', 'IPersistentVector IFn IObj Iterable List Comparable IHashEq IVecImpl IType');
  }

  constructor(
    readonly elementType: string,
    private readonly convert: Conversion,
    readonly items: PersistentVector,
  ) {
    super();
  }

  private changed(items: PersistentVector): PrimitiveVector {
    return new PrimitiveVector(this.elementType, this.convert, items).carrying(this.metadata);
  }

  count(): number {
    return this.items.length;
  }

  itemAt(index: number): Value {
    return this.items.itemAt(index);
  }

  cons(item: Value): PrimitiveVector {
    return this.changed(this.items.cons(this.convert(item)));
  }

  assocN(index: number, value: Value): PrimitiveVector {
    return this.changed(this.items.assocN(index, this.convert(value)));
  }

  pop(): PrimitiveVector {
    return this.changed(this.items.pop());
  }

  override empty(): PrimitiveVector {
    return new PrimitiveVector(this.elementType, this.convert, EMPTY_VECTOR);
  }

  override toString(): string {
    return JavaObject.prototype.toString.call(this);
  }

  override seq(): ISeq | null {
    return this.items.seq();
  }
}

defn(
  'vector-of',
  '[t] [t & elements]',
  'A vector that converts its items to the type t: one of :int, :long, :float, :double, :byte, :short, :char and :boolean.',
  emptyVectorOf,
  (type: Value, items: Value) => reduce(items, conj, emptyVectorOf(type)),
);

function emptyVectorOf(type: Value): Value {
  const isPrimitive = type instanceof Keyword && type.fullName !== 'void' && findPrimitiveClass(type.fullName) !== null;
  if (!isPrimitive) throw illegalArgument(`Unrecognized type ${textOf(type)}`);
  return new PrimitiveVector(type.name, coreVar(type.name).fn, EMPTY_VECTOR);
}
