/** `EnumMap` and `EnumSet`, which keep their keys in the order of the enum. */
import {
  cast,
  castError,
  declareClass,
  EnumConstant,
  illegalArgument,
  implement,
  invokeMethod,
  isInstance,
  type JavaArray,
  JavaClass,
  type JavaMap,
  overloaded,
  provide,
  toArray,
  toInt,
  type Value,
} from '../../../values';
import { enumConstantsOf } from '../../lang/enum';
import { AbstractMap, Entry, MapBackedSet } from './maps';

/** The enums of `java.time` are not `EnumConstant`s. */
const ordinalOf = (constant: Value): number =>
  constant instanceof EnumConstant ? constant.ordinal : toInt(invokeMethod(constant, 'ordinal'));

const enumOf = (constant: Value): JavaClass => cast(invokeMethod(constant, 'getDeclaringClass'), JavaClass);

class EnumMap extends AbstractMap {
  static {
    implement(this, 'java.util.EnumMap', 'AbstractMap Serializable Cloneable');
  }

  /** Its iterators never fail on a change. */
  readonly version = 0;
  private readonly byOrdinal: (Entry | undefined)[] = [];
  private count = 0;

  constructor(readonly keyType: JavaClass) {
    super();
  }

  size(): number {
    return this.count;
  }

  find(key: Value): Entry | undefined {
    return isInstance(this.keyType, key) ? this.byOrdinal[ordinalOf(key)] : undefined;
  }

  inOrder(): Entry[] {
    return this.byOrdinal.filter((entry) => entry !== undefined);
  }

  override insert(key: Value, value: Value): void {
    if (!isInstance(this.keyType, key)) throw castError(key, this.keyType);
    this.byOrdinal[ordinalOf(key)] = new Entry(key, value);
    this.count++;
  }

  override discard({ key }: Entry): void {
    this.byOrdinal[ordinalOf(key)] = undefined;
    this.count--;
  }
}

function copyOfMap(source: JavaMap): EnumMap {
  if (!(source instanceof EnumMap) && source.size() === 0) throw illegalArgument('Specified map is empty');
  const copy = new EnumMap(
    source instanceof EnumMap ? source.keyType : enumOf(toArray(invokeMethod(source, 'keySet'))[0]),
  );
  copy.putAll(source);
  return copy;
}

provide('EnumMap', () => ({
  constructors: { '(Class)': (keyType: JavaClass) => new EnumMap(keyType), '(Map)': copyOfMap },
  methods: { 'clone()': copyOfMap },
}));

class EnumSet extends MapBackedSet<EnumMap> {
  static {
    declareClass('java.util.EnumSet', 'AbstractSet Cloneable Serializable');
    implement(this, 'java.util.RegularEnumSet', 'EnumSet');
  }
}

function constantsOf(type: JavaClass): Value[] {
  const constants = enumConstantsOf(type);
  if (!constants) throw castError(type, 'Enum');
  return constants.toValues();
}

function setOf(type: JavaClass, items: readonly Value[]): EnumSet {
  const set = new EnumSet(new EnumMap(type));
  for (const item of items) set.add(item);
  return set;
}

function copyOfSet(source: Value): EnumSet {
  const items = toArray(source);
  if (!(source instanceof EnumSet) && items.length === 0) throw illegalArgument('Collection is empty');
  return setOf(source instanceof EnumSet ? source.map.keyType : enumOf(items[0]), items);
}

function range(from: Value, to: Value): EnumSet {
  if (ordinalOf(from) > ordinalOf(to)) throw illegalArgument(`${from?.toString()} > ${to?.toString()}`);
  return setOf(enumOf(from), constantsOf(enumOf(from)).slice(ordinalOf(from), ordinalOf(to) + 1));
}

provide('EnumSet', () => ({
  staticMethods: {
    'noneOf(Class)': (type: JavaClass) => setOf(type, []),
    'allOf(Class)': (type: JavaClass) => setOf(type, constantsOf(type)),
    ...overloaded(
      [1, 2, 3, 4, 5].map((count) => `of(${Array.from({ length: count }, () => 'Enum').join(', ')})`),
      (...items: Value[]) => setOf(enumOf(items[0]), items),
    ),
    'of(Enum, Enum[])': (first: Value, rest: JavaArray) => setOf(enumOf(first), [first, ...rest.toValues()]),
    'copyOf(Collection)': copyOfSet,
    'complementOf(EnumSet)': ({ map }: EnumSet) =>
      setOf(
        map.keyType,
        constantsOf(map.keyType).filter((constant) => !map.containsKey(constant)),
      ),
    'range(Enum, Enum)': range,
  },
  methods: { 'clone()': copyOfSet },
}));
