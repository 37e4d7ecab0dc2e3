/** The options name the runtimes from here, since their table loads all of their code and would slow every command. */
export const BUILT_IN_NAME = 'lambent';

export const JVM_NAMES = ['clj', 'lein', 'java'];

export const RUNTIME_NAMES = [
  BUILT_IN_NAME,
  ...JVM_NAMES,
  'nrepl',
  'bb',
  'shadow-cljs',
  'nbb',
  'sbcl',
  'emacs',
  'racket',
];
