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
  /** Called with each page, as early as the host allows. */
  watch: (page: Page) => void;
}

/** Lambent, running in one of its hosts. */
export interface Running {
  page: Page;
  process: ChildProcess;
  /** Another window on the same folder. */
  openWindow(): Promise<Page>;
  /** Starts an orderly end that asks no question. */
  stop: () => void;
  /** Frees what is left once the process has ended. */
  release: () => Promise<void>;
}
