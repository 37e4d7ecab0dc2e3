;; jars: hiccup
;; A page of nested comments is rendered from data.
(require '[hiccup.core :refer [html]])
(defn thread [depth id]
  [:div.comment {:id (str "comment-" id)}
   [:p [:b "Reader " id] " wrote <this> & more"]
   (when (pos? depth) (for [reply (range 4)] (thread (dec depth) (+ (* 4 id) reply))))])
(defn run [] (count (html (thread 6 1))))
