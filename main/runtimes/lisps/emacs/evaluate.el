;;; Evaluates code, and finds the places that an error passed through.

(defvar lambent--definitions (make-hash-table :test 'eq)
  "This has the namespace of each symbol that evaluated code has defined.")
(defvar lambent--files (list (list "user")) "This has each namespace that code has run in, with its file.")
(defvar lambent--place nil "This is the place of the top-level form that is being read or run.")
(defvar lambent--calls nil "These functions were running at the last signal, innermost first.")

(defconst lambent--max-calls 100)

(defun lambent--debugger (&optional reason value &rest _)
  "Emacs enters the debugger on SIGUSR2, which is how Stop reaches a program that is running.
`debug-on-event' is set only around the user's code, so that the signal harms nothing else."
  (let ((is-stop (or debug-on-quit quit-flag)))
    (setq debug-on-quit nil quit-flag nil debug-on-next-call nil internal-when-entered-debugger -1)
    (when (and is-stop debug-on-event) (throw 'lambent--outcome '("interrupted")))
    (and (eq reason 'exit) value)))

(defun lambent--note-calls (&rest _)
  (let ((signal-hook-function nil) (count 0) (calls nil))
    (catch 'lambent--enough
      (mapbacktrace (lambda (is-call function &rest _)
                      (when (or (eq function 'lambent--run-forms) (> (setq count (1+ count)) lambent--max-calls))
                        (throw 'lambent--enough nil))
                      (when (and is-call (symbolp function)) (push function calls)))
                    'lambent--note-calls))
    (setq lambent--calls (cdr (nreverse calls)))))

(defun lambent--own-file (symbol)
  "Gives the source file that defined SYMBOL, if it was loaded from the project."
  (let ((file (symbol-file symbol)))
    (and (stringp file) (lambent--is-own file) (replace-regexp-in-string "\\.elc\\'" ".el" file))))

(defconst lambent--folder (expand-file-name default-directory))

(defun lambent--is-own (file)
  (and (string-prefix-p lambent--folder file)
       (not (string-prefix-p (expand-file-name ".." data-directory) file))))

(defun lambent--place-of (symbol)
  (let ((file (and (not (gethash symbol lambent--definitions)) (lambent--own-file symbol))))
    (when (or file (gethash symbol lambent--definitions))
      (lambent--object 'defines (symbol-name symbol) 'file file))))

(defun lambent--frames (error calls)
  "Emacs keeps no positions. Each of the user's functions is blamed at its use of what it was calling."
  (let ((uses (and (memq (car error) '(void-variable void-function)) (cadr error)))
        (frames nil))
    (dolist (function (append calls '(nil)))
      (let ((place (if function (lambent--place-of function) lambent--place)))
        (when place
          (push (lambent--object 'name (and function (symbol-name function))
                                 'place (append (lambent--object 'uses (and uses (format "%s" uses))) place))
                frames))
        (unless (or (eq function 'eval) (and uses (not frames) (memq (car error) '(void-variable void-function))))
          (setq uses function))))
    (vconcat (nreverse frames))))

(defun lambent--failure (error)
  (let ((calls lambent--calls) (print-length 20) (print-level 5))
    (lambent--object 'className (symbol-name (car error))
                     'message (lambent--bounded #'princ (error-message-string error) 2000)
                     'isUnreadable (not (assq 'end lambent--place))
                     'frames (lambent--frames error calls))))

(defun lambent--report (value)
  (let ((text (lambent--bounded #'prin1 value)))
    (lambent--flush)
    (lambent--reply "value" 'text text)))

(defun lambent--skip-blanks (code at)
  (save-match-data
    (while (and (setq at (string-match "[^ \t\n\f]" code at))
                (or (eq (aref code at) ?\;) (and (= at 0) (string-prefix-p "#!" code))))
      (setq at (or (string-search "\n" code at) (length code)))))
  at)

(defun lambent--note-definitions (namespace)
  (dolist (entry current-load-list)
    (let ((symbol (if (eq (car-safe entry) 'defun) (cdr entry) entry)))
      (when (and symbol (symbolp symbol)) (puthash symbol namespace lambent--definitions)))))

(defun lambent--run-forms (mode namespace offset code is-lexical)
  (let ((at 0) (values nil) (environment (and is-lexical (list t))))
    (while (setq at (lambent--skip-blanks code at))
      (setq lambent--place `((start . ,(+ offset at))))
      (let* ((read (read-from-string code at))
             (form (car read))
             (lexical-binding is-lexical)
             (current-load-list nil))
        (setq at (cdr read))
        (push `(end . ,(+ offset at)) lambent--place)
        (pcase form
          ((and `(defvar ,name) (guard is-lexical)) (push name environment))
          ;; As with `eval-defun', a variable's definition gives it its value afresh.
          ((and `(defvar ,name ,value . ,doc) (guard (equal mode "editor")))
           (setq form `(progn (set-default ',name ,value) (defvar ,name nil ,@doc))))
          ((and `(defcustom ,name . ,_) (guard (equal mode "editor")))
           (setq form `(prog1 ,form (custom-reevaluate-setting ',name)))))
        (unwind-protect (setq values (list (eval form environment)))
          (lambent--note-definitions namespace))
        (unless (equal mode "load") (lambent--report (car values)))))
    (when (and values (equal mode "load")) (lambent--report (car values)))))

(defun lambent--shorthands (file code)
  "Gives the `read-symbol-shorthands' among the local variables of CODE, or else of FILE as it is saved."
  (with-temp-buffer
    (cond (code (insert code))
          ((file-regular-p file) (insert-file-contents file)))
    (alist-get 'read-symbol-shorthands (hack-local-variables--find-variables))))

(defun lambent--run (mode namespace file offset code setup)
  (let* ((is-repl (equal mode "repl"))
         (is-load (equal mode "load"))
         (namespace (if is-repl "user" namespace))
         (first-line (if is-load (and (string-match "\\`\\(#!.*\n\\)?.*" code) (match-string 0 code)) setup))
         (load-file-name (and is-load file))
         (read-symbol-shorthands (unless is-repl (lambent--shorthands file (and is-load code))))
         (signal-hook-function #'lambent--note-calls))
    (unless (equal namespace "user") (setf (alist-get namespace lambent--files nil nil #'equal) file))
    (lambent--run-forms mode namespace offset code
                        (or is-repl (string-match-p "-\\*-.*lexical-binding: *t\\b" first-line)))))

(defun lambent--outcome (request)
  (catch 'lambent--outcome
    (condition-case error
        (let ((debug-on-event 'sigusr2))
          (apply #'lambent--run request)
          '("done"))
      (quit '("interrupted"))
      ;; ERT catches a failure in a debugger of its own, which a handler without `debug' would keep from being called.
      ((debug t) (list "failed" 'failure (lambent--failure error))))))

(defun lambent--evaluate (&rest request)
  (setq lambent--calls nil)
  ;; A signal that came at the last moment takes effect here.
  (let ((outcome (condition-case nil
                     (prog1 (lambent--outcome request) (setq quit-flag nil debug-on-quit nil))
                   (quit '("interrupted")))))
    (lambent--flush)
    (apply #'lambent--reply (car outcome) 'namespace "user" (cdr outcome))))
