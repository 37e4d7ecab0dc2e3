;;; Evaluates code, and finds the places that an error passed through.

(require syntax/modread)
(define-namespace-anchor anchor)
(define home (namespace-anchor->empty-namespace anchor))
(define folder (current-directory))

(define (from-home module name)
  (parameterize ([current-namespace home]) (dynamic-require module name)))

;; A minimal Racket has no errortrace, and then blames whole top-level forms.
(define-values (annotate trace-key)
  (with-handlers ([exn:fail? (λ (_) (values #f #f))])
    (values (from-home 'errortrace/errortrace-lib 'errortrace-annotate)
            (from-home 'errortrace/errortrace-key 'errortrace-key))))

;; These keep their instances from one load to the next. The GUI can be started only once.
(define (fresh-namespace before)
  (define namespace (make-base-empty-namespace))
  (for ([module '(racket racket/enter errortrace/errortrace-key racket/gui/base)])
    (when (parameterize ([current-namespace before]) (with-handlers ([exn:fail? (λ (_) #f)]) (module-declared? module)))
      (parameterize ([current-namespace before]) (dynamic-require module #f))
      (namespace-attach-module before module namespace)))
  (parameterize ([current-namespace namespace]) (namespace-require 'racket/base))
  namespace)

(define top-level
  (let ([namespace (begin (from-home 'racket #f) (fresh-namespace home))])
    (parameterize ([current-namespace namespace])
      (namespace-require 'racket)
      (namespace-require 'racket/enter))
    namespace))
(define latest top-level)
(define repl-namespace top-level)

;; This has the inside of each module that was loaded, by its name.
(define modules (make-hash))

(define (name-of-path path)
  (define-values (name prefix) (values (path->string path) (path->string folder)))
  (if (regexp-match? (string-append "^" (regexp-quote prefix)) name) (substring name (string-length prefix)) name))

(define sources (make-weak-hasheq))
(define (source-of namespace)
  (define (find) (variable-reference->module-source (eval-syntax (quote-syntax (#%variable-reference)) namespace)))
  (define source (hash-ref! sources namespace find))
  (and (path? source) source))

(define (name-of namespace)
  (or (for/first ([(name inside) modules] #:when (eq? inside namespace)) name) "user"))

(define (namespace-named name)
  (hash-ref modules (name-of-path (string->path (if (equal? name "") "user" name))) top-level))

(define (open-code code offset)
  (define in (open-input-string code))
  (port-count-lines! in)
  (set-port-next-location! in 1 0 (add1 offset))
  in)

(define (place-at source position span)
  (and position
       (list 'file (and (path? source) (path->string source))
             'start (sub1 position)
             'end (and span (+ position span -1)))))

(define place #f)

(define (frames-of raised)
  (define marks
    (if (and trace-key (exn? raised)) (continuation-mark-set->list (exn-continuation-marks raised) trace-key) '()))
  (define located
    (for/list ([at (if (exn:srclocs? raised) ((exn:srclocs-accessor raised) raised) '())] #:when at)
      (list 'place (place-at (srcloc-source at) (srcloc-position at) (srcloc-span at)))))
  (define traced
    (for/list ([mark marks] [_ 100] #:when (and (list? mark) (= (length mark) 6)))
      (define-values (datum source line column position span) (apply values mark))
      (list 'name (bounded write datum 40) 'place (place-at source position span))))
  (for/vector ([frame (append located traced (list (list 'place place)))] #:when (cadr (memq 'place frame)))
    frame))

(define (failure-of raised)
  (define type (and (exn? raised) (symbol->string (vector-ref (struct->vector raised) 0))))
  (list 'className (if type (regexp-replace #rx"^struct:" type "") "raise")
        'message (if type
                     (bounded display (exn-message raised) 2000)
                     (string-append "uncaught exception: " (bounded print raised 2000)))
        'isUnreadable (exn:fail:read? raised)
        'frames (frames-of raised)))

(define (report values [at #f])
  (define texts (for/list ([value values]) (bounded print value)))
  (reply "value" 'place at 'text (apply string-append (cdr (apply append (map (λ (text) (list ", " text)) texts))))))

(define (shown values) (filter (λ (value) (not (void? value))) values))

;; A definition has no value, so the editor shows that of its name.
(define (defined-values form)
  (define datum (syntax->datum form))
  (define name
    (and (list? datum) (> (length datum) 2) (eq? (car datum) 'define)
         (let head ([target (cadr datum)]) (if (pair? target) (head (car target)) target))))
  (list (if (symbol? name) (with-handlers ([exn:fail? void]) (eval name)) (void))))

(define (run-form form)
  (define whole (namespace-syntax-introduce (datum->syntax #f (cons '#%top-interaction form) form)))
  (call-with-values (λ () (call-with-continuation-prompt (λ () (eval-syntax whole)))) list))

(define (run-forms mode source offset code)
  (define in (open-code code offset))
  (let next ([last #f])
    (define form (parameterize ([read-accept-reader #t]) (read-syntax source in)))
    (cond
      [(eof-object? form) (when (and last (equal? mode "load")) (report last))]
      [else
       (set! place (place-at source (syntax-position form) (syntax-span form)))
       (define values (run-form form))
       (define result (if (null? (shown values)) (defined-values form) values))
       (when (or (equal? mode "editor") (and (equal? mode "repl") (pair? (shown values)))) (report result))
       (next result)])))

;; Has each of a module's forms passed to `note` before it runs. Only Racket's own languages are sure to allow that.
(define (announcing whole note)
  (syntax-case whole ()
    [(head name language (start form ...))
     (and (eq? (syntax-e #'start) '#%module-begin)
          (memq (syntax-e #'language) '(racket racket/base racket/gui racket/gui/base)))
     (let ([body (for*/list ([each (syntax->list #'(form ...))]
                             [part (list `(define-values () (',(λ () (note each)))) each)])
                   part)])
       (datum->syntax whole (list #'head #'name #'language (cons #'start body)) whole whole))]
    [_ whole]))

;; As DrRacket's Run does, this starts afresh: the module's old definitions go, and what it requires is loaded again.
(define (load-module path offset code)
  (define-values (last last-at running) (values #f #f #f))
  (define submodules (make-hasheq))
  (define (note-form form)
    (set! running (place-at path (syntax-position form) (syntax-span form)))
    (syntax-case form () [(head name . _) (memq (syntax-e #'head) '(module module* module+))
                                          (hash-set! submodules (syntax-e #'name) running)]
                         [_ (void)])
    (values))
  (define print-value (current-print))
  (define (note-value value)
    (unless (void? value) (set!-values (last last-at) (values (list value) running)))
    (print-value value))
  (set! latest (fresh-namespace latest))
  (parameterize ([current-namespace latest])
    (define form (with-module-reading-parameterization (λ () (read-syntax path (open-code code offset)))))
    (parameterize ([current-module-declare-name (make-resolved-module-path path)])
      (eval (check-module-form (announcing form note-form) 'ignored path)))
    (parameterize ([current-print note-value])
      (dynamic-require path #f)
      (for ([name '(test main)] #:when (module-declared? `(submod ,path ,name)))
        (set! running (hash-ref submodules name #f))
        (dynamic-require `(submod ,path ,name) #f)))
    (define inside (module->namespace path))
    (define before (hash-ref modules (name-of-path path) #f))
    (when (eq? before repl-namespace) (set! repl-namespace inside))
    (hash-set! modules (name-of-path path) inside)
    (values inside last last-at)))

(define (is-module? code)
  (or (regexp-match? #px"(?m:^#(?:lang |reader|![a-z]))" code) (regexp-match? #px"^(?:\\s|;[^\n]*)*\\(module\\s" code)))

;; A language has no reader for single forms, so only the usual extension of the syntax is known here.
(define (readtable-for setup)
  (if (regexp-match? #px"^#(?:lang |!)at-exp\\s" setup)
      ((from-home 'scribble/reader 'make-at-readtable))
      (current-readtable)))

(define (run mode namespace file offset code setup)
  (define path (and (not (equal? file "")) (simplify-path (path->complete-path file folder) #f)))
  (parameterize ([current-load-relative-directory (and path (let-values ([(base name _) (split-path path)]) base))])
    (cond
      [(equal? mode "repl")
       (parameterize ([current-namespace repl-namespace])
         (run-forms mode 'repl offset code)
         (enter! (current-namespace)))]
      [(and path (equal? mode "load") (is-module? code))
       (define-values (inside last at) (load-module path offset code))
       (set! repl-namespace inside)
       (when last (report last at))]
      [else
       (when (and path (is-module? setup) (not (hash-ref modules (name-of-path path) #f)))
         (load-module path 0 (string-append setup "\n")))
       (when (equal? mode "load") (set! repl-namespace top-level))
       (parameterize ([current-namespace (namespace-named namespace)] [current-readtable (readtable-for setup)])
         (run-forms mode path offset code))])))

(define (enter! namespace)
  (unless (eq? namespace repl-namespace)
    (define path (source-of namespace))
    (when path (hash-set! modules (name-of-path path) namespace))
    (set! repl-namespace namespace)))

(define (traced compile)
  (λ (form immediate?)
    (define is-source? (and annotate (syntax? form) (not (compiled-expression? (syntax-e form)))))
    (compile (if (and is-source? (zero? (namespace-base-phase))) (annotate form) form) immediate?)))

;; Gives the outcome's type and fields.
(define (evaluate mode namespace file offset code setup)
  (set! place #f)
  (with-handlers ([exn:break? (λ (_) '("interrupted"))]
                  [(λ (_) #t) (λ (raised) (list "failed" 'failure (failure-of raised)))])
    (parameterize-break #t
      (run mode namespace file offset code setup))
    '("done")))
