import { ruleTable, words, type Dialect } from '../dialect';
import { blockComment, lexerOf, lineComment, matched, reopener, space, string } from './scanning';

const RULES = ruleTable(
  [
    `progn locally tagbody ignore-errors with-standard-io-syntax without-interrupts`,
    `block case ccase ecase typecase ctypecase etypecase catch throw dolist dotimes eval-when flet labels macrolet
     symbol-macrolet handler-bind handler-case restart-bind restart-case let let* lambda prog prog* prog1 when unless
     unwind-protect return-from multiple-value-prog1 multiple-value-call multiple-value-setq print-unreadable-object
     pprint-logical-block when-let when-let* if-let defvar defparameter defconstant defpackage defstruct defsystem
     :method`,
    `do do* prog2 progv destructuring-bind multiple-value-bind with-slots with-accessors with-condition-restarts
     defun defmacro defgeneric deftype defclass define-condition define-compiler-macro define-setf-expander`,
  ],
  `defmethod`,
);

const definers = /^def(?!ault|late|er)/;

export const commonLisp: Dialect = {
  id: 'common-lisp',
  name: 'Common Lisp',
  extensions: ['.lisp', '.lsp', '.cl', '.asd'],
  tokenAt: lexerOf(
    [
      space,
      matched('open', /#?\(/),
      matched('close', /\)/),
      string,
      lineComment,
      blockComment,
      matched('character', /#\\[^][^\s"'(),;`]*/),
      // No Lisp has these features, so they are the customary ways to leave a form out.
      matched('discard', /#\+\(or\)|#-\(and\)|#\+(?:nil|ignore)(?=[\s(])/i),
      matched('meta', /#[+-]/),
      matched('prefix', /['`]|,[@.]?|#['.]|#\d+(?:[=a]|(?=\())|#[cps](?=[\s("])/i),
    ],
    {
      delimiters: `"'(),;\``,
      barred: /[^|\\]*(?:\\[^][^|\\]*)*\|/y,
      number: /^(?:[+-]?(?:\d+\/\d+|(?:\d+(?:\.\d*)?|\.\d+)(?:[esfdl][+-]?\d+)?)|#(?:[box]|\d+r|\d*\*)[\w+\-/]*)$/i,
      keyword: /^#?:/,
    },
  ),
  reopener,
  openers: ['(', '#('],
  discard: '#+(or) ',
  tabWidth: 8,
  plainName: (symbol) => symbol.replace(/^[^:]+::?/, '').toLowerCase(),
  constants: /^(?:nil|t|&.+)$/,
  specialForms: new Set([
    ...RULES.keys(),
    ...words(
      `if cond and or loop return go quote function setq setf psetq psetf incf decf push pushnew pop the declare declaim
       in-package require assert check-type error cerror warn signal time do-symbols do-external-symbols
       with-open-file with-open-stream with-output-to-string with-input-from-string with-simple-restart`,
    ),
  ]),
  definers,
  bodyRules: {
    ruleOf: (name) =>
      RULES.get(name) ?? (/^(?:with|without|do)-/.test(name) ? 1 : definers.test(name) ? 'body' : undefined),
    functionBinders: words('flet labels macrolet'),
    clauseHolders: words('handler-case restart-case'),
  },
};
