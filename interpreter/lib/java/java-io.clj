(ns clojure.java.io
  (:import (java.io File IOException InputStream OutputStream Reader Writer)
           (java.net URI URL)))

(defprotocol Coercions
  "Things that name a file or a URL."
  (^{:tag java.io.File} as-file [x] "The java.io.File that x names.")
  (^{:tag java.net.URL} as-url [x] "The java.net.URL that x names."))

(doseq [[kind to-file to-url] [[nil identity identity]
                               [String #(File. ^String %) #(URL. ^String %)]
                               [File identity #(.toURL (.toURI ^File %))]
                               [URL url-file identity]
                               [URI #(url-file (.toURL ^URI %)) #(.toURL ^URI %)]]]
  (extend kind Coercions {:as-file to-file :as-url to-url}))

(defprotocol IOFactory
  "Things that can be read or written. Call reader, writer, input-stream and output-stream rather than these."
  (make-reader [x opts] "A BufferedReader on x.")
  (make-writer [x opts] "A BufferedWriter on x.")
  (make-input-stream [x opts] "A BufferedInputStream on x.")
  (make-output-stream [x opts] "A BufferedOutputStream on x."))

(def ^:private built-in-streams
  {:make-reader open-reader
   :make-writer open-writer
   :make-input-stream open-input-stream
   :make-output-stream open-output-stream})

(def default-streams-impl
  "The methods of IOFactory for a type that gives only its byte streams: add those, and pass the map to extend."
  (merge built-in-streams
         {:make-reader (fn [source options] (open-reader (make-input-stream source options) options))
          :make-writer (fn [target options] (open-writer (make-output-stream target options) options))}))

(doseq [kind [nil Object]]
  (extend kind IOFactory built-in-streams))

(defn- options-map [options]
  (some->> options (apply hash-map)))

(defn ^Reader reader
  "A BufferedReader on a reader, stream, file, URL or array. A string names a URL or a file.
  The option :encoding names a charset. Close it with with-open."
  [x & opts]
  (make-reader x (options-map opts)))

(defn ^Writer writer
  "A BufferedWriter on a writer, stream, file or file URL. A string names a URL or a file.
  The options are :append and :encoding. Close it with with-open."
  [x & opts]
  (make-writer x (options-map opts)))

(defn ^InputStream input-stream
  "A BufferedInputStream on a stream, file, URL or byte array. A string names a URL or a file."
  [x & opts]
  (make-input-stream x (options-map opts)))

(defn ^OutputStream output-stream
  "A BufferedOutputStream on a stream, file or file URL. A string names a URL or a file. The option is :append."
  [x & opts]
  (make-output-stream x (options-map opts)))

;; Libraries add methods to this, so that copy takes their types.
(defmulti ^:private do-copy (fn [input output _] [(type input) (type output)]))

(defmethod do-copy :default [input output opts]
  (copy* input output opts))

(defn copy
  "Copies a stream, reader, File, array or string to a stream, writer or File, and closes only the files that it opens.
  The option :encoding names the charset between bytes and text."
  [input output & opts]
  (do-copy input output (options-map opts)))

(defn ^String as-relative-path
  "The path of (as-file x), which must not be absolute."
  [x]
  (let [^File named (as-file x)]
    (when (.isAbsolute named)
      (throw (IllegalArgumentException. (str named " is not a relative path"))))
    (.getPath named)))

(defn ^File file
  "The java.io.File at a path. Each further argument is relative to the one before."
  ([arg] (as-file arg))
  ([parent child] (File. ^File (as-file parent) ^String (as-relative-path child)))
  ([parent child & more] (apply file (file parent child) more)))

(defn delete-file
  "Deletes a file and returns true. If it cannot, returns silently when that is truthy, and otherwise throws."
  [f & [silently]]
  (cond
    (.delete ^File (as-file f)) true
    silently silently
    :else (throw (IOException. (str "Couldn't delete " f)))))

(defn make-parents
  "Makes the folders that lead to (apply file f more). True if it made any."
  [f & more]
  (some-> ^File (apply file f more) .getParentFile .mkdirs))
