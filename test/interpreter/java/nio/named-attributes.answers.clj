(import '(java.nio.file Files LinkOption Path) '(java.nio.file.attribute FileTime))
(defn path [name] (Path/of name (make-array String 0)))
(def no-options (make-array LinkOption 0))

;;; attributes by name
(let [file (path "timed")]
  (spit "timed" "abc")
  (Files/setAttribute file "basic:lastModifiedTime" (FileTime/from (java.time.Instant/ofEpochSecond 5)) no-options)
  [(str (Files/getAttribute file "lastModifiedTime" no-options)) (into (sorted-map) (Files/readAttributes file "size,isDirectory" no-options))])
;=> ["1970-01-01T00:00:05Z" {"isDirectory" false, "size" 3}]
(Files/getAttribute (path ".") "colour" no-options)
;=> throws IllegalArgumentException: 'colour' not recognized

;;; the empty path never removes the working folder
(try (Files/delete (path "")) (catch java.nio.file.FileSystemException e (class e)))
;=> java.nio.file.FileSystemException
