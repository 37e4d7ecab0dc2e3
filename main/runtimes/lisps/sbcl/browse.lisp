;;;; Lists packages and their symbols, and completes names.

(defvar *first-packages* (list-all-packages))

(defconstant +max-completions+ 500)

(defun origin-of (package)
  (cond ((member package *own-packages*) "project")
        ((or (member package *first-packages*) (sb-ext:package-locked-p package)) "built-in")
        (t "library")))

(defun kind-of (symbol)
  (cond ((special-operator-p symbol) "special-form")
        ((macro-function symbol) "macro")
        ((fboundp symbol) (if (typep (fdefinition symbol) 'generic-function) "multimethod" "function"))
        ((or (boundp symbol) (find-class symbol nil)) "value")))

(defun is-external (symbol)
  (eq (nth-value 1 (find-symbol (symbol-name symbol) (symbol-package symbol))) :external))

(defun defined-symbols (package)
  (let ((symbols '()))
    (if (member package *own-packages*)
        (do-symbols (symbol package)
          (when (eq (symbol-package symbol) package) (push symbol symbols)))
        (do-external-symbols (symbol package) (push symbol symbols)))
    (delete-duplicates (delete-if-not #'kind-of symbols))))

(defun is-worth-listing (package)
  "SBCL's own internals say so in their docs."
  (not (or (member package (list (find-package :lambent) (find-package :keyword)))
           (and (member package *first-packages*)
                (not (member package *own-packages*))
                (not (eql 0 (search "public" (documentation package t))))))))

(defun namespaces ()
  (map 'vector
       (lambda (package)
         (list "name" (name-of-package package) "doc" (documentation package t)
               "origin" (origin-of package) "varCount" (length (defined-symbols package))))
       (remove-if-not #'is-worth-listing (list-all-packages))))

(defun arglist-of (symbol)
  (let* ((function (or (macro-function symbol) (fdefinition symbol)))
         (parameters (if (typep function 'generic-function)
                         (sb-mop:generic-function-lambda-list function)
                         (sb-kernel:%fun-lambda-list function)))
         (*print-pretty* nil))
    (when (and (listp parameters) (not (special-operator-p symbol)))
      (format nil "~(~:A~)" parameters))))

(defun source-file-of (symbol)
  (let ((function (or (macro-function symbol) (fdefinition symbol))))
    (file-of (sb-di:debug-fun-start-location (sb-di:fun-debug-fun function)))))

(defun write-preview (value stream)
  "Runs no print method of the user's."
  (if (typep value '(or number string symbol character))
      (prin1 value stream)
      (format stream "#<~A>" (class-name (class-of value)))))

(defun preview-of (symbol)
  (let ((*print-pretty* t)
        (*print-right-margin* 1000)
        (*print-pprint-dispatch* (copy-pprint-dispatch nil)))
    (set-pprint-dispatch '(or standard-object structure-object) (lambda (stream value) (write-preview value stream)))
    (if (boundp symbol) (bounded #'prin1 (symbol-value symbol) 200) "class")))

(defun summary-of (symbol &optional (package (symbol-package symbol)))
  (let ((is-function (fboundp symbol))
        (*package* package))
    (list "namespace" (name-of-package package)
          "name" (typed-name (symbol-name symbol))
          "kind" (kind-of symbol)
          "isPrivate" (not (or (is-external symbol) (eq package (find-package :cl-user))))
          "arglists" (remove nil (vector (and is-function (ignore-errors (arglist-of symbol)))))
          "doc" (or (documentation symbol 'function) (documentation symbol 'variable) (documentation symbol 'type))
          "preview" (and (not is-function) (ignore-errors (preview-of symbol)))
          "place" (and (string/= (origin-of (symbol-package symbol)) "built-in")
                       (list "defines" (symbol-name symbol) "file" (ignore-errors (source-file-of symbol)))))))

(defun vars (name)
  (let ((package (package-named name)))
    (map 'vector (lambda (symbol) (summary-of symbol package)) (and package (defined-symbols package)))))

(defun split-qualified (namespace text)
  "Gives the package that TEXT names or lies in, the rest of TEXT, and what comes before that."
  (let* ((colon (position #\: text))
         (start (if colon (1+ (position #\: text :from-end t)) 0)))
    (values (case colon
              ((nil) (or (package-named namespace) (find-package :cl-user)))
              (0 (find-package :keyword))
              (t (package-named (subseq text 0 colon))))
            (subseq text start)
            (subseq text 0 start))))

(defun lookup (namespace text)
  (multiple-value-bind (package name) (split-qualified namespace text)
    (multiple-value-bind (symbol status) (and package (find-symbol (string-upcase name) package))
      (and status (not (keywordp symbol)) (kind-of symbol) (summary-of symbol)))))

(defun complete (namespace text)
  (multiple-value-bind (package prefix qualifier) (split-qualified namespace text)
    (let ((found '()))
      (flet ((consider (symbol)
               (let ((name (typed-name (symbol-name symbol))))
                 (when (and (>= (length name) (length prefix)) (string-equal prefix name :end2 (length prefix))
                            (kind-of symbol))
                   (push symbol found))))
             (completion-of (symbol)
               (list "text" (concatenate 'string qualifier (typed-name (symbol-name symbol)))
                     "kind" (cond ((keywordp symbol) "keyword")
                                  ((equal (kind-of symbol) "multimethod") "function")
                                  (t (kind-of symbol))))))
        (cond ((null package))
              ((= (count #\: qualifier) 1) (do-external-symbols (symbol package) (consider symbol)))
              (t (do-symbols (symbol package) (consider symbol))))
        (setf found (sort (delete-duplicates found) #'< :key (lambda (symbol) (length (symbol-name symbol)))))
        (map 'vector #'completion-of (subseq found 0 (min (length found) +max-completions+)))))))
