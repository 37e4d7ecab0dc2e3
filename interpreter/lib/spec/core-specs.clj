(ns clojure.core.specs.alpha
  "Specs of the syntax of let, fn, defn and ns, with which a macro can take such forms apart."
  (:require [clojure.spec.alpha :as s]))

(defn- vector-of [spec] (s/and vector? spec))
(defn- quotable [spec] (s/or :spec spec, :quoted-spec (s/cat :quote #{'quote}, :spec spec)))

;;; Destructuring

(s/def ::local-name (s/and simple-symbol? #(not= '& %)))
(s/def ::binding-form (s/or :local-symbol ::local-name, :seq-destructure ::seq-binding-form, :map-destructure ::map-binding-form))

(s/def ::seq-binding-form
  (vector-of (s/cat :forms (s/* ::binding-form)
                    :rest-forms (s/? (s/cat :ampersand #{'&}, :form ::binding-form))
                    :as-form (s/? (s/cat :as #{:as}, :as-sym ::local-name)))))

(s/def ::keys (s/coll-of ident? :kind vector?))
(s/def ::syms (s/coll-of symbol? :kind vector?))
(s/def ::strs (s/coll-of simple-symbol? :kind vector?))
(s/def ::or (s/map-of simple-symbol? any?))
(s/def ::as ::local-name)
(s/def ::map-special-binding (s/keys :opt-un [::as ::or ::keys ::syms ::strs]))
(s/def ::map-binding (s/tuple ::binding-form any?))
(s/def ::ns-keys (s/tuple #(and (qualified-keyword? %) (#{"keys" "syms"} (name %))) (s/coll-of simple-symbol? :kind vector?)))

(s/def ::map-bindings
  (s/every (s/or :map-binding ::map-binding
                 :qualified-keys-or-syms ::ns-keys
                 :special-binding (s/tuple #{:as :or :keys :syms :strs} any?))
           :kind map?))

(s/def ::map-binding-form (s/merge ::map-bindings ::map-special-binding))

(defn even-number-of-forms? "Whether the forms come in pairs." [forms] (even? (count forms)))

(s/def ::binding (s/cat :form ::binding-form, :init-expr any?))
(s/def ::bindings (s/and vector? even-number-of-forms? (s/* ::binding)))

(s/fdef clojure.core/let :args (s/cat :bindings ::bindings, :body (s/* any?)))
(s/fdef clojure.core/if-let :args (s/cat :bindings (vector-of ::binding), :then any?, :else (s/? any?)))
(s/fdef clojure.core/when-let :args (s/cat :bindings (vector-of ::binding), :body (s/* any?)))

;;; Functions

(s/def ::param-list
  (vector-of (s/cat :params (s/* ::binding-form), :var-params (s/? (s/cat :ampersand #{'&}, :var-form ::binding-form)))))

(s/def ::params+body
  (s/cat :params ::param-list, :body (s/alt :prepost+body (s/cat :prepost map?, :body (s/+ any?)), :body (s/* any?))))

(s/def ::defn-args
  (s/cat :fn-name simple-symbol?, :docstring (s/? string?), :meta (s/? map?)
         :fn-tail (s/alt :arity-1 ::params+body, :arity-n (s/cat :bodies (s/+ (s/spec ::params+body)), :attr-map (s/? map?)))))

(s/fdef clojure.core/defn :args ::defn-args)
(s/fdef clojure.core/defn- :args ::defn-args)

(s/fdef clojure.core/fn
  :args (s/cat :fn-name (s/? simple-symbol?), :fn-tail (s/alt :arity-1 ::params+body, :arity-n (s/+ (s/spec ::params+body)))))

;;; Namespaces

(s/def ::exclude (s/coll-of simple-symbol?))
(s/def ::only (s/coll-of simple-symbol?))
(s/def ::rename (s/map-of simple-symbol? simple-symbol?))
(s/def ::filters (s/keys* :opt-un [::exclude ::only ::rename]))
(s/def ::refer (s/or :all #{:all}, :syms (s/coll-of simple-symbol?)))
(s/def ::as-alias ::local-name)

(defn- library-with [options] (s/alt :lib simple-symbol?, :lib+opts (s/spec (s/cat :lib simple-symbol?, :options options))))
(defn- prefixed [library] (s/spec (s/cat :prefix simple-symbol?, :libspecs (s/+ library))))
(defn- loadable [library prefix-list] (s/+ (s/alt :libspec library, :prefix-list prefix-list, :flag #{:reload :reload-all :verbose})))

(s/def ::libspec (library-with (s/keys* :opt-un [::as ::refer ::as-alias])))
(s/def ::use-libspec (library-with ::filters))
(s/def ::prefix-list (prefixed ::libspec))
(s/def ::use-prefix-list (prefixed ::use-libspec))
(s/def ::package-list (s/spec (s/cat :package simple-symbol?, :classes (s/* simple-symbol?))))
(s/def ::import-list (s/* (s/alt :class simple-symbol?, :package-list ::package-list)))
(s/def ::quotable-import-list (s/* (s/alt :class (quotable simple-symbol?), :package-list (quotable ::package-list))))

(s/def ::class-ident (s/or :class simple-symbol?, :class-name string?))
(s/def ::signature (s/coll-of ::class-ident :kind vector?))
(s/def ::method (vector-of (s/cat :method-name simple-symbol?, :param-types ::signature, :return-type ::class-ident)))
(s/def ::methods (s/coll-of ::method :kind vector?))
(s/def ::constructors (s/map-of ::signature ::signature))
(s/def ::implements (s/coll-of simple-symbol? :kind vector?))
(s/def ::name simple-symbol?)
(s/def ::extends simple-symbol?)
(s/def ::factory simple-symbol?)
(s/def ::state simple-symbol?)
(s/def ::impl-ns simple-symbol?)
(s/def ::get simple-symbol?)
(s/def ::set simple-symbol?)
(s/def ::init symbol?)
(s/def ::post-init symbol?)
(s/def ::main boolean?)
(s/def ::load-impl-ns boolean?)
(s/def ::prefix string?)
(s/def ::expose (s/keys :opt-un [::get ::set]))
(s/def ::exposes (s/map-of simple-symbol? ::expose))

(s/def ::ns-refer-clojure (s/spec (s/cat :clause #{:refer-clojure}, :refer-filters ::filters)))
(s/def ::ns-require (s/spec (s/cat :clause #{:require}, :body (loadable ::libspec ::prefix-list))))
(s/def ::ns-use (s/spec (s/cat :clause #{:use}, :libs (loadable ::use-libspec ::use-prefix-list))))
(s/def ::ns-import (s/spec (s/cat :clause #{:import}, :classes ::import-list)))
(s/def ::ns-refer (s/spec (s/cat :clause #{:refer}, :lib simple-symbol?, :refer-filters ::filters)))
(s/def ::ns-load (s/spec (s/cat :clause #{:load}, :libs (s/* string?))))

(s/def ::ns-gen-class
  (s/spec (s/cat :clause #{:gen-class}
                 :options (s/keys* :opt-un [::name ::extends ::implements ::init ::constructors ::post-init ::methods ::main
                                            ::factory ::state ::exposes ::prefix ::impl-ns ::load-impl-ns]))))

(s/def ::ns-clauses
  (s/* (s/alt :refer-clojure ::ns-refer-clojure, :require ::ns-require, :import ::ns-import, :use ::ns-use
              :refer ::ns-refer, :load ::ns-load, :gen-class ::ns-gen-class)))

(s/def ::ns-form (s/cat :ns-name simple-symbol?, :docstring (s/? string?), :attr-map (s/? map?), :ns-clauses ::ns-clauses))

(defn- filter-option [option value] (s/cat :op (quotable #{option}), :arg (quotable value)))

(s/fdef clojure.core/ns :args ::ns-form)
(s/fdef clojure.core/import :args ::quotable-import-list)

(s/fdef clojure.core/refer-clojure
  :args (s/* (s/alt :exclude (filter-option :exclude ::exclude)
                    :only (filter-option :only ::only)
                    :rename (filter-option :rename ::rename))))
