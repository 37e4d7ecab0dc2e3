import * as v from 'valibot';
import { afterEach, expect, test, vi } from 'vitest';
import { readSession, writeSession } from '../../../renderer/base/session-storage';

afterEach(() => void vi.unstubAllGlobals());

test('a value of another shape is not read, and one past the quota does not leave the old one behind', () => {
  const items = new Map<string, string>();
  vi.stubGlobal('sessionStorage', {
    getItem: (key) => items.get(key) ?? null,
    removeItem: (key) => items.delete(key),
    setItem(key, text) {
      if (text.length > 10) throw new Error('The quota is exceeded.');
      items.set(key, text);
    },
  });
  writeSession('text', 'old');
  expect([readSession('text', v.string()), readSession('text', v.number())]).toEqual(['old', undefined]);
  writeSession('text', 'far too long to keep');
  expect(readSession('text', v.string())).toBeUndefined();
});
