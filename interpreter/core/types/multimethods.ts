/** Multimethods and hierarchies. */
import {
  type Arity,
  arraySeq,
  asMap,
  asNamed,
  cast,
  conj,
  contains,
  count,
  EMPTY_SET,
  emptyHierarchy,
  equiv,
  exception,
  forEachEntry,
  get,
  GLOBAL_HIERARCHY,
  hashMapOf,
  illegalArgument,
  type IPersistentMap,
  isa,
  isNamed,
  isTruthy,
  JavaClass,
  keyword,
  type Keyword,
  keywordMap,
  mapOf,
  MultiFn,
  OBJECT,
  parentsOf,
  preview,
  program,
  setOf,
  type Slot,
  Sym,
  symbol,
  textOf,
  toArray,
  unrecorded,
  unsupported,
  type Value,
} from '../../values';
import { def, defmacro, defn, internal } from '../declare';
import { takeAttributes, withMoreMeta } from '../macros/defining';
import { syntax } from '../template';

internal(def('global-hierarchy', 'The hierarchy that derive and isa? use when given none.'));

defmacro(
  'defmulti',
  '[name docstring? attr-map? dispatch-fn & options]',
  'Defines a multimethod, which picks a method by what dispatch-fn gives for the arguments. Options: :default and :hierarchy. If name is a multimethod already, nothing changes.',
  (written, ...forms) => {
    const name = withMoreMeta(cast(written, Sym), takeAttributes(forms));
    const [dispatch = null, ...settings] = forms;
    if (settings.length === 1) {
      throw exception(
        'Exception',
        'The syntax for defmulti has changed. Example: (defmulti name dispatch-fn :default dispatch-value)',
      );
    }
    const options = hashMapOf(settings);
    if (count(options.without(keyword('default')).without(keyword('hierarchy'))) > 0) {
      throw illegalArgument('Only these options are valid: :default, :hierarchy');
    }
    const fallback = options.valAt(keyword('default'), keyword('default'));
    const hierarchy = options.valAt(keyword('hierarchy'), GLOBAL_HIERARCHY);
    return syntax`(when-not (instance? clojure.lang.MultiFn (. (def ${name}) getRawRoot))
      (def ${name} (new clojure.lang.MultiFn ${name.name} ${dispatch} ${fallback} ${hierarchy})))`;
  },
);

defmacro(
  'defmethod',
  '[multifn dispatch-val & fn-tail]',
  'Gives the multimethod a method for a dispatch value.',
  (multi, value, ...forms) => {
    const hinted =
      multi instanceof Sym ? withMoreMeta(multi, keywordMap({ tag: symbol('clojure.lang.MultiFn') })) : multi;
    return syntax`(. ${hinted} addMethod ${value} (fn ${forms}))`;
  },
);

defn('methods', '[multifn]', 'A map from dispatch values to the methods of the multimethod.', (multi: Value): Value =>
  cast(multi, MultiFn).getMethodTable(),
);
defn(
  'get-method',
  '[multifn dispatch-val]',
  'The method that would run for this dispatch value, or nil.',
  (multi: Value, value: Value): Value => cast(multi, MultiFn).getMethod(value),
);
defn(
  'remove-method',
  '[multifn dispatch-val]',
  'Removes the method for this dispatch value.',
  (multi: Value, value: Value): Value => cast(multi, MultiFn).removeMethod(value),
);
defn('remove-all-methods', '[multifn]', 'Removes every method of the multimethod.', (multi: Value): Value =>
  cast(multi, MultiFn).reset(),
);
defn(
  'prefer-method',
  '[multifn dispatch-val-x dispatch-val-y]',
  'Where the methods for x and y both match, makes x win.',
  (multi: Value, x: Value, y: Value): Value => cast(multi, MultiFn).preferMethod(x, y),
);
defn(
  'prefers',
  '[multifn]',
  'A map from each preferred dispatch value to the set that it wins over.',
  (multi: Value): Value => cast(multi, MultiFn).getPreferTable(),
);

const [PARENTS, ANCESTORS, DESCENDANTS] = ['parents', 'ancestors', 'descendants'].map(keyword);
const related = (hierarchy: Value, relation: Keyword, tag: Value): Value[] =>
  toArray(get(get(hierarchy, relation), tag));
const setOrNil = (items: Value[]): Value => (items.length === 0 ? null : setOf(items));

function supertypes(type: Value): JavaClass[] {
  if (type === null) return [];
  const own = cast(type, JavaClass);
  return [...own.lineage].filter((other) => other !== own && (other !== OBJECT || own.kind === 'class'));
}

function ancestorsOf(hierarchy: Value, tag: Value): Value {
  const classes = tag instanceof JavaClass ? supertypes(tag) : [];
  return setOrNil([...classes, ...[tag, ...classes].flatMap((one) => related(hierarchy, ANCESTORS, one))]);
}

function descendantsOf(hierarchy: Value, tag: Value): Value {
  if (tag instanceof JavaClass) throw unsupported("Can't get descendants of classes");
  return setOrNil(related(hierarchy, DESCENDANTS, tag));
}

/** Adds `additions` to what each of `tags` has under the relation. */
function relate(hierarchy: IPersistentMap, relation: Keyword, tags: Value[], additions: Value[]): IPersistentMap {
  const extend = (map: IPersistentMap, tag: Value): IPersistentMap =>
    map.assoc(
      tag,
      additions.reduce<Value>((all, added) => conj(all, added), map.valAt(tag, EMPTY_SET)),
    );
  return hierarchy.assoc(relation, tags.reduce(extend, asMap(hierarchy.valAt(relation))));
}

function assert(holds: boolean, condition: string): void {
  if (!holds) throw exception('AssertionError', `Assert failed: ${condition}`);
}

function derive(given: Value, tag: Value, parent: Value): IPersistentMap {
  assert(!equiv(tag, parent), '(not= tag parent)');
  assert(tag instanceof JavaClass || isNamed(tag), '(or (class? tag) (instance? clojure.lang.Named tag))');
  assert(isNamed(parent), '(instance? clojure.lang.Named parent)');
  const hierarchy = asMap(given);
  const has = (relation: Keyword, one: Value, other: Value): boolean =>
    contains(get(hierarchy.valAt(relation), one), other);
  if (has(PARENTS, tag, parent)) return hierarchy;
  if (has(ANCESTORS, tag, parent))
    throw exception('Exception', `${textOf(tag)} already has ${textOf(parent)} as ancestor`);
  if (has(ANCESTORS, parent, tag))
    throw exception('Exception', `Cyclic derivation: ${textOf(parent)} has ${textOf(tag)} as ancestor`);
  const below = [tag, ...related(hierarchy, DESCENDANTS, tag)];
  const above = [parent, ...related(hierarchy, ANCESTORS, parent)];
  const result = relate(
    relate(relate(hierarchy, PARENTS, [tag], [parent]), ANCESTORS, below, above),
    DESCENDANTS,
    above,
    below,
  );
  return mapOf([PARENTS, ANCESTORS, DESCENDANTS].flatMap((relation) => [relation, result.valAt(relation)]));
}

function underive(hierarchy: Value, tag: Value, parent: Value): Value {
  if (!contains(get(get(hierarchy, PARENTS), tag), parent)) return hierarchy;
  let rebuilt = emptyHierarchy();
  forEachEntry(get(hierarchy, PARENTS), (child, parents) => {
    for (const one of toArray(parents))
      if (!equiv(child, tag) || !equiv(one, parent)) rebuilt = derive(rebuilt, child, one);
  });
  return rebuilt;
}

/** Derives or underives in the global hierarchy. */
function setDerived(tag: Value, parent: Value, isDerived: boolean): null {
  const holdsIn = (hierarchy: Value): boolean => contains(get(get(hierarchy, PARENTS), tag), parent);
  const changed = (hierarchy: Value, isWanted: boolean): Value =>
    (isWanted ? derive : underive)(hierarchy, tag, parent);
  const before = GLOBAL_HIERARCHY.root;
  const after = changed(before, isDerived);
  unrecorded(() => GLOBAL_HIERARCHY.bindRoot(after));
  const slot = (): Slot<boolean> => ({
    subject: GLOBAL_HIERARCHY,
    key: `${preview(tag, Infinity)} ${preview(parent, Infinity)}`,
    home: isNamed(tag) ? tag.getNamespace() : null,
    read: () => holdsIn(GLOBAL_HIERARCHY.root),
    write(held) {
      // An underive rebuilds the whole hierarchy. Undoing only the latest change can restore the earlier one instead.
      const { root } = GLOBAL_HIERARCHY;
      GLOBAL_HIERARCHY.bindRoot(root === after && held === holdsIn(before) ? before : changed(root, held));
    },
  });
  program.observer?.changed(slot(), holdsIn(before));
  return null;
}

/** Makes two arities of a query: one uses the global hierarchy, and the other is given a hierarchy. */
function withDefaultHierarchy(query: (hierarchy: Value, ...args: Value[]) => Value): Arity[] {
  return [(...args: Value[]) => query(GLOBAL_HIERARCHY.deref(), ...args), query];
}

defn('make-hierarchy', '[]', 'An empty hierarchy, for derive and isa?.', emptyHierarchy);
defn(
  'isa?',
  '[child parent] [h child parent]',
  'Whether child equals parent, or derives from it, or is a subclass of it. Vectors are compared item by item.',
  ...withDefaultHierarchy(isa),
);
defn(
  'parents',
  '[tag] [h tag]',
  'The set of what tag derives from or extends directly, or nil.',
  ...withDefaultHierarchy((hierarchy, tag) => setOrNil(parentsOf(hierarchy, tag))),
);
defn(
  'ancestors',
  '[tag] [h tag]',
  'The set of all that tag derives from or extends, or nil.',
  ...withDefaultHierarchy(ancestorsOf),
);
defn(
  'descendants',
  '[tag] [h tag]',
  'The set of all that derives from tag, or nil. It does not work on classes.',
  ...withDefaultHierarchy(descendantsOf),
);
defn(
  'derive',
  '[tag parent] [h tag parent]',
  'Makes tag a kind of parent. With h, gives a new hierarchy; without, changes the global one, where names need a namespace.',
  (tag: Value, parent: Value): Value => {
    assert(asNamed(parent).getNamespace() !== null, '(namespace parent)');
    assert(
      tag instanceof JavaClass || (isNamed(tag) && tag.getNamespace() !== null),
      '(or (class? tag) (and (instance? clojure.lang.Named tag) (namespace tag)))',
    );
    return setDerived(tag, parent, true);
  },
  derive,
);
defn(
  'underive',
  '[tag parent] [h tag parent]',
  'Undoes derive.',
  (tag: Value, parent: Value): Value => setDerived(tag, parent, false),
  underive,
);
defn('bases', '[c]', 'The superclass of c and the interfaces that it names itself.', (type: Value): Value =>
  isTruthy(type) ? arraySeq(cast(type, JavaClass).bases) : null,
);
defn('supers', '[class]', 'The set of all superclasses and interfaces of a class, or nil.', (type: Value): Value =>
  setOrNil(supertypes(type)),
);
