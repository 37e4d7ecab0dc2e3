/**
 * Emitted code is long, with a short path written out for each operation, so V8's usual limits leave much of it to calls.
 * With these it runs about a tenth faster.
 */
import { setFlagsFromString } from 'node:v8';
import { onPoll } from '../values';
import type { Pack } from './pack';

/** Each chunk is given the pack that it came from. */
declare const pack: Pack;

const LIMITS = {
  'max-inlined-bytecode-size': { usual: 460, raised: 1500 },
  'max-inlined-bytecode-size-cumulative': { usual: 920, raised: 4000 },
  'max-inlined-bytecode-size-absolute': { usual: 4600, raised: 10_000 },
  'max-valid-polymorphic-map-count': { usual: 4, raised: 8 },
};

/** V8 prints a complaint about a flag that it does not know. This is the latest that is known to have these. */
const LATEST_V8 = 13;

function setLimits(level: 'usual' | 'raised'): void {
  const flags = Object.entries(LIMITS).map(([name, values]) => `--${name}=${values[level]}`);
  setFlagsFromString(flags.join(' '));
}

/** V8 ignores bytecode that was cached under other flags, so they change only once a program has run for a while. */
export function raiseLimitsWhenHot(): void {
  if (process.versions.electron || parseInt(process.versions.v8, 10) > LATEST_V8) return;
  const stopListening = onPoll(() => {
    stopListening();
    pack.withUsualFlags = (compile) => {
      setLimits('usual');
      try {
        return compile();
      } finally {
        setLimits('raised');
      }
    };
    setLimits('raised');
  });
}
