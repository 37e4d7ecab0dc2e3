;; jars: slingshot
;; Every tenth withdrawal throws, and is caught by what it carries.
(require '[slingshot.slingshot :refer [throw+ try+]])
(defn withdraw [balance amount] (if (> amount balance) (throw+ {:type :overdrawn :by (- amount balance)}) (- balance amount)))
(defn run [] (transduce (map #(try+ (withdraw 8 (mod % 10)) (catch [:type :overdrawn] {:keys [by]} by))) + (range 10000)))
