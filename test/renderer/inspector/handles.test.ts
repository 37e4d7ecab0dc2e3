import { expect, test, vi } from 'vitest';
import { RuntimeClient } from '../../../renderer/connection/runtime-client';
import { Inspector } from '../../../renderer/inspector/inspector';
import { Stepper } from '../../../renderer/macros/stepper';
import { ask } from '../../interpreter/tools/insight/ask';
import { evaluate } from '../../interpreter/evaluate';

// The stepper looks in the page for the steps from before a reload.
vi.stubGlobal('addEventListener', vi.fn());
vi.stubGlobal('sessionStorage', { getItem: () => null, removeItem: vi.fn() });

/** The window's client on the real tools, with no process between them. */
function connect() {
  evaluate('(def x [1])');
  const status = { capabilities: ['inspect'], state: 'idle', generation: 1 };
  return new RuntimeClient({ insight: async (request) => ask(request) } as never, status as never);
}

function isHeld(handle = NaN) {
  try {
    return ask({ kind: 'edn', place: { handle, path: [] } }).isComplete;
  } catch {
    return false;
  }
}

test('the inspector holds one value at a time, and none once it is left', async () => {
  const layout = { show: () => undefined, isShown: () => false };
  const inspector = new Inspector({ runtime: connect(), layout } as never);
  const handles: (number | undefined)[] = [];
  for (const name of ['x', undefined]) {
    await inspector.openVar('user', name);
    handles.push(inspector.current.value?.subject.handle);
  }
  expect(handles.map((handle) => isHeld(handle))).toEqual([false, true]);
  inspector.leave();
  expect(isHeld(handles[1])).toBe(false);
});

test('the stepper lets go of the steps that it undoes', async () => {
  const stepper = new Stepper(connect());
  await stepper.begin('user', '(when (or 1 2) 3)');
  await Promise.all([stepper.expand({ isDeep: false }), stepper.expand({ isDeep: false })]);
  const handles = stepper.steps.value.map(({ handle }) => handle);
  await stepper.back();
  expect(handles.map((handle) => isHeld(handle))).toEqual([true, true, false]);
  await stepper.begin('user', '(and)');
  expect(handles.filter((handle) => isHeld(handle))).toEqual([]);
});
