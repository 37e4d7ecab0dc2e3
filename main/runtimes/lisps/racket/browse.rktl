;;; Lists modules and their names, and completes names.

(define MAX-COMPLETIONS 500)

(define (own-namespaces)
  (cons (cons "user" top-level) (hash->list modules)))

(define (binding-of symbol namespace)
  (identifier-binding (parameterize ([current-namespace namespace]) (namespace-symbol->identifier symbol))))

;; A name's value is given in a box, or as `macro`, or as #f for a name that was only mentioned.
(define (variable-of symbol namespace)
  (with-handlers ([exn:fail:syntax? (λ (_) 'macro)] [exn:fail? (λ (_) #f)])
    (box (namespace-variable-value symbol #t #f namespace))))

;; Gives the module that a name was required from, as the `require` spelled it, or #f if it is defined here.
(define (provider-of symbol namespace)
  (define binding (binding-of symbol namespace))
  (define spelled (and (list? binding) (let-values ([(name _) (module-path-index-split (caddr binding))]) name)))
  (define resolved
    (and spelled (not (symbol? spelled))
         (parameterize ([current-namespace namespace])
           (resolved-module-path-name (module-path-index-resolve (caddr binding))))))
  (cond
    [(symbol? spelled) (symbol->string spelled)]
    [(path? resolved) (and (not (equal? resolved (source-of namespace))) resolved)]
    [else (and spelled (format "~a" spelled))]))

(define (names-in namespace)
  (for/list ([symbol (namespace-mapped-symbols namespace)]
             #:when (symbol-interned? symbol)
             #:unless (regexp-match? #rx"^#%|^lifted[/.]" (symbol->string symbol))
             #:when (or (binding-of symbol namespace) (variable-of symbol namespace)))
    symbol))

;; An entry has a name, where it can be looked up, and the file that defines it if that is the user's.
(struct entry (symbol module namespace own? file))

(define (entry-of symbol name namespace)
  (define provider (provider-of symbol namespace))
  (define path (if provider (and (path? provider) provider) (source-of namespace)))
  (entry symbol (if path (name-of-path path) (or provider name)) namespace (not (string? provider)) path))

;; This is made again after each evaluation, and no more often.
(define index #f)
(define (entries-by-module)
  (unless index
    (define found (make-hash (for/list ([own (own-namespaces)]) (cons (car own) (make-hasheq)))))
    (for* ([own (own-namespaces)] [symbol (names-in (cdr own))])
      (define each (entry-of symbol (car own) (cdr own)))
      (hash-set! (hash-ref! found (entry-module each) make-hasheq) symbol each))
    (set! index found))
  index)

(define (namespaces)
  (for/vector ([(name entries) (entries-by-module)])
    (define sample (for/first ([each (in-hash-values entries)]) each))
    (list 'name name
          'origin (cond
                    [(or (not sample) (entry-own? sample)) "project"]
                    [(regexp-match? #rx"^racket(/|$)" name) "built-in"]
                    [else "library"])
          'file (and sample (entry-file sample) (path->string (entry-file sample)))
          'varCount (hash-count entries))))

;; A function with keywords or a contract is a macro too, so a macro's name is evaluated to find out.
(define (value-of each)
  (define value (variable-of (entry-symbol each) (entry-namespace each)))
  (if (symbol? value)
      (with-handlers ([exn:fail? (λ (_) value)]) (box (eval (entry-symbol each) (entry-namespace each))))
      value))

(define (kind-of value)
  (cond
    [(not value) "unbound"]
    [(symbol? value) "macro"]
    [else (if (procedure? (unbox value)) "function" "value")]))

(define (arglists-of procedure)
  (define arity (procedure-arity procedure))
  (for/vector ([each (if (list? arity) arity (list arity))])
    (define count (if (number? each) each (arity-at-least-value each)))
    (format "~a" (append (build-list count (λ (_) '_)) (if (number? each) '() '(...))))))

(define (summary-of each)
  (define value (value-of each))
  (define name (symbol->string (entry-symbol each)))
  (list 'namespace (entry-module each)
        'name name
        'kind (kind-of value)
        'arglists (if (equal? (kind-of value) "function") (arglists-of (unbox value)) #())
        'preview (and (equal? (kind-of value) "value") (bounded print (unbox value) 200))
        'place (and (entry-own? each) (list 'defines name 'file (and (entry-file each) (path->string (entry-file each)))))))

(define (vars name)
  (for/vector ([each (hash-values (hash-ref (entries-by-module) name make-hasheq))])
    (summary-of each)))

(define (lookup name text)
  (define namespace (namespace-named name))
  (define symbol (string->symbol text))
  (and (memq symbol (names-in namespace)) (summary-of (entry-of symbol (name-of namespace) namespace))))

(define (complete name prefix)
  (define namespace (namespace-named name))
  (define pattern (regexp (string-append "^" (regexp-quote prefix))))
  (define texts (filter (λ (text) (regexp-match? pattern text)) (map symbol->string (names-in namespace))))
  (for/vector ([text (sort texts < #:key string-length)] [_ MAX-COMPLETIONS])
    (list 'text text 'kind (kind-of (or (variable-of (string->symbol text) namespace) (box #f))))))
