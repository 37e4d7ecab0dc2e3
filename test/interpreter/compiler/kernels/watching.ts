/** Runs source with kernels made at once, or never, and tells what they did. */
import { vi } from 'vitest';
import { HotLoop } from '../../../../interpreter/compiler/kernels/hot-loop';

function withWait(wait, body) {
  const { firstWait, shortStints } = HotLoop;
  Object.assign(HotLoop, { firstWait: wait, shortStints: 1 });
  try {
    return body();
  } finally {
    Object.assign(HotLoop, { firstWait, shortStints });
  }
}

export const withoutKernels = (body) => withWait(2 ** 29, body);

/** `taken` counts the loops that a kernel finished. */
export function withKernels(body) {
  const offer = vi.spyOn(HotLoop.prototype, 'offer');
  try {
    const result = withWait(0, body);
    const taken = offer.mock.results.filter(({ type, value }) => type === 'return' && value !== undefined).length;
    return { result, taken, offers: offer.mock.calls.length };
  } finally {
    offer.mockRestore();
  }
}
