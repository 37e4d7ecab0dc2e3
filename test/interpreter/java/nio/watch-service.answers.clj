;;; changes in a folder
(import '(java.nio.file FileSystems StandardWatchEventKinds WatchEvent$Kind) 'java.util.concurrent.TimeUnit)
(def folder (doto (java.io.File. (str (gensym "watched"))) .mkdir))
(def service (.newWatchService (FileSystems/getDefault)))
(defn watch [& kinds] (.register (.toPath folder) service (into-array WatchEvent$Kind kinds)))
(defn next-events []
  (let [key (.take service)]
    [(mapv #(vector (.name (.kind %)) (str (.context %))) (.pollEvents key)) (.reset key)]))
(def file (java.io.File. folder "a"))

(with-open [_ service]
  (watch StandardWatchEventKinds/ENTRY_CREATE StandardWatchEventKinds/ENTRY_DELETE)
  [(.poll service 1 TimeUnit/MILLISECONDS) (do (spit file 1) (next-events)) (do (.delete file) (next-events))
   (do (.delete folder) (next-events))])
;=> [nil [[["ENTRY_CREATE" "a"]] true] [[["ENTRY_DELETE" "a"]] true] [[] false]]
(with-open [_ service]
  (spit file 1)
  (let [key (watch StandardWatchEventKinds/ENTRY_CREATE)]
    [(identical? key (watch StandardWatchEventKinds/ENTRY_MODIFY)) (do (spit file 2) (ffirst (next-events)))]))
;=> [true ["ENTRY_MODIFY" "a"]]
(let [key (watch StandardWatchEventKinds/ENTRY_CREATE)
      waiting (future (try (.take service) (catch Exception e (class e))))]
  (.close service)
  [@waiting (.isValid key)])
;=> [java.nio.file.ClosedWatchServiceException false]
(with-open [_ service] (spit file 1) (.register (.toPath file) service (into-array WatchEvent$Kind [StandardWatchEventKinds/ENTRY_CREATE])))
;=> throws NotDirectoryException
