/** Says how a page reaches the web host. Both ends need this before they load the calls of services.ts. */

/** Where a page that has no `window.lambent` finds the web host's WebSocket, on its own origin. */
export const SOCKET_PATH = '/channel';

/**
 * A query parameter of the WebSocket, beside `token`: any name that a tab keeps across reloads.
 * With it, each of several tabs gets its own folder and interpreter back after a lost connection.
 */
export const WINDOW_PARAMETER = 'window';

/** The longest message on the channel: the largest file that opens, with room for JSON's escapes. */
export const MAX_MESSAGE_BYTES = 128 * 1024 * 1024;
