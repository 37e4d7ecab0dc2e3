;;;; Sends replies, and makes the streams that the user's program gets. The protocol is in ../wire.ts.
(defpackage :lambent (:use :cl :sb-gray))
(in-package :lambent)

#-sb-thread (error "Lambent needs an SBCL that was built with threads.")

(defvar *replies* (sb-sys:make-fd-stream 1 :output t :external-format '(:utf-8 :replacement #\?)))
(defvar *reply-lock* (sb-thread:make-mutex))

(defmacro exclusively (&body body)
  "Keeps other threads out, and makes Stop wait."
  `(sb-sys:without-interrupts (sb-thread:with-recursive-lock (*reply-lock*) ,@body)))

(defun write-json (value out)
  "A list is an object's keys and values, of which NIL is left out."
  (etypecase value
    (string (write-char #\" out)
            (loop for char across value
                  do (if (or (char< char #\Space) (char= char #\") (char= char #\\))
                         (format out "\\u~4,'0X" (char-code char))
                         (write-char char out)))
            (write-char #\" out))
    (integer (format out "~D" value))
    ((eql t) (write-string "true" out))
    (vector (write-char #\[ out)
            (loop for item across value for separator = "" then ","
                  do (write-string separator out) (write-json item out))
            (write-char #\] out))
    (list (write-char #\{ out)
          (loop with separator = "" for (key item) on value by #'cddr
                when item do (format out "~A\"~A\":" separator key) (write-json item out) (setf separator ","))
          (write-char #\} out))))

(defun reply (type &rest fields)
  (let ((json (with-output-to-string (out) (write-json (list* "type" type fields) out))))
    (exclusively
      (write-char (code-char #x1e) *replies*)
      (write-line json *replies*)
      (finish-output *replies*))))

(defconstant +buffer-length+ 4096)

(defclass output (fundamental-character-output-stream)
  ((name :initarg :name)
   (buffer :initform (make-array +buffer-length+ :element-type 'character :fill-pointer 0))
   (octets :initform '() :documentation "These bytes start a character, the last one first.")
   (column :initform 0 :reader stream-line-column)))

(defmethod stream-force-output ((stream output))
  (with-slots (name buffer) stream
    (exclusively
      (when (plusp (length buffer))
        (reply "output" "stream" name "text" buffer)
        (setf (fill-pointer buffer) 0)))))

(defmethod stream-finish-output ((stream output))
  (stream-force-output stream))

(defmethod stream-write-char ((stream output) char)
  (with-slots (buffer column) stream
    (exclusively
      (vector-push char buffer)
      (setf column (if (char= char #\Newline) 0 (1+ column)))
      (when (or (zerop column) (= (length buffer) +buffer-length+))
        (stream-force-output stream))))
  char)

(defmethod stream-write-byte ((stream output) byte)
  (with-slots (octets) stream
    (push byte octets)
    (let ((lead (car (last octets))))
      (when (>= (length octets) (cond ((< lead #xC0) 1) ((< lead #xE0) 2) ((< lead #xF0) 3) (t 4)))
        (write-string (sb-ext:octets-to-string (coerce (reverse (shiftf octets '())) '(vector (unsigned-byte 8)))
                                               :external-format '(:utf-8 :replacement #\?))
                      stream))))
  byte)

(defmethod stream-write-sequence ((stream output) sequence &optional (start 0) end)
  (map nil (lambda (item) (if (characterp item) (write-char item stream) (write-byte item stream)))
       (subseq sequence start end))
  sequence)

;; Gray streams have no generic function for this.
(sb-int:encapsulate 'stream-external-format 'lambent
                    (lambda (original stream)
                      (loop while (typep stream 'synonym-stream) do (setf stream (symbol-value (synonym-stream-symbol stream))))
                      (if (typep stream 'output) :utf-8 (funcall original stream))))

(defvar *out* (make-instance 'output :name "out"))
(defvar *err* (make-instance 'output :name "err"))

(defun flush-output ()
  (force-output *out*)
  (force-output *err*))

;;; A mailbox holds one message at a time, from the thread that reads requests.
(defun make-mailbox () (list (sb-thread:make-semaphore)))

(defun post (mailbox message)
  (setf (cdr mailbox) message)
  (sb-thread:signal-semaphore (car mailbox)))

(defun take (mailbox)
  (sb-thread:wait-on-semaphore (car mailbox))
  (cdr mailbox))

(defvar *lines* (make-mailbox))
(defvar *unread* '() "The program has yet to read these characters of input.")

(defclass input (fundamental-character-input-stream) ())

(defmethod stream-read-char ((stream input))
  (unless *unread*
    (flush-output)
    (reply "need-input")
    (setf *unread* (coerce (take *lines*) 'list)))
  (or (pop *unread*) :eof))

(defmethod stream-unread-char ((stream input) char) (push char *unread*) nil)
(defmethod stream-line-column ((stream input)) nil)
(defmethod stream-listen ((stream input)) (consp *unread*))
(defmethod stream-read-char-no-hang ((stream input)) (pop *unread*))
(defmethod stream-clear-input ((stream input)) (setf *unread* '()))

;;; Printing ends by a throw when the room is used up, so no value takes long to print.
(defclass limited (fundamental-character-output-stream)
  ((text :initarg :text) (column :initform 0 :reader stream-line-column)))

(defmethod stream-write-char ((stream limited) char)
  (with-slots (text column) stream
    (setf column (if (char= char #\Newline) 0 (1+ column)))
    (unless (vector-push char text) (throw stream nil)))
  char)

(defun bounded (print value &optional (room 20000))
  (let* ((text (make-array room :element-type 'character :fill-pointer 0))
         (stream (make-instance 'limited :text text))
         (*print-length* (or *print-length* 1000))
         (*print-level* (or *print-level* 50))
         (*print-readably* nil))
    (if (catch stream (funcall print value stream) t)
        (copy-seq text)
        (concatenate 'string text "..."))))
