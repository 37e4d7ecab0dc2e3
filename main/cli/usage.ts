/** Declares the exit codes, and reports the error that ends a command. */
import { messageOf } from '../../interpreter/base/errors';

export const EXIT = { success: 0, failure: 1, usage: 2 } as const;

/** This error means that the command was given wrongly, which has an exit code of its own. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

/** Prints the error, and returns its exit code. */
export function reportError(error: unknown): number {
  console.error(messageOf(error).replace(/^/gm, 'lambent: '));
  // Each bundle has its own copy of the class, so the error is recognised by its name.
  return error instanceof Error && error.name === 'UsageError' ? EXIT.usage : EXIT.failure;
}
