import { join } from 'node:path';
import { cachedDataVersionTag } from 'node:v8';
import { expect, test, vi } from 'vitest';
import { raiseLimitsWhenHot } from '../../../interpreter/process/inlining';
import { Pack } from '../../../interpreter/process/pack';
import { poll } from '../../../interpreter/values';
import { ROOT } from '../../main/processes';

test.skipIf(parseInt(process.versions.v8, 10) > 13)(
  'the limits rise at the first poll, and bytecode still serves',
  () => {
    const pack = new Pack(join(ROOT, 'dist/interpreter.pack'));
    vi.stubGlobal('pack', pack);
    const usual = cachedDataVersionTag();
    raiseLimitsWhenHot();
    expect(cachedDataVersionTag()).toBe(usual);
    poll();
    pack.load(pack.declaring('var', 'agent')[0]);
    expect(cachedDataVersionTag()).not.toBe(usual);
    expect(new Set([...pack.scripts.values()].map((script) => script.cachedDataRejected))).toEqual(new Set([false]));
  },
);
