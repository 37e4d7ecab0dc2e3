/** Joins our channels, buffers and handlers to the protocols of core.async, through which libraries bring their own. */
import { internal } from '../../core/declare';
import { nativeLibrary } from '../../core/namespaces/libraries';
import { requireNamespace } from '../../core/namespaces/requiring';
import { monitorEnter, monitorExit } from '../../java/lang/threads/monitor';
import { callerOf } from '../../java/util/function';
import {
  asFn,
  bindClass,
  classNamed,
  count,
  ensureNamespace,
  implement,
  type Implementation,
  invokeMethod,
  isTruthy,
  JavaClass,
  JavaObject,
  lambda,
  type MemberTable,
  type ObjectConstructor,
  provide,
  registerClass,
  toInt,
  type Value,
} from '../../values';
import { BUFFER_KINDS, type ChannelBuffer, FixedBuffer } from './buffers';
import { Channel, type Handler, MAX_PENDING } from './channel';
import { Choice, dispatch, reportUncaught } from './handlers';
import source from './protocols.clj';

const PROTOCOLS = 'clojure.core.async.impl.protocols';

const callProtocol = (name: string, ...args: Value[]): Value =>
  ensureNamespace(PROTOCOLS)
    .intern(name)
    .invoke(...args);

/** The result of an operation that went ahead at once, as the protocols give it. */
class Box extends JavaObject {
  static {
    implement(this, 'clojure.core.async.impl.channels$box$reify', 'IDeref');
  }

  constructor(private readonly value: Value) {
    super();
  }

  deref(): Value {
    return this.value;
  }
}

export const boxed = (result: Value | undefined): Value => (result === undefined ? null : new Box(result));
const unboxed = (box: Value): Value | undefined => (isTruthy(box) ? invokeMethod(box, 'deref') : undefined);

export function takeFrom(port: Value, choice: Choice): Value | undefined {
  return port instanceof Channel ? port.take(choice) : unboxed(callProtocol('take!', port, choice));
}

export function putOn(port: Value, value: Value, choice: Choice): Value | undefined {
  return port instanceof Channel ? port.put(value, choice) : unboxed(callProtocol('put!', port, value, choice));
}

export function closePort(port: Value): Value {
  return port instanceof Channel ? (port.close(), null) : callProtocol('close!', port);
}

function asHandler(handler: Value): Handler {
  if (handler instanceof Choice) return handler;
  return {
    mayWait: isTruthy(callProtocol('blockable?', handler)),
    isActive: () => isTruthy(callProtocol('active?', handler)),
    commit: () => {
      const callback = callProtocol('commit', handler);
      return (result) => dispatch(() => asFn(callback)(result));
    },
  };
}

function asBuffer(face: Value): ChannelBuffer {
  if (face instanceof FixedBuffer) return face;
  return {
    face,
    isFull: () => isTruthy(callProtocol('full?', face)),
    count: () => count(face),
    add: (item) => void callProtocol('add!*', face, item),
    remove: () => callProtocol('remove!', face),
    close: () => void callProtocol('close-buf!', face),
  };
}

/** Declares the class again, now that the interfaces of its protocols exist. */
function joinProtocols(Kind: ObjectConstructor, protocols: string, members: MemberTable): void {
  const { name, bases } = Kind.prototype.javaClass;
  const interfaces = protocols.split(' ').map((protocol) => classNamed(`${PROTOCOLS}.${protocol}`));
  provide(bindClass(Kind, registerClass(new JavaClass(name, 'class', [...bases, ...interfaces]))), () => members);
}

const BUFFER_METHODS: Record<string, Implementation> = {
  'full_QMARK_()': (buffer: FixedBuffer) => buffer.isFull(),
  'remove_BANG_()': (buffer: FixedBuffer) => buffer.remove(),
  'add_BANG__STAR_(Object)': (buffer: FixedBuffer, item: Value) => (buffer.add(item), buffer),
  'close_buf_BANG_()': (buffer: FixedBuffer) => buffer.close(),
};

function implementProtocols(): null {
  joinProtocols(Channel, 'ReadPort WritePort Channel', {
    fields: { buf: ({ buffer }: Channel) => buffer?.face ?? null },
    methods: {
      'take_BANG_(Object)': (channel: Channel, handler: Value) => boxed(channel.take(asHandler(handler))),
      'put_BANG_(Object, Object)': (channel: Channel, value: Value, handler: Value) =>
        boxed(channel.put(value, asHandler(handler))),
      'close_BANG_()': (channel: Channel) => channel.close(),
      'closed_QMARK_()': (channel: Channel) => channel.isClosed,
    },
  });
  for (const Kind of Object.values(BUFFER_KINDS)) {
    const members = { methods: BUFFER_METHODS, fields: { n: ({ size }: FixedBuffer) => size } };
    joinProtocols(Kind, Kind === FixedBuffer ? 'Buffer' : 'Buffer UnblockingBuffer', members);
  }
  joinProtocols(Choice, 'Handler', {
    methods: {
      'active_QMARK_()': (choice: Choice) => choice.isActive(),
      'blockable_QMARK_()': (choice: Choice) => choice.mayWait,
      'lock_id()': (choice: Choice) => choice.selection.id,
      'commit()': (choice: Choice) => {
        choice.commit();
        return lambda('clojure.core.async/callback', (result) => choice.selection.finish(result, choice.port));
      },
      'lock()': (choice: Choice) => monitorEnter(choice.selection),
      'unlock()': (choice: Choice) => monitorExit(choice.selection),
    },
  });
  return null;
}

nativeLibrary(
  PROTOCOLS,
  'The protocols through which a library can bring its own channels and buffers.',
  ({ def, defn }) => {
    def('MAX-QUEUE-SIZE', 'How many puts, and how many takes, may wait at one channel.', MAX_PENDING);
    internal(
      defn('implement-protocols', '[]', "Has Lambent's channels and buffers implement them.", implementProtocols),
    );
  },
  source,
);

nativeLibrary('clojure.core.async.impl.buffers', "The buffers of core.async's channels.", ({ defn }) => {
  for (const [name, Kind] of Object.entries(BUFFER_KINDS)) {
    const kind = name.replace('Buffer', '').toLowerCase();
    const make = (size: Value = 1): Value => (requireNamespace(PROTOCOLS), new Kind(toInt(size)));
    defn(`${kind}-buffer`, kind === 'promise' ? '[]' : '[n]', `A ${kind} buffer.`, make);
  }
});

nativeLibrary('clojure.core.async.impl.channels', 'The channels of core.async.', ({ defn }) => {
  defn('box', '[val]', 'The result of a put or take that went ahead at once.', (value: Value) => new Box(value));
  defn(
    'chan',
    '[buf] [buf xform] [buf xform exh]',
    'A channel with the buffer buf, which may be nil.',
    (buffer: Value, transducer?: Value, recover?: Value) => {
      requireNamespace(PROTOCOLS);
      return newChannel(buffer, transducer, recover);
    },
  );
});

nativeLibrary('clojure.core.async.impl.dispatch', 'Runs the callbacks of core.async.', ({ defn }) => {
  defn('run', '[r]', 'Calls r in a task of its own.', (body: Value) => (dispatch(callerOf(body, 'run')), null));
});

/** `recover` is the program's handler for the exceptions of the transducer. */
export function newChannel(buffer: Value, transducer: Value = null, recover: Value = null): Channel {
  const channel = new Channel(buffer === null ? null : asBuffer(buffer));
  if (transducer !== null) channel.transduce(transducer, recover === null ? reportUncaught : asFn(recover));
  return channel;
}
