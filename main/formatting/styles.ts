import { dirname, resolve } from 'node:path';
import { messageOf } from '../../interpreter/base/errors';
import { dialectOfFile } from '../../interpreter/syntax/dialects';
import { DEFAULT_STYLE } from '../../interpreter/syntax/indentation/format-style';
import type { FileStyle } from '../protocol/formatting';
import { cljfmtConfigIn, type CljfmtConfig } from './cljfmt-config';
import { EditorConfig } from './editor-config';

/** What the configuration files above a file say of it. Each is read once, so make a new one to see changes. */
export class Styles {
  private readonly editorConfig = new EditorConfig();
  private readonly configs = new Map<string, CljfmtConfig>();

  /** A configuration that has a mistake gives the defaults, and a problem. */
  of(file: string): FileStyle {
    const path = resolve(file);
    const problems: string[] = [];
    const reading = <Value>(read: () => Value): Value | undefined => {
      try {
        return read();
      } catch (error) {
        problems.push(messageOf(error));
        return undefined;
      }
    };
    const isClojure = (dialectOfFile(path)?.id ?? 'clojure') === 'clojure';
    const style = isClojure ? reading(() => this.cljfmtIn(dirname(path)).style) : undefined;
    const conventions = reading(() => this.editorConfig.conventionsFor(path));
    return { style: style ?? DEFAULT_STYLE, conventions: conventions ?? {}, problems };
  }

  /** Whether a search of a folder should format this file, going by cljfmt's `:file-pattern`. */
  isMeant(file: string): boolean {
    if (dialectOfFile(file)?.id !== 'clojure') return true;
    return this.cljfmtIn(dirname(resolve(file))).filePattern?.test(file) ?? true;
  }

  cljfmtIn(folder: string): CljfmtConfig {
    const config = this.configs.get(folder) ?? cljfmtConfigIn(folder);
    this.configs.set(folder, config);
    return config;
  }
}
