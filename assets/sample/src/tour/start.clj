(ns tour.start
  "Start here, and try each step as you read."
  (:require [clojure.string :as str]
            [tour.words :as words]))

;; 1. Put the cursor on the next line and press Alt+Enter.
(+ 1 2 3)

;; 2. Ctrl+Enter evaluates only the form at the cursor. Try it after (range 8).
(map #(* % %) (range 8))

;; 3. Press F5 to load the whole file. Its vars appear under Namespaces.
(def poem "Tyger Tyger, burning bright, in the forests of the night")

(defn shout
  "The text in capitals, with feeling."
  [text]
  (str (str/upper-case text) "!"))

(comment
  ;; 4. Loading skips a comment form, but Alt+Enter runs each form inside it.
  (words/most-common 2 poem)
  (shout "hello")

  ;; 5. An error marks its place. Hover over it for more; Escape clears it.
  (/ (count poem) 0)

  ;; 6. This never ends. Shift+F5 stops it, and keeps your definitions.
  (count (range))

  ;; 7. Output appears in the REPL below, which shares this interpreter.
  (println (shout poem))

  ;; 8. Ctrl+P (Cmd+P on a Mac) opens a file by name: try words.clj.
  ;;    F1 finds any command, and Shift+F1 lists the keys.
  )
