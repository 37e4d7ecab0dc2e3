import type { ChildProcess } from 'node:child_process';
import { join } from 'node:path';
import type { Page } from 'playwright-core';

declare module 'vitest' {
  export interface ProvidedContext {
    host: 'web' | 'electron';
    /** The browser, or Electron. */
    executable: string;
  }
}

export const ROOT = join(import.meta.dirname, '../../..');

export interface Launch {
  /** The folder or file on the command line. */
  path: string | undefined;
  env: Record<string, string>;
  colorScheme: 'dark' | 'light';
  /** For the web host. */
  port?: number;
  /** Called with each page, as early as the host allows. */
  watch: (page: Page) => void;
}

/** Lambent, running in one of its hosts. */
export interface Running {
  page: Page;
  process: ChildProcess;
  /** Another window on the same folder. */
  openWindow(): Promise<Page>;
  /** Starts the web host's process anew, with the browser left as it is, and gives its address. */
  startHost?: () => Promise<string>;
  /** Starts an orderly end that asks no question. */
  stop: () => void;
  /** Frees what is left once the process has ended. */
  release: () => Promise<void>;
}
