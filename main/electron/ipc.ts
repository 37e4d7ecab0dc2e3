/**
 * The one IPC channel. Each message has two arguments: the id that the page gave itself, then either the text of one
 * of main/protocol/services.ts's calls or the greeting. A page greets until main greets it back.
 */
export const IPC_CHANNEL = 'lambent';

export const GREETING = null;
