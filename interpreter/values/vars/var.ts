import {
  applyTo,
  ARef,
  asFn,
  EMPTY_MAP,
  type Fn,
  get,
  illegalState,
  implement,
  type IPersistentMap,
  type ISeq,
  isTruthy,
  JavaObject,
  keyword,
  type Namespace,
  program,
  type Slot,
  type Value,
} from '..';

/** A var that has no value has one of these as its root. */
export class Unbound extends JavaObject {
  static {
    implement(this, 'clojure.lang.Var$Unbound', 'AFn');
  }

  constructor(readonly owner: Var) {
    super();
  }

  invoke(): never {
    throw illegalState(`Attempting to call unbound fn: ${this.owner.toString()}`);
  }

  override toString(): string {
    return `Unbound: ${this.owner.toString()}`;
  }
}

interface Box {
  value: Value;
}

/** A frame holds the dynamic bindings of one `binding`, over those that were in force around it. */
export class BindingFrame {
  private conveyedCopy: BindingFrame | null = null;

  constructor(
    /** It starts with the frame's own boxes, and caches those of outer frames, so that a second look-up is one step. */
    private readonly known: Map<Var, Box | null>,
    readonly previous: BindingFrame | null,
    /** The boxes that came from another task, which this one may read but not set. */
    readonly borrowed: ReadonlyMap<Var, Box | null> | null = previous?.borrowed ?? null,
  ) {}

  /** The same bindings for another task. They are one frame, so that a chain of tasks keeps no chain of frames. */
  conveyed(): BindingFrame {
    if (this.borrowed === this.known) return this;
    if (this.conveyedCopy) return this.conveyedCopy;
    const boxes = this.boxes();
    return (this.conveyedCopy = new BindingFrame(boxes, null, boxes));
  }

  boxOf(target: Var): Box | null {
    let box = this.known.get(target);
    if (box !== undefined) return box;
    for (let outer = this.previous; outer !== null && box === undefined; outer = outer.previous)
      box = outer.known.get(target);
    this.known.set(target, box ?? null);
    return box ?? null;
  }

  /** Lists every binding in force, the oldest first. */
  bindings(): [Var, Value][] {
    return [...this.boxes()].map(([target, { value }]) => [target, value]);
  }

  private boxes(): Map<Var, Box> {
    const frames: BindingFrame[] = [this];
    for (let outer = this.previous; outer !== null; outer = outer.previous) frames.push(outer);
    const boxes = new Map<Var, Box>();
    for (const { known } of frames.reverse()) for (const [target, box] of known) if (box) boxes.set(target, box);
    return boxes;
  }
}

let frame = new BindingFrame(new Map(), null);

/** These vars remember their box in the present frame. */
const readInFrame: Var[] = [];

/** An observer of the program knows a var's root by this key. */
export const ROOT_KEY = 'root';

const MACRO = keyword('macro');
const PRIVATE = keyword('private');

export class Var extends ARef {
  static {
    implement(this, 'clojure.lang.Var', 'ARef IFn IRef Settable Serializable');
  }

  root: Value;
  /** Compiled code calls the var through this function. */
  fn: Fn;
  /**
   * These fields serve calls with one to five arguments. They enter a built-in function at that arity, with no check.
   */
  call1: Fn;
  call2: Fn;
  call3: Fn;
  call4: Fn;
  call5: Fn;
  isDynamic = false;
  /** This is its box in the present frame, null if it has none, and undefined until it is read there. */
  box: Box | null | undefined = undefined;
  /** The flags are kept apart from the metadata, so that compiling a call need not build a built-in var's metadata. */
  isMacro = false;
  isPrivate = false;
  /** A var that a `defonce` of the project made keeps its root through a Reload. */
  isDefonce = false;
  /** What a var of ours held at the start, and its arities by argument count, which compiled code calls directly. */
  builtIn: { readonly root: Fn; readonly arities: readonly (Fn | undefined)[] } | null = null;

  constructor(
    readonly namespace: Namespace | null,
    readonly name: string,
  ) {
    super();
    this.root = new Unbound(this);
    this.fn = this.call1 = this.call2 = this.call3 = this.call4 = this.call5 = asFn(this.root);
  }

  private relink(): void {
    const fn: Fn = this.isDynamic ? (...args) => asFn(this.deref())(...args) : asFn(this.root);
    const arities = this.builtIn?.root === fn ? this.builtIn.arities : [];
    this.fn = fn;
    this.call1 = arities[1] ?? fn;
    this.call2 = arities[2] ?? fn;
    this.call3 = arities[3] ?? fn;
    this.call4 = arities[4] ?? fn;
    this.call5 = arities[5] ?? fn;
  }

  get fullName(): string {
    return `${this.namespace?.name}/${this.name}`;
  }

  override get home(): string | null {
    return this.namespace?.name ?? null;
  }

  get hasRoot(): boolean {
    return !(this.root instanceof Unbound);
  }

  get isThreadBound(): boolean {
    return frame.boxOf(this) !== null;
  }

  deref(): Value {
    return this.isDynamic ? this.boundValue() : this.root;
  }

  private boundValue(): Value {
    if (this.box === undefined) {
      this.box = frame.boxOf(this);
      readInFrame.push(this);
    }
    return this.box === null ? this.root : this.box.value;
  }

  setDynamic(isDynamic = true): this {
    this.isDynamic = isDynamic;
    this.relink();
    return this;
  }

  bindRoot(value: Value): this {
    this.validate(value);
    const before = this.root;
    this.root = value;
    this.relink();
    if (program.observer && this.namespace) {
      if (value instanceof ARef && !(value instanceof Var)) value.holder ??= this;
      program.observer.changed(this.rootSlot(), before);
    }
    this.notifyWatches(before, value);
    return this;
  }

  private rootSlot(): Slot<Value> {
    const write = (held: Value): void => {
      this.root = held;
      this.relink();
    };
    return { subject: this, key: ROOT_KEY, home: this.home, read: () => this.root, write };
  }

  /** Resets the var to its state when first interned, but keeps a root that a `defonce` gave it. */
  renew(): void {
    if (!this.isDefonce) this.root = new Unbound(this);
    this.isDynamic = this.isMacro = this.isPrivate = false;
    this.builtIn = null;
    this.dropWatchesAndValidator();
    this.relink();
  }

  /** Does `set!`, which changes only a dynamic binding. */
  set(value: Value): Value {
    this.validate(value);
    const box = frame.boxOf(this);
    if (!box) throw illegalState(`Can't change/establish root binding of: ${this.name} with set`);
    if (frame.borrowed?.get(this) === box) throw illegalState(`Can't set!: ${this.name} from non-binding thread`);
    return (box.value = value);
  }

  setMacro(): void {
    this.resetMeta((this.meta() ?? EMPTY_MAP).assoc(MACRO, true));
  }

  override resetMeta(meta: IPersistentMap | null): IPersistentMap | null {
    this.isMacro = isTruthy(get(meta, MACRO));
    this.isPrivate = isTruthy(get(meta, PRIVATE));
    return super.resetMeta(meta);
  }

  invoke(...args: Value[]): Value {
    return this.fn(...args);
  }

  applyTo(args: ISeq | null): Value {
    return applyTo(this.deref(), args);
  }

  override toString(): string {
    return this.namespace ? `#'${this.fullName}` : `#<Var: ${this.name}>`;
  }
}

export type Bindings = Iterable<readonly [Var, Value]>;

export function pushBindings(bindings: Bindings): void {
  const boxes = new Map<Var, Box>();
  for (const [target, value] of bindings) {
    if (!target.isDynamic) throw illegalState(`Can't dynamically bind non-dynamic var: ${target.fullName}`);
    target.validate(value);
    boxes.set(target, { value });
  }
  replaceFrame(new BindingFrame(boxes, frame));
}

export function popBindings(): void {
  if (frame.previous === null) throw illegalState('Pop without matching push');
  replaceFrame(frame.previous);
}

export function currentFrame(): BindingFrame {
  return frame;
}

export function replaceFrame(wanted: BindingFrame): void {
  frame = wanted;
  for (let read = readInFrame.pop(); read; read = readInFrame.pop()) read.box = undefined;
}

export function withFrame<Result>(wanted: BindingFrame, body: () => Result): Result {
  const saved = frame;
  replaceFrame(wanted);
  try {
    return body();
  } finally {
    replaceFrame(saved);
  }
}

export function withBindings<Result>(bindings: Bindings, body: () => Result): Result {
  return withFrame(frame, () => {
    pushBindings(bindings);
    return body();
  });
}
