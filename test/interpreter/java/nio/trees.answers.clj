(require '[clojure.java.io :as io])
(import '(java.nio.file DirectoryStream$Filter FileSystems FileVisitOption FileVisitResult FileVisitor Files LinkOption
                        SimpleFileVisitor)
        '(java.nio.file.attribute BasicFileAttributes FileAttribute PosixFilePermission PosixFilePermissions))
(defn path [text] (.getPath (FileSystems/getDefault) text (make-array String 0)))
(defn matches [pattern & texts]
  (filter #(.matches (.getPathMatcher (FileSystems/getDefault) pattern) (path %)) texts))
(doseq [name ["tree/a.clj" "tree/b.txt" "tree/sub/c.clj"]] (io/make-parents name) (spit name "abc"))

;;; globs

(matches "glob:*.{clj,cljs}" "a.clj" ".b.cljs" "src/a.clj" "aXclj" "a.cljc")
;=> ("a.clj" ".b.cljs")
(matches "glob:src/**/?.[a-c!]lj" "src/a.clj" "src/x/y/a.clj" "src/x/ab.clj" "src/x/a.!lj" "src/x/a.dlj")
;=> ("src/x/y/a.clj" "src/x/a.!lj")
(matches "glob:[!a-c](\\*)+,}" "d(*)+,}" "a(*)+,}" "d(x)+,}")
;=> ("d(*)+,}")
(matches "regex:\\w+/.*" "a/b" "a")
;=> ("a/b")
(matches "glob:{a,b" "a")
;=> throws PatternSyntaxException: Missing '} near index 3
(matches "glob:[z-a]" "a")
;=> throws PatternSyntaxException: Invalid range near index 1
(matches "shell:a" "a")
;=> throws UnsupportedOperationException: Syntax 'shell' not recognized

;;; listing and walking

(sort (map str (Files/newDirectoryStream (path "tree") "*.{clj,txt}")))
;=> ("tree/a.clj" "tree/b.txt")
(map str (Files/newDirectoryStream (path "tree") (reify DirectoryStream$Filter (accept [_ p] (.endsWith p "sub")))))
;=> ("tree/sub")
(let [is-file (reify java.util.function.BiPredicate (test [_ _ attributes] (.isRegularFile attributes)))]
  (sort (map str (.toList (Files/find (path "tree") 1 is-file (make-array FileVisitOption 0))))))
;=> ("tree/a.clj" "tree/b.txt")
(let [seen (atom #{})]
  (Files/walkFileTree (path "tree")
                      (proxy [SimpleFileVisitor] []
                        (visitFile [p attributes] (swap! seen conj [(str p) (.size attributes)]) FileVisitResult/CONTINUE)))
  (sort @seen))
;=> (["tree/a.clj" 3] ["tree/b.txt" 3] ["tree/sub/c.clj" 3])
(let [seen (atom #{})]
  (Files/walkFileTree (path "tree")
                      (reify FileVisitor
                        (preVisitDirectory [_ p _] (if (.endsWith p "sub") FileVisitResult/SKIP_SUBTREE FileVisitResult/CONTINUE))
                        (visitFile [_ p _] (swap! seen conj (str p)) FileVisitResult/CONTINUE)
                        (postVisitDirectory [_ p _] (swap! seen conj (str "after " p)) FileVisitResult/CONTINUE)))
  (sort @seen))
;=> ("after tree" "tree/a.clj" "tree/b.txt")
(Files/walkFileTree (path "absent") (proxy [SimpleFileVisitor] []))
;=> throws NoSuchFileException: absent
(.mkdir (io/file "loop"))
(Files/createSymbolicLink (path "loop/again") (path ".") (make-array FileAttribute 0))
(.count (Files/walk (path "loop") (into-array [FileVisitOption/FOLLOW_LINKS])))
;=> throws UncheckedIOException: java.nio.file.FileSystemLoopException: loop/again

;;; permissions

(defn permissions [p] (PosixFilePermissions/toString (Files/getPosixFilePermissions p (make-array LinkOption 0))))

(permissions (Files/setPosixFilePermissions (path "tree/a.clj") (PosixFilePermissions/fromString "rwxr-x--x")))
;=> "rwxr-x--x"
(let [only-owner (into-array FileAttribute [(PosixFilePermissions/asFileAttribute #{PosixFilePermission/OWNER_READ})])]
  (map permissions [(Files/createFile (path "secret") only-owner) (Files/createTempFile (path ".") "a" "b" only-owner)]))
;=> ("r--------" "r--------")
(map str (PosixFilePermissions/fromString "r-------x"))
;=> ("OWNER_READ" "OTHERS_EXECUTE")
(PosixFilePermissions/fromString "644")
;=> throws IllegalArgumentException: Invalid mode
(.isDirectory (Files/readAttributes (path "tree") BasicFileAttributes (make-array LinkOption 0)))
;=> true
(System/console)
;=> nil

;;; options

(import '(java.nio.file CopyOption OpenOption StandardCopyOption StandardOpenOption))

(.setLastModified (io/file "tree/b.txt") 86400000)
(for [options [[] [StandardCopyOption/COPY_ATTRIBUTES]]]
  (= 86400000 (.lastModified (.toFile (Files/copy (path "tree/b.txt") (path (str "copy" (count options))) (into-array CopyOption options))))))
;=> (false true)
(Files/createSymbolicLink (path "link") (path "tree/b.txt") (make-array FileAttribute 0))
(Files/isSymbolicLink (Files/copy (path "link") (path "link2") (into-array CopyOption [LinkOption/NOFOLLOW_LINKS])))
;=> true
(spit "once.txt" "read")
[(slurp (Files/newInputStream (path "once.txt") (into-array OpenOption [StandardOpenOption/DELETE_ON_CLOSE]))) (.exists (io/file "once.txt"))]
;=> ["read" false]
