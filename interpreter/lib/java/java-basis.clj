(ns clojure.java.basis
  "The dependencies that the Clojure CLI started a program with. Lambent starts programs itself, so they have none.")

(defn initial-basis "Nil, as in any program that the Clojure CLI did not start." [] nil)
(defn current-basis "Nil, as in any program that the Clojure CLI did not start." [] nil)
