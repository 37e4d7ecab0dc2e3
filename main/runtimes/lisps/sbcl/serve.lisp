;;;; The main thread evaluates. Another reads the requests, so Stop and queries never wait.

(defun answer (query arguments)
  (handler-case (reply "answer" "answer" (apply query arguments))
    (serious-condition (condition) (reply "answer" "error" (message-of condition)))))

(defun read-requests (requests evaluator)
  (loop (destructuring-bind (verb &rest arguments)
            (with-standard-io-syntax (read requests nil '("exit")))
          (let ((verb (find-symbol (string-upcase verb) :lambent)))
            (ecase verb
              (evaluate (setf *stop-wanted* nil *lines* (make-mailbox))
                        (post *evaluations* arguments))
              ((input end-input) (post *lines* (first arguments)))
              (interrupt (setf *stop-wanted* t)
                         (sb-thread:interrupt-thread evaluator #'stop-if-wanted))
              ((namespaces vars complete lookup) (answer verb arguments))
              (exit (sb-ext:exit :abort t)))))))

(defun end-failed-thread (condition hook)
  (declare (ignore hook))
  (format *err* "~&A thread failed: ~A~%" (message-of condition))
  (sb-thread:abort-thread :allow-exit t))

(defun hidden-from-children (stream)
  "Moves standard input to another descriptor, since a program that is started with :input t would read the requests."
  #-win32 (progn (setf (sb-sys:fd-stream-fd stream) (sb-unix:unix-dup 0))
                 (sb-unix:unix-close 0)
                 (sb-unix:unix-open "/dev/null" sb-unix:o_rdonly 0))
  stream)

(defun serve ()
  (let ((requests (hidden-from-children sb-sys:*stdin*))
        (terminal (make-two-way-stream (make-instance 'input) *out*)))
    (setf sb-sys:*stdin* (two-way-stream-input-stream terminal)
          sb-sys:*stdout* *out*
          sb-sys:*stderr* *err*
          sb-sys:*tty* terminal
          (sb-ext:symbol-global-value 'sb-ext:*invoke-debugger-hook*) #'end-failed-thread
          *package* (find-package :cl-user))
    (push #'flush-output sb-ext:*exit-hooks*)
    (sb-thread:make-thread #'read-requests :name "Lambent" :arguments (list requests sb-thread:*current-thread*))
    (reply "ready")
    (loop for request = (take *evaluations*) then (or (apply #'evaluate request) (take *evaluations*)))))
