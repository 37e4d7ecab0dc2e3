/** What the I/O thread holds for the evaluator, by the numbers of its `Handle`s. */
import { ioFailure } from '../protocol';

interface Resource {
  /** It must also end the requests that wait on the resource. */
  close(): void;
}

const resources = new Map<number, Resource>();

export function hold<Held extends Resource>(handle: number, resource: Held): Held {
  resources.set(handle, resource);
  return resource;
}

let lastOwnHandle = 0;

/** A number for what comes unasked, such as an HTTP request. It is negative, unlike those that the evaluator makes. */
export const newHandle = (): number => --lastOwnHandle;

/** Lets go of a resource without closing it. */
export const forget = (handle: number): void => void resources.delete(handle);

export function held<Held extends Resource>(handle: number, Kind: new (...args: never[]) => Held): Held {
  const resource = resources.get(handle);
  if (resource instanceof Kind) return resource;
  throw ioFailure('ECLOSED');
}

export function close(handle: number): void {
  const resource = resources.get(handle);
  resources.delete(handle);
  resource?.close();
}
