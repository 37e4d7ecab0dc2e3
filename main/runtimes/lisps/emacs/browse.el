;;; Lists features and their symbols, and completes names.

(defconst lambent--max-completions 500)

(defvar lambent--loaded nil "`load-history' as it last was, and the features that it gave.")

(defun lambent--kind (symbol)
  (cond ((special-form-p symbol) "special-form")
        ((macrop symbol) "macro")
        ((fboundp symbol) "function")
        ((boundp symbol) "value")))

(defun lambent--feature-of-file (history)
  "Gives the name, origin, file and symbols of an entry of `load-history'."
  (let ((file (car history)) (symbols nil))
    (dolist (entry (cdr history))
      (let ((symbol (if (eq (car-safe entry) 'defun) (cdr entry) entry)))
        (when (and (symbolp symbol) (lambent--kind symbol)) (push symbol symbols))))
    (list (file-name-base file)
          (cond ((lambent--is-own file) "project")
                ((string-match-p "/\\(?:site-lisp\\|elpa\\)/" file) "library")
                (t "built-in"))
          (and (lambent--is-own file) (replace-regexp-in-string "\\.elc\\'" ".el" file))
          (delete-dups symbols))))

(defun lambent--primitives ()
  "What is written in C belongs to no feature."
  (let (symbols)
    (mapatoms (lambda (symbol)
                (when (or (subr-primitive-p (symbol-function symbol))
                          (natnump (get symbol 'variable-documentation)))
                  (when (lambent--kind symbol) (push symbol symbols)))))
    (list "emacs" "built-in" nil symbols)))

(defun lambent--features ()
  "Evaluated code comes first, and hides a file of its name."
  (unless (eq (car lambent--loaded) load-history)
    (let ((files (delq nil (mapcar (lambda (history) (and (stringp (car history)) history)) load-history))))
      (setq lambent--loaded
            (append (list load-history) (mapcar #'lambent--feature-of-file files) (list (lambent--primitives))))))
  (let ((features (mapcar (lambda (entry) (list (car entry) "project" (cdr entry) nil)) lambent--files)))
    (maphash (lambda (symbol namespace)
               (when (lambent--kind symbol) (push symbol (nth 3 (assoc namespace features)))))
             lambent--definitions)
    (dolist (feature (cdr lambent--loaded) (nreverse features))
      (unless (or (null (nth 3 feature)) (assoc (car feature) features)) (push feature features)))))

(defun lambent--namespaces ()
  (vconcat (mapcar (pcase-lambda (`(,name ,origin ,file ,symbols))
                     (lambent--object 'name name 'origin origin 'file file 'varCount (length symbols)))
                   (lambent--features))))

(defun lambent--doc (symbol)
  (ignore-errors
    (if (fboundp symbol) (documentation symbol t) (documentation-property symbol 'variable-documentation t))))

(defun lambent--arglists (symbol usage)
  "A compiled function keeps the names of its parameters only in the USAGE at the end of its doc."
  (let ((parameters (if (and (fboundp symbol) (not usage)) (ignore-errors (help-function-arglist symbol t)) t)))
    (cond (usage (vector (concat "(" (downcase usage) ")")))
          ((consp parameters) (vector (format "%s" parameters)))
          (parameters [])
          (t ["()"]))))

(defun lambent--summary (symbol feature)
  (let* ((name (symbol-name symbol))
         (doc (lambent--doc symbol))
         (usage-at (and doc (string-match "\n\n(fn ?\\(.*\\))\\'" doc)))
         (usage (and usage-at (match-string 1 doc))))
    (lambent--object 'namespace (car feature)
                     'name name
                     'kind (lambent--kind symbol)
                     'isPrivate (and (string-search "--" name) t)
                     'arglists (lambent--arglists symbol usage)
                     'doc (and doc (substring doc 0 usage-at))
                     'preview (and (not (fboundp symbol)) (lambent--bounded #'prin1 (symbol-value symbol) 120))
                     'place (and (equal (nth 1 feature) "project") (lambent--place-of symbol)))))

(defun lambent--vars (name)
  (let ((feature (assoc name (lambent--features))))
    (vconcat (mapcar (lambda (symbol) (lambent--summary symbol feature))
                     (delq nil (mapcar (lambda (symbol) (and (lambent--kind symbol) symbol)) (nth 3 feature)))))))

(defun lambent--lookup (_namespace name)
  (let ((symbol (intern-soft name)) (features (lambent--features)))
    (when (and symbol (not (keywordp symbol)) (lambent--kind symbol))
      (while (and features (not (memq symbol (nth 3 (car features))))) (pop features))
      (let* ((summary (lambent--summary symbol (or (car features) '("emacs"))))
             (doc (assq 'doc summary)))
        (when doc (setcdr doc (substitute-command-keys (cdr doc))))
        summary))))

(defun lambent--complete (_namespace prefix)
  (let* ((is-offered (lambda (symbol) (and (lambent--kind symbol)
                                           (not (string-prefix-p "lambent--" (symbol-name symbol))))))
         (names (sort (all-completions prefix obarray is-offered) (lambda (a b) (< (length a) (length b))))))
    (vconcat (mapcar (lambda (name)
                       `((text . ,name) (kind . ,(if (keywordp (intern name)) "keyword" (lambent--kind (intern name))))))
                     (butlast names (- (length names) lambent--max-completions))))))
