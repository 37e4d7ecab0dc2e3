;;; One thread evaluates. The main one reads the requests, so Stop and queries never wait.

(define evaluations (make-channel))
(define running? #f)
(define memory-at-start 0)

(define (evaluate-each)
  (define request (channel-get evaluations))
  (current-input-port (fresh-input))
  (define outcome (apply evaluate request))
  (set! running? #f)
  ;; A Stop that came too late must not hit the next evaluation.
  (with-handlers ([exn:break? void]) (parameterize-break #t (void)))
  (set! index #f)
  (apply reply (car outcome) 'namespace (name-of repl-namespace) (cdr outcome))
  (evaluate-each))

;; Racket's stack grows without end, so a runaway recursion would take all of the machine's memory.
(define MAX-GROWTH (* 512 1024 1024))
(define ENDED "The evaluation took more than 512 MB of memory, or killed its own thread. Is a recursion endless?")

(define evaluator #f)
(define (keep-evaluator)
  (set! evaluator (parameterize ([current-custodian (make-custodian)]) (parameterize-break #f (thread evaluate-each))))
  (let watch ()
    (unless (sync/timeout 0.25 evaluator)
      (when (and running? (> (- (current-memory-use) memory-at-start) MAX-GROWTH)) (kill-thread evaluator))
      (watch)))
  (when running?
    (set! running? #f)
    (reply "failed" 'namespace (name-of repl-namespace)
           'failure (list 'className "ended" 'message ENDED 'frames (frames-of #f))))
  (set! evaluator #f)
  (collect-garbage)
  (keep-evaluator))

(define (answer query arguments)
  (thread (λ ()
            (with-handlers ([exn:fail? (λ (error) (reply "answer" 'error (exn-message error)))])
              (reply "answer" 'answer (apply query arguments))))))

(define (serve)
  (define request (read requests))
  (when (eof-object? request) (exit))
  (case (car request)
    [("evaluate")
     (set!-values (running? memory-at-start) (values #t (current-memory-use)))
     (channel-put evaluations (cdr request))]
    [("input") (give-input (cadr request))]
    [("end-input") (give-input #f)]
    [("interrupt") (when running? (break-thread evaluator))]
    [("namespaces") (answer namespaces (cdr request))]
    [("vars") (answer vars (cdr request))]
    [("complete") (answer complete (cdr request))]
    [("lookup") (answer lookup (cdr request))])
  (serve))

(current-output-port standard-output)
(current-error-port standard-error)
(exit-handler
 (let ([exit (exit-handler)])
   (λ (code)
     ;; The first is taken after the output, and the second once that is written.
     (for ([_ 2]) (channel-put outbox #""))
     (exit code))))
(current-compile (traced (current-compile)))
(compile-enforce-module-constants #f)
(error-print-source-location #f)
;; The context of an error ends where this helper's own frames begin.
(error-display-handler
 (let ([show (error-display-handler)])
   (λ (message raised)
     (define text (open-output-string))
     (parameterize ([current-error-port text]) (show message raised))
     (write-string (regexp-replace #px"(?:  context\\.{3}:\n)?(?m:^)   lambent:\\d.*$" (get-output-string text) "")
                   (current-error-port)))))
(void (thread send-replies) (thread keep-evaluator))
(reply "ready" 'manuals (list->vector (map path->string ((from-home 'setup/dirs 'get-doc-search-dirs)))))
(serve)
