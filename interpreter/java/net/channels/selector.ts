/** `Selector`, its keys, and what all selectable channels share. */
import {
  cast,
  classNamed,
  currentTask,
  declareClass,
  exception,
  forwarded,
  illegalArgument,
  implement,
  interruptTask,
  isInstance,
  JavaObject,
  type Long,
  overloaded,
  provide,
  type Throwable,
  toArray,
  toThrowable,
  type Value,
  WaitList,
  yieldTurn,
} from '../../../values';
import '../../nio/channels';
import { UnmodifiableSet } from '../../util/collections/collection';
import { LinkedHashMap } from '../../util/collections/hash-maps';
import { JavaHashSet } from '../../util/collections/hash-sets';

const PACKAGE = 'java.nio.channels';

export const OPERATIONS = { OP_READ: 1, OP_WRITE: 4, OP_CONNECT: 8, OP_ACCEPT: 16 };

export abstract class SelectableChannel extends JavaObject {
  static {
    declareClass(`${PACKAGE}.SelectableChannel`, 'AbstractInterruptibleChannel');
    implement(this, `${PACKAGE}.spi.AbstractSelectableChannel`, 'SelectableChannel');
  }

  isBlocking = true;
  readonly keys = new Map<Selector, SelectionKey>();
  private isClosed = false;

  abstract readonly validOperations: number;

  /** Which of the wanted operations would not block. It starts whatever must happen for the others to become ready. */
  abstract readyAmong(wanted: number): number;

  /** Has each selector ask again. */
  announce(): void {
    for (const selector of this.keys.keys()) selector.changes.wakeAll();
  }

  isOpen(): boolean {
    return !this.isClosed;
  }

  checkOpen(): this {
    if (!this.isOpen()) throw exception(`${PACKAGE}.ClosedChannelException`, null);
    return this;
  }

  close(): void {
    this.isClosed = true;
    for (const key of this.keys.values()) key.cancel();
  }
}

class SelectionKey extends JavaObject {
  static {
    implement(this, `${PACKAGE}.SelectionKey`);
  }

  interests = 0;
  ready = 0;
  attachment: Value = null;

  constructor(
    readonly channel: SelectableChannel,
    readonly selector: Selector,
  ) {
    super();
  }

  isValid(): boolean {
    return this.channel.isOpen() && this.selector.registered.has(this);
  }

  checkValid(): this {
    if (!this.isValid()) throw exception(`${PACKAGE}.CancelledKeyException`, null);
    return this;
  }

  setInterests(operations: number): this {
    if (operations & ~this.checkValid().channel.validOperations) throw illegalArgument(null);
    this.interests = operations;
    return this;
  }

  cancel(): void {
    this.selector.registered.delete(this);
    this.channel.keys.delete(this.selector);
  }
}

const keySetOf = (keys: Iterable<SelectionKey>): JavaHashSet => {
  const set = new JavaHashSet(new LinkedHashMap());
  for (const key of keys) set.add(key);
  return set;
};

class Selector extends JavaObject {
  static {
    implement(this, `${PACKAGE}.Selector`, 'Closeable');
  }

  readonly registered = new Set<SelectionKey>();
  readonly selected = keySetOf([]);
  readonly changes = new WaitList('a channel to be ready');
  private isWoken = false;
  private isClosed = false;

  isOpen(): boolean {
    return !this.isClosed;
  }

  checkOpen(): this {
    if (this.isClosed) throw exception(`${PACKAGE}.ClosedSelectorException`, null);
    return this;
  }

  private readyKeys(): SelectionKey[] {
    return [...this.registered].filter((key) => key.isValid() && key.channel.readyAmong(key.interests) !== 0);
  }

  /** An interrupt ends the wait, and stays set. */
  private awaitReadiness(milliseconds: number): void {
    try {
      this.changes.waitUntil(() => this.isWoken || this.readyKeys().length > 0, milliseconds);
    } catch (caught) {
      if (!isInstance(classNamed('InterruptedException'), toThrowable(caught))) throw caught;
      interruptTask(currentTask());
    }
  }

  /** Gives how many keys have become ready, or ready for more. */
  select(milliseconds: number): number {
    this.checkOpen().readyKeys();
    yieldTurn();
    if (milliseconds > 0) this.awaitReadiness(milliseconds);
    this.isWoken = false;
    for (const key of toArray(this.selected)) if (!cast(key, SelectionKey).isValid()) this.selected.remove(key);
    return this.readyKeys().filter((key) => {
      const before = this.selected.add(key) ? 0 : key.ready;
      key.ready = before | key.channel.readyAmong(key.interests);
      return key.ready !== before;
    }).length;
  }

  wakeup(): this {
    this.isWoken = true;
    this.changes.wakeAll();
    return this;
  }

  close(): void {
    this.wakeup().isClosed = true;
    for (const key of this.registered) key.cancel();
  }
}

provide('Selector', () => ({
  staticMethods: { 'open()': () => new Selector() },
  methods: {
    ...forwarded('isOpen()', 'wakeup()'),
    ...overloaded(['select()', 'select(long)'], (selector: Selector, milliseconds: Long = 0) => {
      if (milliseconds < 0) throw illegalArgument('Negative timeout');
      return selector.select(Number(milliseconds) || Infinity);
    }),
    'selectNow()': (selector: Selector) => selector.select(0),
    'keys()': (selector: Selector) => new UnmodifiableSet(keySetOf(selector.checkOpen().registered)),
    'selectedKeys()': (selector: Selector) => selector.checkOpen().selected,
  },
}));

const isReadyFor = (operation: number) => (key: SelectionKey) => (key.checkValid().ready & operation) !== 0;

provide('SelectionKey', () => ({
  staticFields: OPERATIONS,
  methods: {
    ...forwarded('isValid()', 'cancel()'),
    'channel()': ({ channel }: SelectionKey) => channel,
    'selector()': ({ selector }: SelectionKey) => selector,
    'interestOps()': (key: SelectionKey) => key.checkValid().interests,
    'interestOps(int)': (key: SelectionKey, operations: number) => (
      key.setInterests(operations).channel.announce(),
      key
    ),
    'readyOps()': (key: SelectionKey) => key.checkValid().ready,
    'isReadable()': isReadyFor(OPERATIONS.OP_READ),
    'isWritable()': isReadyFor(OPERATIONS.OP_WRITE),
    'isConnectable()': isReadyFor(OPERATIONS.OP_CONNECT),
    'isAcceptable()': isReadyFor(OPERATIONS.OP_ACCEPT),
    'attachment()': ({ attachment }: SelectionKey) => attachment,
    'attach(Object)': (key: SelectionKey, attachment: Value) => {
      const old = key.attachment;
      key.attachment = attachment;
      return old;
    },
  },
}));

const wrongMode = (): Throwable => exception(`${PACKAGE}.IllegalBlockingModeException`, null);

function register(channel: SelectableChannel, selector: Selector, operations: number, attachment: Value = null): Value {
  if (channel.checkOpen().isBlocking) throw wrongMode();
  const key = channel.keys.get(selector) ?? new SelectionKey(channel, selector);
  selector.checkOpen().registered.add(key);
  channel.keys.set(selector, key);
  key.setInterests(operations).attachment = attachment;
  channel.announce();
  return key;
}

provide('SelectableChannel', () => ({
  methods: {
    ...overloaded(['register(Selector, int)', 'register(Selector, int, Object)'], register),
    'configureBlocking(boolean)': (channel: SelectableChannel, isBlocking: boolean) => {
      if (isBlocking && channel.keys.size > 0) throw wrongMode();
      return Object.assign(channel.checkOpen(), { isBlocking });
    },
    'isBlocking()': ({ isBlocking }: SelectableChannel) => isBlocking,
    'isRegistered()': ({ keys }: SelectableChannel) => keys.size > 0,
    'keyFor(Selector)': ({ keys }: SelectableChannel, selector: Selector) => keys.get(selector),
    'validOps()': ({ validOperations }: SelectableChannel) => validOperations,
  },
}));
