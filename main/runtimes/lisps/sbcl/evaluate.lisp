;;;; Evaluates code, and finds the places that an error passed through.

(defvar *spans* (make-hash-table :test 'eq :weakness :key :synchronized t)
  "This has the place of each list that was read for evaluation.")
(defvar *own-packages* (list (find-package :cl-user)) "The user's code has run in these packages.")
(defvar *place* nil "This is the place of the top-level form that is being read or run.")
(defvar *stoppable* nil)
(defvar *stop-wanted* nil)

(defconstant +max-frames+ 200)

(defun typed-name (name)
  "Gives the name as people type it: in lower case, unless its case matters."
  (if (string= name (string-upcase name)) (string-downcase name) name))

(defun name-of-package (package)
  (typed-name (if (eq package (find-package :cl-user)) "CL-USER" (or (package-name package) "DELETED"))))

(defun package-named (name)
  (or (find-package name) (find-package (string-upcase name))))

(defun read-noting-spans (source offset)
  "Gives SOURCE itself at the end."
  (let ((read-list (get-macro-character #\())
        (*readtable* (copy-readtable)))
    (set-macro-character #\( (lambda (stream char)
                               (let* ((start (and (eq stream source) (1- (file-position source))))
                                      (list (funcall read-list stream char)))
                                 (when (and start (consp list))
                                   (setf (gethash list *spans*)
                                         (list "start" (+ offset start) "end" (+ offset (file-position source)))))
                                 list)))
    (read-preserving-whitespace source nil source)))

(defun file-of (location)
  (let ((name (sb-di:debug-source-namestring (sb-di:code-location-debug-source location))))
    (when (and name (not (typep (pathname name) 'logical-pathname)))
      (sb-ext:native-namestring (pathname name)))))

(defun place-of-frame (frame name)
  (let ((location (sb-di:frame-code-location frame)))
    (cond ((eq name 'sb-int:simple-eval-in-lexenv)
           (gethash (first (nth-value 1 (sb-debug::frame-call frame))) *spans*))
          ((not (file-of location))
           (or (ignore-errors (gethash (sb-debug::code-location-source-form location 0) *spans*))
               (and (symbolp name) (member (symbol-package name) *own-packages*)
                    (list "defines" (symbol-name name)))))
          ((symbolp name) (list "file" (file-of location) "defines" (symbol-name name))))))

(defun frames-of (condition)
  (let ((uses (and (typep condition 'cell-error) (princ-to-string (cell-error-name condition))))
        (frames '()))
    (loop repeat +max-frames+
          for frame = (sb-di:top-frame) then (sb-di:frame-down frame)
          for name = (and frame (sb-di:debug-fun-name (sb-di:frame-debug-fun frame)))
          until (or (null frame) (eq name 'run-forms))
          do (let ((place (ignore-errors (place-of-frame frame name)))
                   (is-named (and (symbolp name) (not (eq name 'sb-int:simple-eval-in-lexenv)))))
               (when place
                 (push (list "name" (and is-named (typed-name (symbol-name name)))
                             "place" (list* "uses" (shiftf uses nil) place))
                       frames))))
    (coerce (reverse (cons (list "place" (list* "uses" uses *place*)) frames)) 'vector)))

(defun message-of (condition)
  (or (ignore-errors
        (let ((*print-pretty* nil))
          ;; A reader error's own report ends with a stream that the user never saw.
          (bounded (if (typep condition 'sb-int:simple-reader-error)
                       (lambda (error stream)
                         (apply #'format stream (simple-condition-format-control error)
                                (simple-condition-format-arguments error)))
                       #'princ)
                   condition 2000)))
      "The condition cannot be printed."))

(defun failure-of (condition)
  (list "className" (princ-to-string (type-of condition))
        "message" (message-of condition)
        "isUnreadable" (and (typep condition '(or end-of-file reader-error)) (not (member "end" *place* :test #'equal)))
        "frames" (frames-of condition)))

(defun report-values (values)
  (let ((text (if values
                  (format nil "~{~A~^, ~}" (mapcar (lambda (value) (bounded #'prin1 value)) values))
                  "; No values")))
    (flush-output)
    (reply "value" "text" text)))

(defun run-forms (code offset reports-each)
  (let ((source (make-string-input-stream code))
        (values :none))
    (loop (setf *place* (list "start" (+ offset (file-position source))))
          (let ((form (read-noting-spans source offset)))
            (when (eq form source) (return))
            (setf *place* (list* "end" (+ offset (file-position source)) *place*))
            (unless (sb-ext:package-locked-p *package*) (pushnew *package* *own-packages*))
            (setf values (multiple-value-list (eval form)))
            (when reports-each
              (shiftf /// // / values)
              (shiftf *** ** * (first values))
              (shiftf +++ ++ + form)
              (report-values values))))
    (unless (or reports-each (eq values :none)) (report-values values))))

(defun buffer-package (name setup)
  (unless (or (package-named name) (string= setup ""))
    (let ((*package* (find-package :cl-user))) (eval (read-from-string setup))))
  (or (package-named name)
      (error "There is no package named ~:@(~A~). Load the file that defines it." name)))

(defun run (mode namespace file offset code setup)
  (cond ((string= mode "repl") (run-forms code offset t))
        ((string= mode "editor")
         (let ((*package* (buffer-package namespace setup)))
           (run-forms code offset t)))
        (t (let* ((*package* (buffer-package namespace setup))
                  (*readtable* *readtable*)
                  (*load-pathname* (sb-ext:parse-native-namestring file))
                  (*load-truename* *load-pathname*))
             (run-forms code offset nil)))))

(defun stop-if-wanted ()
  (when (and *stoppable* *stop-wanted*) (throw 'outcome (list "interrupted"))))

(defun evaluate (mode namespace file offset code setup)
  (when (equal *unread* '(#\Newline)) (setf *unread* '()))
  (setf *place* (list "start" offset))
  (let ((outcome (catch 'outcome
                   (let ((*stoppable* t)
                         (sb-ext:*invoke-debugger-hook*
                          (lambda (condition hook)
                            (let ((sb-ext:*invoke-debugger-hook* hook))
                              (throw 'outcome (list "failed" "failure" (failure-of condition)))))))
                     (stop-if-wanted)
                     (with-simple-restart (abort "Return to the prompt.")
                       (handler-bind ((sb-kernel:redefinition-warning #'muffle-warning))
                         (run mode namespace file offset code setup)))
                     (list "done")))))
    (flush-output)
    (setf (slot-value *out* 'column) 0 (slot-value *err* 'column) 0)
    (apply #'reply (first outcome) "namespace" (name-of-package *package*) (rest outcome))))
