/**
 * The built interpreter loads each part of `core`, `java` and `lib` when a name that the part declares is first looked up.
 * The build learns those names by loading every part once. Where all is imported at once, as in tests, this does nothing.
 */
import { requireStack, unrecorded, withoutPolls } from '..';
import { preparing } from '../../pausing/frames';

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

/** A part cannot be loaded again, so neither Stop nor a full stack may break in on it. */
function loadWhole(source: LazyModules, part: string): void {
  requireStack(STACK_TO_LOAD);
  preparing(() => withoutPolls(() => unrecorded(() => source.load(part))));
}

/** The result is whether any part declares the name. */
export function loadModulesFor(subject: Subject, name: string): boolean {
  if (!parts) return false;
  const declaring = parts.declaring(subject, name);
  for (const part of declaring) if (!parts.hasStarted(part)) loadWhole(parts, part);
  return declaring.length > 0;
}
