import * as v from 'valibot';
import { expect, onTestFinished, test, vi } from 'vitest';
import { keepStateInTab, takeStateFromTab } from '../../../renderer/base/session-state';
import { StoredState } from '../../../renderer/base/stored-state';

test('a part that main never got outlasts a reload, and is sent again', async () => {
  const items = new Map<string, string>();
  vi.stubGlobal('sessionStorage', {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, text) => items.set(key, text),
    removeItem: (key) => items.delete(key),
  });
  onTestFinished(() => void vi.unstubAllGlobals());
  const main = { saveState: vi.fn().mockRejectedValueOnce(new Error('lost')), setStateAside: vi.fn() };
  const stored = { tab: { version: 1, data: 'old' } };
  const before = new StoredState(main, stored);
  before.part('tab', v.string(), '').value = 'new';
  await before.flush();
  keepStateInTab('/project', before.unsavedParts);

  expect(takeStateFromTab('/other')).toEqual({});
  const after = new StoredState(main, stored, takeStateFromTab('/project'));
  expect(after.part('tab', v.string(), '').value).toBe('new');
  expect(main.saveState).toHaveBeenNthCalledWith(2, 'tab', { version: 1, data: 'new' });
  expect(takeStateFromTab('/project')).toEqual({});
});
