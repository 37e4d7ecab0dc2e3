import type { Dialect, Language } from '../dialect';
import { clojure } from './clojure';
import { commonLisp } from './common-lisp';
import { emacsLisp } from './emacs-lisp';
import { racket } from './racket';

export const DIALECTS: Readonly<Record<Language, Dialect>> = {
  clojure,
  'common-lisp': commonLisp,
  'emacs-lisp': emacsLisp,
  racket,
};

export function dialectOfLanguage(id: string | undefined): Dialect | undefined {
  return Object.values(DIALECTS).find((dialect) => dialect.id === id);
}

export function dialectOfFile(path: string): Dialect | undefined {
  const name = path.toLowerCase();
  return Object.values(DIALECTS).find(({ extensions }) => extensions.some((extension) => name.endsWith(extension)));
}
