/** `CyclicBarrier` and `Phaser`. */
import {
  currentTask,
  declareClass,
  exception,
  illegalArgument,
  illegalState,
  implement,
  interruptTask,
  invokeMethod,
  isTruthy,
  JavaObject,
  type Long,
  overloaded,
  provide,
  Throwable,
  type Value,
  WaitList,
} from '../../../values';
import type { EnumConstant } from '../../lang/enum';
import { synchronized } from '../../lang/threads/monitor';
import { nameOf, throwIfInterrupted, type Timeout, UNINTERRUPTIBLY, waitOn } from '../../lang/threads/wait-queues';
import { callerOf } from '../../util/function';
import { inMilliseconds } from '../time-unit';

declareClass('java.util.concurrent.BrokenBarrierException', 'Exception');

/** One use of a barrier. It is `full` while the last task to arrive runs the barrier's action. */
interface Generation {
  state: 'open' | 'full' | 'tripped' | 'broken';
  arrivals: number;
}

class CyclicBarrier extends JavaObject {
  static {
    implement(this, 'java.util.concurrent.CyclicBarrier');
  }

  generation: Generation = { state: 'open', arrivals: 0 };
  private readonly waiters = new WaitList(
    () => `${this.parties - this.generation.arrivals} more to arrive at ${nameOf(this, 'a CyclicBarrier')}`,
  );

  constructor(
    readonly parties: number,
    private readonly action: Value = null,
  ) {
    super();
    if (parties <= 0) throw illegalArgument(null);
  }

  /** The result is how many were still to come. */
  arrive(milliseconds: number): number {
    this.waiters.waitUninterruptibly(() => this.generation.state !== 'full');
    const { generation } = this;
    if (generation.state === 'broken') throw exception('BrokenBarrierException', null);
    const missing = this.parties - ++generation.arrivals;
    try {
      throwIfInterrupted();
      if (missing === 0) this.trip(generation);
      else if (!waitOn(this.waiters, () => generation.state !== 'open', milliseconds))
        throw exception('TimeoutException', null);
    } catch (caught) {
      // An interrupt that comes after the last arrival breaks nothing, and is kept for the next wait.
      if (missing === 0 || generation.state === 'open' || !(caught instanceof Throwable)) {
        this.end(generation, 'broken');
        throw caught;
      }
      interruptTask(currentTask());
    }
    this.waiters.waitUninterruptibly(() => generation.state !== 'full');
    if (generation.state !== 'tripped') throw exception('BrokenBarrierException', null);
    return missing;
  }

  private trip(generation: Generation): void {
    generation.state = 'full';
    if (this.action !== null) callerOf(this.action, 'run')();
    this.renew('tripped');
  }

  renew(outcome: Generation['state']): void {
    this.end(this.generation, outcome);
    this.generation = { state: 'open', arrivals: 0 };
  }

  private end(generation: Generation, state: Generation['state']): void {
    if (generation.state !== 'tripped') Object.assign(generation, { state, arrivals: 0 });
    this.waiters.wakeAll();
  }
}

provide('CyclicBarrier', () => ({
  constructors: overloaded(
    ['(int)', '(int, Runnable?)'],
    (parties: number, action?: Value) => new CyclicBarrier(parties, action),
  ),
  methods: {
    ...overloaded(['await()', 'await(long, TimeUnit)'], (barrier: CyclicBarrier, amount?: Long, unit?: EnumConstant) =>
      barrier.arrive(inMilliseconds(amount, unit)),
    ),
    'getParties()': (barrier: CyclicBarrier) => barrier.parties,
    'getNumberWaiting()': (barrier: CyclicBarrier) => barrier.generation.arrivals,
    'isBroken()': (barrier: CyclicBarrier) => barrier.generation.state === 'broken',
    'reset()': (barrier: CyclicBarrier) => barrier.renew('broken'),
  },
}));

/** The bit that makes the phase of a terminated phaser negative. */
const TERMINATED = 1 << 31;

class Phaser extends JavaObject {
  static {
    implement(this, 'java.util.concurrent.Phaser');
  }

  phase = 0;
  arrivals = 0;
  private readonly waiters = new WaitList(
    () => `${this.parties - this.arrivals} more to arrive at ${nameOf(this, 'a Phaser')}`,
  );

  constructor(public parties = 0) {
    super();
    if (parties < 0 || parties > 0xffff) throw illegalArgument('Illegal number of parties');
  }

  /** Like `noteArrival`, it takes a lock, since `onAdvance` may wait. */
  addParties(count: number): number {
    if (count < 0) throw illegalArgument(null);
    return synchronized(this, () => {
      if (this.phase >= 0) this.parties += count;
      return this.phase;
    });
  }

  noteArrival(leaves: boolean): number {
    return synchronized(this, () => {
      const { phase } = this;
      if (phase < 0) return phase;
      if (this.arrivals === this.parties)
        throw illegalState(`Attempted arrival of unregistered party for ${this.toString()}`);
      if (leaves) this.parties--;
      else this.arrivals++;
      if (this.arrivals < this.parties) return phase;
      const ends = isTruthy(invokeMethod(this, 'onAdvance', phase, this.parties));
      this.arrivals = 0;
      this.moveTo((phase + 1) | (ends ? TERMINATED : 0));
      return phase;
    });
  }

  moveTo(phase: number): void {
    this.phase = phase;
    this.waiters.wakeAll();
  }

  awaitPhaseEnd(phase: number, timeout: Timeout): number {
    if (phase < 0) return phase;
    if (!waitOn(this.waiters, () => this.phase !== phase, timeout)) throw exception('TimeoutException', null);
    return this.phase;
  }

  override toString(): string {
    return `${super.toString()}[phase = ${this.phase} parties = ${this.parties} arrived = ${this.arrivals}]`;
  }
}

provide('Phaser', () => ({
  constructors: overloaded(['()', '(int)'], (parties?: number) => new Phaser(parties)),
  methods: {
    ...overloaded(['register()', 'bulkRegister(int)'], (phaser: Phaser, count = 1) => phaser.addParties(count)),
    'arrive()': (phaser: Phaser) => phaser.noteArrival(false),
    'arriveAndDeregister()': (phaser: Phaser) => phaser.noteArrival(true),
    'arriveAndAwaitAdvance()': (phaser: Phaser) => phaser.awaitPhaseEnd(phaser.noteArrival(false), UNINTERRUPTIBLY),
    'awaitAdvance(int)': (phaser: Phaser, phase: number) => phaser.awaitPhaseEnd(phase, UNINTERRUPTIBLY),
    ...overloaded(
      ['awaitAdvanceInterruptibly(int)', 'awaitAdvanceInterruptibly(int, long, TimeUnit)'],
      (phaser: Phaser, phase: number, amount?: Long, unit?: EnumConstant) =>
        phaser.awaitPhaseEnd(phase, inMilliseconds(amount, unit)),
    ),
    'onAdvance(int, int)': (_: Phaser, _phase: number, parties: number) => parties === 0,
    'forceTermination()': (phaser: Phaser) => phaser.moveTo(phaser.phase | TERMINATED),
    'isTerminated()': (phaser: Phaser) => phaser.phase < 0,
    'getPhase()': (phaser: Phaser) => phaser.phase,
    'getRegisteredParties()': (phaser: Phaser) => phaser.parties,
    'getArrivedParties()': (phaser: Phaser) => phaser.arrivals,
    'getUnarrivedParties()': (phaser: Phaser) => phaser.parties - phaser.arrivals,
  },
}));
