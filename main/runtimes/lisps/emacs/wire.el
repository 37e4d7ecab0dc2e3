;;; Sends replies, and carries the input and output of the user's program. The protocol is in ../wire.ts.

(defvar lambent--connection nil)
(defvar lambent--received nil "These pieces of the requests have yet to be read, the last one first.")

(defun lambent--connect (port token)
  "Requests come over a socket, since Emacs's own code reads standard input, and runs no timer while it does."
  (setq lambent--connection
        (make-network-process :name "Lambent" :host "127.0.0.1" :service port :coding 'binary :noquery t
                              :filter (lambda (_ text) (push text lambent--received))))
  (process-send-string lambent--connection token))

(defun lambent--read-request ()
  (while (not (seq-some (lambda (text) (string-search "\n" text)) lambent--received))
    (unless (process-live-p lambent--connection) (kill-emacs))
    (accept-process-output lambent--connection 0.1)
    (lambent--flush))
  (let* ((text (apply #'concat (nreverse lambent--received)))
         (end (string-search "\n" text)))
    (setq lambent--received (list (substring text (1+ end))))
    (read (substring text 0 end))))

(defun lambent--object (&rest fields)
  "Gives FIELDS without the keys whose value is nil."
  (let (kept)
    (while fields
      (let ((key (pop fields)) (value (pop fields)))
        (when value (push (cons key value) kept))))
    kept))

(defun lambent--reply (type &rest fields)
  (let* ((object (apply #'lambent--object 'type type fields))
         ;; The quick encoder is an option of the build, and refuses raw bytes.
         (json (condition-case nil (json-serialize object)
                 (error (require 'json) (json-encode object)))))
    (send-string-to-terminal
     (concat "\x1e" (if (multibyte-string-p json) (encode-coding-string json 'utf-8-unix t) json) "\n"))))

(defvar lambent--printed nil "These characters have yet to be sent, the last one first.")
(defvar lambent--printed-count 0)

(defun lambent--flush ()
  (when lambent--printed
    (let ((text (concat (nreverse lambent--printed))))
      (setq lambent--printed nil lambent--printed-count 0)
      (lambent--reply "output" 'stream "out" 'text text))))

(defun lambent--print (char)
  (push char lambent--printed)
  (when (or (eq char ?\n) (> (setq lambent--printed-count (1+ lambent--printed-count)) 4096))
    (lambent--flush)))

(defun lambent--message (format &rest arguments)
  "Stands in for `message', whose own pipe would not keep its order among the replies."
  (let ((text (and format (apply #'format-message format arguments))))
    (when (and text (not inhibit-message))
      (lambent--flush)
      (lambent--reply "output" 'stream "err" 'text (concat text "\n")))
    text))

(defun lambent--bounded (print value &optional room)
  "Printing ends by a throw when the ROOM is used up, so no value takes long to print."
  (let ((print-length (or print-length 1000))
        (print-level (or print-level 50))
        (room (or room 20000))
        (chars nil))
    (catch 'lambent--full
      (funcall print value
               (lambda (char)
                 (push char chars)
                 (when (< (setq room (1- room)) 0)
                   (push ?… chars)
                   (throw 'lambent--full nil)))))
    (concat (nreverse chars))))
