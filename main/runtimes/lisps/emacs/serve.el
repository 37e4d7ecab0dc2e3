;;; One thread does everything, so requests are read only between evaluations and while one waits for input.

(defun lambent--answer (verb arguments)
  (condition-case error
      (let ((signal-hook-function nil))
        (save-match-data
          (lambent--reply "answer" 'answer (apply (intern (concat "lambent--" verb)) arguments))))
    (error (lambent--reply "answer" 'error (error-message-string error)))))

(defun lambent--next-request ()
  "Answers the queries that come before it."
  (let ((debug-on-event nil) (request nil))
    (while (member (car (setq request (lambent--read-request)))
                   '("namespaces" "vars" "complete" "lookup"))
      (lambent--answer (car request) (cdr request)))
    request))

(defun lambent--ask (prompt)
  (mapc #'lambent--print prompt)
  (lambent--flush)
  (lambent--reply "need-input")
  (pcase (lambent--next-request)
    (`("input" ,line) (replace-regexp-in-string "\n\\'" "" line))
    (`("end-input") (signal 'end-of-file '("Error reading from stdin")))
    (_ (throw 'lambent--outcome '("interrupted")))))

(defun lambent--ask-or (prompt default)
  (let ((line (lambent--ask prompt)))
    (if (and default (equal line "")) (if (consp default) (car default) default) line)))

(defun lambent--confirm (prompt)
  (string-prefix-p "y" (lambent--ask (concat prompt "(y or n) ")) t))

(defconst lambent--stand-ins
  `((message . lambent--message)
    (debug . ,(lambda (&rest _) (error "Emacs has no debugger in batch mode")))
    (y-or-n-p . lambent--confirm)
    (yes-or-no-p . lambent--confirm)
    (read-string . ,(lambda (prompt &optional _initial _history default &rest _) (lambent--ask-or prompt default)))
    (read-number . ,(lambda (prompt &optional default &rest _)
                      (string-to-number (lambent--ask-or prompt (and default (format "%s" default))))))
    (completing-read . ,(lambda (prompt &rest options) (lambent--ask-or prompt (nth 5 options))))
    (read-passwd . ,(lambda (prompt &optional _confirm default) (lambent--ask-or prompt default)))
    (read-file-name . ,(lambda (prompt &optional folder default &rest _)
                         (expand-file-name (lambent--ask-or prompt default) folder)))
    (read-minibuffer . ,(lambda (prompt &rest _) (read (lambent--ask prompt))))
    (read-from-minibuffer . ,(lambda (prompt &optional _initial _keymap is-read &rest _)
                               (funcall (if is-read #'read #'identity) (lambent--ask prompt)))))
  "Without these, a program would find its input at an end, or end Emacs.")

(defvar lambent--unread nil)

(defun lambent--read-char (&optional char)
  (cond (char (push char lambent--unread))
        (t (unless lambent--unread (setq lambent--unread (append (lambent--ask "") '(?\n))))
           (pop lambent--unread))))

(defun lambent--serve ()
  (require 'seq)
  (apply #'lambent--connect (read (read-from-minibuffer "")))
  ;; Loading this later, as ERT does, would replace the debugger that Stop needs.
  (require 'debug)
  ;; Redefining a primitive would otherwise start the native compiler.
  (set 'comp-enable-subr-trampolines nil)
  (set 'native-comp-enable-subr-trampolines nil)
  (pcase-dolist (`(,name . ,stand-in) lambent--stand-ins)
    (put name 'function-documentation (documentation name t))
    (fset name stand-in))
  (push lambent--folder load-path)
  (add-hook 'kill-emacs-hook #'lambent--flush)
  (setq debugger #'lambent--debugger debug-on-event nil)
  (setq standard-output #'lambent--print standard-input #'lambent--read-char)
  (lambent--reply "ready")
  (while t
    (let ((request (lambent--next-request)))
      (when (equal (car request) "evaluate")
        (setq lambent--unread nil)
        (apply #'lambent--evaluate (cdr request))))))
