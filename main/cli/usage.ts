/** The command was given wrongly, which has an exit code of its own. */
export class UsageError extends Error {}

export const EXIT = { success: 0, failure: 1, usage: 2 } as const;
