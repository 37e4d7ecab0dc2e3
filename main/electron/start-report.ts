/** Notes how far the start has come, so that a blank window has an explanation. */
import { writeFileSync } from 'node:fs';
import { dialog, type BrowserWindow } from 'electron';
import { CONNECTED, START_REPORT_VARIABLE } from '../protocol/start';

/** This is longer than `lambent open` waits, since the command can fall back on a browser. */
const BLANK_WINDOW_MS = 15_000;

let reportFile = process.env[START_REPORT_VARIABLE];
// The programs that the app runs must not inherit the variable.
delete process.env[START_REPORT_VARIABLE];

export const isStartedByCommand = reportFile !== undefined;

export function reportStart(report: string): void {
  if (reportFile === undefined) return;
  try {
    writeFileSync(reportFile, report);
  } catch {
    // `lambent open` has ended, so nobody is left to read the report.
  }
  if (report === CONNECTED) reportFile = undefined;
}

/** Follows a new window until its page has drawn the workbench. If that takes too long, it tells the user why. */
export class StartWatch {
  private report = '';
  private hasFailed = false;
  private readonly timer = setTimeout(() => this.explain(), BLANK_WINDOW_MS);

  constructor(private readonly window: BrowserWindow) {
    const contents = window.webContents;
    this.progress('The window’s page did not load');
    contents.on('preload-error', (_event, _path, error) =>
      this.fail(`The window’s preload script failed (${error.message})`),
    );
    contents.on('render-process-gone', (_event, { reason }) => this.fail(`The window’s process ended (${reason})`));
    contents.on('console-message', ({ level, message }) => {
      if (level === 'error') this.fail(`The window’s page had an error (${message})`);
    });
    window.on('closed', () => clearTimeout(this.timer));
  }

  /** The first failure is kept, since the later ones as a rule follow from it. */
  progress(report: string): void {
    if (this.hasFailed || this.report === CONNECTED) return;
    this.report = report;
    reportStart(report);
  }

  fail(report: string): void {
    this.progress(report);
    this.hasFailed = true;
  }

  connected(): void {
    clearTimeout(this.timer);
    this.report = CONNECTED;
    reportStart(CONNECTED);
  }

  private explain(): void {
    void dialog.showMessageBox(this.window, {
      type: 'error',
      message: 'Lambent could not draw this window.',
      detail: `${this.report}.`,
    });
  }
}
