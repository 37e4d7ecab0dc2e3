import { expect, onTestFinished, test, vi } from 'vitest';
import { evaluate } from '../../evaluate';

test('only Windows ignores the case of a variable’s name', () => {
  const { platform } = process;
  const on = (value: string) => Object.defineProperty(process, 'platform', { value });
  onTestFinished(() => void (on(platform), vi.unstubAllEnvs()));
  vi.stubEnv('Lambent_Spelt', 'found');
  const found = ['linux', 'win32'].map((system) => (on(system), evaluate('(System/getenv "LAMBENT_SPELT")')));
  expect(found).toEqual([platform === 'win32' ? expect.anything() : 'nil', '"found"']);
});
