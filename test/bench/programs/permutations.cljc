;; A recursive for, whose lazy steps outlive many collections.
(defn perms [xs] (if (empty? xs) [[]] (for [x xs p (perms (remove #{x} xs))] (cons x p))))
(defn run [] (count (perms (range 8))))
