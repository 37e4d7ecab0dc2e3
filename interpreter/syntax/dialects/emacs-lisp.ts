import { ruleTable, words, type Dialect } from '../dialect';
import { lexerOf, lineComment, matched, reopener, space, string } from './scanning';

const RULES = ruleTable(
  [
    `progn save-excursion save-restriction save-current-buffer save-match-data save-window-excursion
     save-selected-window save-mark-and-excursion ignore-errors eval-when-compile eval-and-compile with-temp-buffer
     with-output-to-string with-no-warnings with-silent-modifications with-local-quit with-minibuffer-selected-window
     with-auto-compression-mode atomic-change-group combine-after-change-calls delay-mode-hooks while-no-input
     track-mouse thread-first thread-last cl-eval-when-compile`,
    `let let* letrec dlet when unless while prog1 catch unwind-protect dolist dotimes when-let when-let* and-let*
     while-let let-alist pcase pcase-let pcase-let* pcase-dolist pcase-exhaustive seq-doseq ignore-error eval-after-load
     cl-block cl-case cl-ecase cl-typecase cl-etypecase cl-dolist cl-dotimes cl-flet cl-flet* cl-labels cl-letf cl-letf*
     cl-macrolet cl-symbol-macrolet cl-return-from cl-eval-when cl-defstruct benchmark-run use-package minibuffer-with-setup-hook`,
    `if if-let if-let* prog2 condition-case condition-case-unless-debug named-let seq-let dotimes-with-progress-reporter
     defun defmacro defsubst cl-defun cl-defmacro cl-defsubst cl-defgeneric ert-deftest cl-do cl-do*
     cl-destructuring-bind cl-multiple-value-bind with-slots gv-letplace macroexp-let2*`,
  ],
  `lambda pcase-lambda autoload cl-defmethod pcase-defmacro easy-menu-define`,
);

export const emacsLisp: Dialect = {
  id: 'emacs-lisp',
  name: 'Emacs Lisp',
  extensions: ['.el'],
  tokenAt: lexerOf(
    [
      space,
      matched('open', /#?[([]/),
      matched('close', /[)\]]/),
      string,
      lineComment,
      matched('character', /\?(?:\\(?:[ACHMSs]-|\^))*(?:\\(?:N\{[^}\n]*\}|[xuU][\da-fA-F]+|[0-7]{1,3}|[^])|[^])/u),
      matched('prefix', /['`]|,@?|#'|#\d+=|#s(?=\()|#&\d+(?=")|#\^+(?=\[)/),
    ],
    {
      delimiters: `"'()[],;\``,
      number: /^(?:[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e(?:[+-]?\d+|\+INF|\+NaN))?|#(?:[box]|\d+r)[\w+-]+)$/i,
      keyword: /^:/,
    },
  ),
  reopener,
  openers: ['(', '['],
  characterMark: /(?:^|[\s"'()[\],`])\?$/,
  tabWidth: 8,
  plainName: (symbol) => symbol,
  constants: /^(?:nil|t|&.+)$/,
  specialForms: new Set([
    ...RULES.keys(),
    ...words(
      `cond and or quote function setq setq-local setq-default setf push pop interactive declare require provide throw
       error user-error signal cl-loop cl-return cl-incf cl-decf cl-assert with-current-buffer with-temp-file
       with-eval-after-load with-selected-window with-syntax-table`,
    ),
  ]),
  definers: /^(?:cl-|ert-|pcase-)?def(?!ault|late|er|ine-key|ine-abbrev)/,
  bodyRules: {
    ruleOf: (name) =>
      RULES.get(name) ?? (name.startsWith('with-') ? 1 : /^def(?!ault)./.test(name) ? 'body' : undefined),
    functionBinders: words('cl-flet cl-flet* cl-labels cl-macrolet'),
  },
};
