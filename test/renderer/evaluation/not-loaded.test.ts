import { expect, test } from 'vitest';
import { parse } from '../../../interpreter/syntax/tree';
import { loadingAdvice } from '../../../renderer/evaluation/not-loaded';

const FILE = `(ns a (:require [clojure.string :as s :refer [trim]]) (:import (java.util Date)))
(require '[clojure.set :as set])
(def x 1)`;

test.each([
  ['Unable to resolve symbol: x in this context', 'Load the file first (F5).'],
  ['No such namespace: s', 'Evaluate the ns form first, or load the file (F5).'],
  ['Invalid token: ::s/k', 'Evaluate the ns form first, or load the file (F5).'],
  ['Unable to resolve symbol: trim in this context', 'Evaluate the ns form first, or load the file (F5).'],
  ['Unable to resolve classname: Date', 'Evaluate the ns form first, or load the file (F5).'],
  ['No such namespace: set', 'Evaluate the require form first, or load the file (F5).'],
  ['Unable to resolve symbol: s in this context', undefined],
  ['No such namespace: trim', undefined],
])('%s', (message, advice) => {
  expect(loadingAdvice({ className: 'E', message, frames: [] }, parse(FILE), 'F5')).toBe(advice);
});
