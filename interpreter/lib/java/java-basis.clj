(ns clojure.java.basis
  "The dependencies that the Clojure CLI started a program with. A program that it did not start has none."
  (:require [clojure.java.basis.impl :as impl]))

(defn initial-basis "The basis that the program started with, or nil." [] @impl/init-basis)
(defn current-basis "The basis with any later changes, or nil." [] @@impl/the-basis)
