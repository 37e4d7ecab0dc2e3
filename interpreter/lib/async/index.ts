/**
 * `clojure.core.async`. The real library needs the JVM's compiler for `go`. Here a go block is a task, and the
 * operations that wait are functions in which a task can pause.
 */
import { internal } from '../../core/declare';
import { nativeLibrary } from '../../core/namespaces/libraries';
import { currentThread } from '../../java/lang/threads/thread';
import {
  asFn,
  cast,
  contains,
  coreVar,
  count,
  currentFrame,
  currentTask,
  exception,
  exclusively,
  get,
  hashMapOf,
  isNumber,
  isTruthy,
  isVector,
  keyword,
  ROOT_FRAME,
  runToEnd,
  sleeping,
  startTask,
  type Steps,
  stepsOf,
  type Task,
  type Throwable,
  toArray,
  toDouble,
  toInt,
  toThrowable,
  type Value,
  vector,
  waiting,
  wrongArity,
} from '../../values';
import { Channel, ChannelBuffer, type Overflow, Party } from './channel';
import source from './async.clj';

const goBlocks = new WeakSet<Task>();

function reportUncaught(error: Throwable): null {
  currentThread().reportUncaught(error);
  return null;
}

function* reporting(steps: Steps): Steps {
  try {
    return yield* steps;
  } catch (caught) {
    return reportUncaught(toThrowable(caught));
  }
}

/** A channel that gets the result of `body`, and then closes. */
function startProcess(body: Value, isGo: Value): Channel {
  const result = new Channel(new ChannelBuffer('Fixed', 1));
  function* steps(): Steps<void> {
    const value = yield* reporting(stepsOf(body));
    if (value !== null) result.put(new Party(), value);
    result.close();
  }
  const task = startTask(steps(), currentFrame(), true);
  if (isTruthy(isGo)) goBlocks.add(task);
  return result;
}

/** An operation is a channel to take from, or a vector of a channel and a value to put. */
function begin(operation: Value, party: Party): Party {
  exclusively(() => {
    if (isVector(operation)) cast(operation.nth(0), Channel).put(party, operation.nth(1));
    else cast(operation, Channel).take(party);
  });
  return party;
}

/** Ends a party's wait, so that no value goes to one who has left. */
function withdraw(party: Party): Value {
  return (party.outcome ??= [null, new Channel()])[0];
}

function* outcomeOf(party: Party): Steps<Value[]> {
  try {
    yield* waiting(() => !party.isWaiting);
  } finally {
    withdraw(party);
  }
  return party.outcome ?? [];
}

function* perform(operation: Value): Steps {
  return (yield* outcomeOf(begin(operation, new Party())))[0];
}

const DEFAULT = keyword('default');

function* performOne(operations: Value, ...settings: Value[]): Steps {
  const options = settings.length === 1 ? settings[0] : hashMapOf(settings);
  const ordered = isTruthy(get(options, keyword('priority'))) ? operations : coreVar('shuffle').invoke(operations);
  if (count(ordered) === 0)
    throw exception('AssertionError', 'Assert failed: alts must have at least one channel operation');
  const party = new Party();
  exclusively(() => toArray(ordered).every((operation) => begin(operation, party).isWaiting));
  if (party.isWaiting && contains(options, DEFAULT)) return vector(withdraw(party) ?? get(options, DEFAULT), DEFAULT);
  return vector(...(yield* outcomeOf(party)));
}

/** The callback runs at once if the operation ends at once and `isOnCaller`, and otherwise in a task. */
function beginCalling(operation: Value, callback: Value, isOnCaller: Value): Party {
  let hasReturned = false;
  const isImmediate = (): boolean => !hasReturned && isTruthy(isOnCaller);
  const party = begin(
    operation,
    new Party((result) => {
      if (callback !== null && !isImmediate()) startTask(reporting(stepsOf(callback, result)), ROOT_FRAME, true);
    }),
  );
  if (callback !== null && party.outcome && isImmediate()) asFn(callback)(party.outcome[0]);
  hasReturned = true;
  return party;
}

function makeChannel(size: Value = null, transducer: Value = null, handler: Value = null): Channel {
  if (transducer !== null && size === null)
    throw exception('AssertionError', 'Assert failed: buffer must be supplied when transducer is\nbuf-or-n');
  const buffer = size === null ? null : isNumber(size) ? bufferOf('Fixed', size) : cast(size, ChannelBuffer);
  return new Channel(buffer, transducer, handler === null ? reportUncaught : asFn(handler));
}

function bufferOf(overflow: Overflow, size: Value): ChannelBuffer {
  if (overflow === 'Fixed' && toInt(size) <= 0)
    throw exception('AssertionError', 'Assert failed: fixed buffers must have size > 0\n(pos? n)');
  return new ChannelBuffer(overflow, toInt(size));
}

function timeout(milliseconds: Value): Channel {
  const channel = new Channel();
  const deadline = performance.now() + toDouble(milliseconds);
  function* steps(): Steps<void> {
    yield* sleeping(deadline - performance.now());
    channel.close();
  }
  startTask(steps(), ROOT_FRAME, true);
  return channel;
}

type Waiting = (...args: Value[]) => Steps;

nativeLibrary(
  'clojure.core.async',
  'Processes that talk over channels. They take turns, and do not run in parallel.',
  ({ defn }) => {
    /** Defines `name!` for go blocks, and `name!!` for everywhere else. */
    const defineWaiting = (name: string, arglists: string, doc: string, steps: Waiting): void => {
      const parking: Waiting = (...args) => {
        if (goBlocks.has(currentTask())) return steps(...args);
        throw exception('AssertionError', `Assert failed: ${name}! used not in (go ...) block\nnil`);
      };
      for (const [suffix, place, own] of [
        ['!', 'Only for go blocks.', parking],
        ['!!', 'Blocks.', steps],
      ] as const) {
        const isVariadic = arglists.includes('&');
        const call = (...args: Value[]): Value =>
          runToEnd(own(...(isVariadic ? [args[0], ...toArray(args[1])] : args)));
        const root = asFn(defn(name + suffix, arglists, `${doc} ${place}`, call).root);
        const wanted = arglists.split(' ').length;
        root.steps = (...args) => {
          if (isVariadic ? args.length === 0 : args.length !== wanted) throw wrongArity(root, args.length);
          return own(...args);
        };
      }
    };
    defineWaiting('<', '[port]', 'Waits for a value from port. Gives nil once it is closed and empty.', (port) =>
      perform(cast(port, Channel)),
    );
    defineWaiting('>', '[port val]', 'Waits until port takes val. Gives false if it was closed.', (port, value) =>
      perform(vector(port, value)),
    );
    defineWaiting(
      'alts',
      '[ports & opts]',
      'Does the first operation that can go ahead, and gives [result port]. Each is a channel to take from, or [channel value] to put. :priority true tries them in order; with :default x it gives [x :default] in place of waiting.',
      performOne,
    );

    defn(
      'chan',
      '[] [buf-or-n] [buf-or-n xform] [buf-or-n xform ex-handler]',
      'A channel, with a buffer or a size for one. Values pass through the transducer xform, and ex-handler gives a value for an exception in it.',
      makeChannel,
    );
    defn(
      'promise-chan',
      '[] [xform] [xform ex-handler]',
      'A channel that gives its first value to every taker, for ever.',
      (transducer?: Value, handler?: Value) => makeChannel(bufferOf('Promise', 1), transducer, handler),
    );
    defn('buffer', '[n]', 'A buffer of n values. When it is full, a put waits.', (size: Value) =>
      bufferOf('Fixed', size),
    );
    defn('dropping-buffer', '[n]', 'A buffer of n values. When it is full, a new value is dropped.', (size: Value) =>
      bufferOf('Dropping', size),
    );
    defn('sliding-buffer', '[n]', 'A buffer of n values. When it is full, the oldest is dropped.', (size: Value) =>
      bufferOf('Sliding', size),
    );
    defn(
      'unblocking-buffer?',
      '[buff]',
      'Whether a put into the buffer never waits.',
      (buffer: Value) => buffer instanceof ChannelBuffer && buffer.overflow !== 'Fixed',
    );
    defn('timeout', '[msecs]', 'A channel that closes after so many milliseconds.', timeout);
    defn(
      'close!',
      '[chan]',
      'Closes the channel. What it holds can still be taken.',
      (port: Value) => (exclusively(() => cast(port, Channel).close()), null),
    );
    defn(
      'put!',
      '[port val] [port val fn1] [port val fn1 on-caller?]',
      'Puts val without waiting, and calls fn1 with the result when that is done. Gives false if port is closed.',
      (port: Value, value: Value, callback: Value = null, isOnCaller: Value = true) =>
        beginCalling(vector(port, value), callback, isOnCaller).outcome?.[0] ?? true,
    );
    defn(
      'take!',
      '[port fn1] [port fn1 on-caller?]',
      'Calls fn1 with the next value of port, when there is one.',
      (port: Value, callback: Value, isOnCaller: Value = true) => (
        beginCalling(cast(port, Channel), callback, isOnCaller),
        null
      ),
    );
    defn('offer!', '[port val]', 'Puts val if that needs no wait, and then gives true.', (port: Value, value: Value) =>
      withdraw(begin(vector(port, value), new Party())),
    );
    defn('poll!', '[port]', 'Takes a value if that needs no wait, or gives nil.', (port: Value) =>
      withdraw(begin(cast(port, Channel), new Party())),
    );
    internal(
      defn('start-process', '[f go?]', 'Starts a task that calls f, and gives a channel for its result.', startProcess),
    );
  },
  source,
);
