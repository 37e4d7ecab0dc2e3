;;; Sends replies, and makes the ports that the user's program gets. The protocol is in ../wire.ts.
;;; The files of this folder are the body of one module.

(define requests (current-input-port))
(define replies (current-output-port))

;; A list is an object's keys and values, of which #f is left out.
(define (write-json value out)
  (define (write-each open close items write-item)
    (write-string open out)
    (for ([item items] [index (in-naturals)])
      (unless (zero? index) (write-string "," out))
      (write-item item))
    (write-string close out))
  (define (escape text)
    (string-append "\\u" (substring (number->string (+ #x10000 (char->integer (string-ref text 0))) 16) 1)))
  (cond
    [(string? value) (fprintf out "\"~a\"" (regexp-replace* #rx"[\0-\37\"\\]" value escape))]
    [(number? value) (display value out)]
    [(eq? value #t) (write-string "true" out)]
    [(vector? value) (write-each "[" "]" value (λ (item) (write-json item out)))]
    [else
     (define fields
       (let pairs ([rest value])
         (cond
           [(null? rest) '()]
           [(cadr rest) (cons rest (pairs (cddr rest)))]
           [else (pairs (cddr rest))])))
     (write-each "{" "}" fields (λ (field) (fprintf out "\"~a\":" (car field)) (write-json (cadr field) out)))]))

(define (encode type fields)
  (define out (open-output-bytes))
  (write-string "\u1e" out)
  (write-json (list* 'type type fields) out)
  (newline out)
  (get-output-bytes out))

(define UNFINISHED #px#"(?:[\300-\337]|[\340-\357][\200-\277]?|[\360-\367][\200-\277]{0,2})$")

;; Gives a function from the stream's next bytes, which may end inside a character, to a reply.
(define (output-encoder stream)
  (define held #"")
  (λ (bytes)
    (define all (bytes-append held bytes))
    (define unfinished (regexp-match UNFINISHED all (max 0 (- (bytes-length all) 3))))
    (set! held (if unfinished (car unfinished) #""))
    (define text (bytes->string/utf-8 all #\uFFFD 0 (- (bytes-length all) (bytes-length held))))
    (encode "output" (list 'stream stream 'text text))))

;; A pipe gathers many small writes into one reply, and holds back a program that prints too fast.
(define-values (printed standard-output) (make-pipe 8192 'printed 'stdout))
(define encode-printed (output-encoder "out"))
(define outbox (make-channel))

;; One thread writes, so that neither Stop nor a killed thread cuts a reply short.
(define (send-replies)
  (define next (sync outbox (if (port-closed? standard-output) never-evt printed)))
  (define count (pipe-content-length printed))
  (when (> count 0) (write-bytes (encode-printed (read-bytes count printed)) replies))
  (when (bytes? next) (write-bytes next replies))
  (flush-output replies)
  (send-replies))

(define (reply type . fields)
  (channel-put outbox (encode type fields)))

(define standard-error
  (let ([encode-bytes (output-encoder "err")])
    (define (write-out bytes start end non-block? breakable?)
      ;; Breaks are off in here, and a loop that only prints is hardly ever anywhere else.
      (sync/enable-break (channel-put-evt outbox (encode-bytes (subbytes bytes start end))))
      (- end start))
    (make-output-port 'stderr always-evt write-out void)))

;; Takes a line, or #f for the end of input.
(define give-input void)

;; `system` copies the input to its child on a thread of its own, whether or not the child reads it.
(define (is-copying-to-child?)
  (for/or ([call (continuation-mark-set->context (current-continuation-marks))])
    (and (cdr call) (regexp-match? #rx"private.streams[.]rkt$" (format "~a" (srcloc-source (cdr call)))))))

;; Each evaluation gets one, so that a thread of an earlier one takes none of its input.
(define (fresh-input)
  (define-values (typed typing) (make-pipe))
  (define ended (make-semaphore))
  (define asked? #f)
  (define (give text)
    (if text (write-string text typing) (semaphore-post ended))
    (set! asked? #f))
  (define (read-in bytes)
    (cond
      [(byte-ready? typed) (read-bytes-avail!* bytes typed)]
      [(or (semaphore-try-wait? ended) (not (eq? give-input give)) (is-copying-to-child?)) eof]
      [else
       (unless asked?
         (set! asked? #t)
         (reply "need-input"))
       (wrap-evt (choice-evt typed (semaphore-peek-evt ended)) (λ (_) 0))]))
  (give-input #f)
  (set! give-input give)
  (make-input-port 'stdin read-in #f void))

;; Printing escapes when the room is used up.
(define (bounded print value [room 20000])
  (define out (open-output-bytes))
  (define (text) (bytes->string/utf-8 (get-output-bytes out) #\uFFFD))
  (let/ec return
    (define (write-out bytes start end non-block? breakable?)
      (write-bytes bytes out start (min end (+ start room)))
      (when (> (file-position out) room) (return (string-append (text) "…")))
      (- end start))
    (print value (make-output-port 'bounded always-evt write-out void))
    (text)))
