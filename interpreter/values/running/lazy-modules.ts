/**
 * The built interpreter loads each part of `core`, `java` and `lib` when a name that the part declares is first looked up.
 * The build learns those names by loading every part once. Where all is imported at once, as in tests, this does nothing.
 */
import { unrecorded, withoutPolls } from '..';

/** What a name can stand for. The `members` of a class may be in other parts than the class. */
export type Subject =
  'var' | 'private var' | 'class' | 'simple class' | 'members' | 'library' | 'namespace' | 'compiler';

export interface LazyModules {
  namesOf(subject: Subject): string[];
  declaring(subject: Subject, name: string): readonly string[];
  /** Whether its loading has begun. */
  hasStarted(part: string): boolean;
  load(part: string): unknown;
  /** Hears of each declaration while the build makes the catalogue. */
  note?(subject: Subject, name: string): void;
}

let parts: LazyModules | undefined;

export function connectLazyModules(connected: LazyModules): void {
  parts = connected;
}

export function noteDeclared(subject: Subject, name: string): void {
  parts?.note?.(subject, name);
}

/** The names that parts declare, whether they are loaded or not. */
export function namesInLazyModules(subject: Subject): string[] {
  return parts?.namesOf(subject) ?? [];
}

export function isInLazyModules(subject: Subject, name: string): boolean {
  return parts !== undefined && parts.declaring(subject, name).length > 0;
}

/** Twice the 40 KB of stack that V8 wants free before it compiles, in words. */
const STACK_TO_LOAD = 10_000;
let filler: unknown[] | undefined;

/** A part cannot be loaded again, so neither Stop nor a full stack may break in on it. */
function loadWhole(source: LazyModules, part: string): void {
  // oxlint-disable-next-line unicorn/no-new-array -- Passing this many arguments overflows a stack that is nearly full.
  Reflect.apply(Function.prototype, null, (filler ??= new Array(STACK_TO_LOAD)));
  withoutPolls(() => unrecorded(() => source.load(part)));
}

/** The result is whether any part declares the name. */
export function loadModulesFor(subject: Subject, name: string): boolean {
  if (!parts) return false;
  const declaring = parts.declaring(subject, name);
  for (const part of declaring) if (!parts.hasStarted(part)) loadWhole(parts, part);
  return declaring.length > 0;
}
