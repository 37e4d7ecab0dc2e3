/**
 * How the desktop app tells `lambent open` how its start is going. The variable names a file, in which the app keeps
 * one sentence: what to tell the user should the start get no further. A file works alike on every system, and can be
 * read while the app is stuck.
 */
export const START_REPORT_VARIABLE = 'LAMBENT_START_REPORT';

/** The app's last report is this one, which says that a window has drawn the workbench. */
export const CONNECTED = 'connected';
