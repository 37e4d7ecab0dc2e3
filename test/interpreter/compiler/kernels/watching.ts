/** Runs source with kernels made at once, or never, and tells what they did. */
import { vi } from 'vitest';
import { HotLoop } from '../../../../interpreter/compiler/kernels/hot-loop';

function withWait(wait, body) {
  const { warmUpBatches, shortLoopBatches } = HotLoop;
  Object.assign(HotLoop, { warmUpBatches: wait, shortLoopBatches: 1 });
  try {
    return body();
  } finally {
    Object.assign(HotLoop, { warmUpBatches, shortLoopBatches });
  }
}

export const withoutKernels = (body) => withWait(2 ** 29, body);

/** `taken` counts the offers that a kernel took, and `answers` are what it gave for them. */
export function withKernels(body) {
  const offer = vi.spyOn(HotLoop.prototype, 'offer');
  try {
    const result = withWait(0, body);
    const answers = offer.mock.results.flatMap(({ type, value }) =>
      type === 'return' && value !== undefined ? [value] : [],
    );
    return { result, taken: answers.length, offers: offer.mock.calls.length, answers };
  } finally {
    offer.mockRestore();
  }
}
