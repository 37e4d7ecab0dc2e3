/** The one IPC channel. It carries the text of main/protocol.ts's calls, and first a greeting from each new page. */
export const IPC_CHANNEL = 'lambent';

export const GREETING = null;
