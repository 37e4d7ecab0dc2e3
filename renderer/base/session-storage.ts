/** Values that the browser keeps for this tab alone. They outlive a reload of the page, and never reach main. */
import * as v from 'valibot';

/** Gives undefined if nothing is stored under the key, or if what is stored does not fit the schema. */
export function readSession<Value>(key: string, schema: v.GenericSchema<unknown, Value>): Value | undefined {
  const parsed = v.safeParse(v.pipe(v.string(), v.parseJson(), schema), sessionStorage.getItem(key));
  return parsed.success ? parsed.output : undefined;
}

/** Reads a value and removes it, so that only one page gets it. */
export function takeSession<Value>(key: string, schema: v.GenericSchema<unknown, Value>): Value | undefined {
  const value = readSession(key, schema);
  sessionStorage.removeItem(key);
  return value;
}

/** Undefined removes the key. So does a value that exceeds the browser's quota of a few megabytes. */
export function writeSession(key: string, value: unknown): void {
  sessionStorage.removeItem(key);
  try {
    if (value !== undefined) sessionStorage.setItem(key, JSON.stringify(value));
  } catch {
    // Nothing can make room, and the old value has gone so that it cannot pass for the new one.
  }
}

/** Gives what the previous page stored under the key, and stores what `current` gives when this page ends. */
export function keptInSession<Value>(
  key: string,
  schema: v.GenericSchema<unknown, Value>,
  current: () => unknown,
): Value | undefined {
  addEventListener('pagehide', () => writeSession(key, current()));
  return takeSession(key, schema);
}
