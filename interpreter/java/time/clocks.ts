/** `Clock`. */
import { illegalArgument, provide, textOf } from '../../values';
import { adapted, fromJoda, type Joda, joda, sameMethods, sameStatics } from './bridge';
import { nanosIn } from './temporals';

/** A clock that shows the time of another, cut down to a whole number of ticks. */
function ticking(base: Joda.Clock, tick: Joda.Duration): Joda.Clock {
  const { Clock, Duration, Instant } = joda();
  const size = nanosIn(tick);
  if (size < 0n) throw illegalArgument('Tick duration must not be negative');
  if (size <= 1n) return base;
  if (size % 1_000_000n !== 0n && 1_000_000_000n % size !== 0n) throw illegalArgument('Invalid tick duration');
  const instant = (): Joda.Instant => {
    const now = base.instant();
    const extra = ((nanosIn(Duration.between(Instant.EPOCH, now)) % size) + size) % size;
    return now.minusNanos(Number(extra));
  };
  return Object.assign(Object.create(Clock.prototype), {
    instant,
    millis: () => instant().toEpochMilli(),
    zone: () => base.zone(),
    withZone: (zone: Joda.ZoneId) => ticking(base.withZone(zone), tick),
    toString: () => `TickClock[${textOf(fromJoda(base))},${tick.toString()}]`,
  });
}

function fixed(instant: Joda.Instant, zone: Joda.ZoneId): Joda.Clock {
  return Object.assign(joda().Clock.fixed(instant, zone), {
    withZone: (other: Joda.ZoneId) => fixed(instant, other),
    toString: () => `FixedClock[${instant.toString()},${zone.toString()}]`,
  });
}

const tickingEvery = (milliseconds: number) => (zone: Joda.ZoneId) =>
  ticking(joda().Clock.system(zone), joda().Duration.ofMillis(milliseconds));

export function provideClocks(): void {
  provide('Clock', () => ({
    staticMethods: {
      ...sameStatics(joda().Clock, 'systemUTC systemDefaultZone system(ZoneId) offset(Clock, Duration)'),
      ...adapted({
        'fixed(Instant, ZoneId)': fixed,
        'tick(Clock, Duration)': ticking,
        'tickMillis(ZoneId)': tickingEvery(1),
        'tickSeconds(ZoneId)': tickingEvery(1000),
        'tickMinutes(ZoneId)': tickingEvery(60_000),
      }),
    },
    methods: {
      ...sameMethods('instant getZone withZone(ZoneId)'),
      ...adapted({ 'millis()': (clock: Joda.Clock) => clock.instant().toEpochMilli() }),
    },
  }));
}
