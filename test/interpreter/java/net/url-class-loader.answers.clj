(require '[clojure.java.io :as io])
(defn folder-with [folder file text] (io/make-parents folder file) (spit (io/file folder file) text) (.toURL (.toURI (io/file folder))))
(defn with-loader [loader f]
  (let [thread (Thread/currentThread) outer (.getContextClassLoader thread)]
    (.setContextClassLoader thread loader)
    (try (f) (finally (.setContextClassLoader thread outer)))))

;;; a loader's resources are seen through it, and while it is the context loader
(let [loader (java.net.URLClassLoader. (into-array [(folder-with "one" "note.txt" "text")]))]
  [(slurp (io/resource "note.txt" loader)) (with-loader loader #(slurp (io/resource "note.txt"))) (io/resource "note.txt")
   (count (enumeration-seq (.getResources loader "note.txt"))) (with-loader loader #(ClassLoader/getSystemResource "note.txt"))])
;=> ["text" "text" nil 1 nil]

;;; a dynamic loader takes more folders
(let [loader (doto (clojure.lang.DynamicClassLoader.) (.addURL (folder-with "two" "added.clj" "(ns added) (def x 7)")))]
  (with-loader loader #(with-bindings {Compiler/LOADER loader} (require 'added) @(resolve 'added/x))))
;=> 7

;;; a URL with a handler of the program's own
(let [handler (proxy [java.net.URLStreamHandler] []
                (openConnection [url]
                  (proxy [java.net.URLConnection] [url] (getInputStream [] (io/input-stream (.getBytes (.getPath url)))))))]
  (slurp (java.net.URL. (java.net.URL. nil "own:/a/b" handler) "c")))
;=> "/a/c"

;;; add-classpath
(let [thread (Thread/currentThread) before (.getContextClassLoader thread)]
  (.mkdir (java.io.File. "added"))
  (spit "added/note.txt" "found")
  (.setContextClassLoader thread (clojure.lang.DynamicClassLoader. before))
  (try (with-out-str (add-classpath (str (.toURI (java.io.File. "added")))))
       (slurp (.getContent (clojure.java.io/resource "note.txt")))
       (finally (.setContextClassLoader thread before))))
;=> "found"
