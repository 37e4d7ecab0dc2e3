(ns clojure.java.basis.impl
  "Holds the basis for clojure.java.basis."
  (:require [clojure.edn :as edn]))

(def init-basis
  "A delay of the data in the file that the property clojure.basis names, or of nil."
  (delay (some->> (System/getProperty "clojure.basis") slurp (edn/read-string {:default tagged-literal}))))

(def the-basis "A delay of an atom with the basis as it is now." (delay (atom @init-basis)))

(defn update-basis! "Changes the basis, as swap! would." [f & args] (apply swap! @the-basis f args))
