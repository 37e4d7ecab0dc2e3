(ns guestbook.app
  "A guest book on the web, which you change while it runs."
  (:require [guestbook.db :as db]
            [guestbook.web :as web]))

;; 1. Press F5 to load this file. Then press Alt+Enter in each step below.

(defn handler [{:keys [request-method uri] :as request}]
  (case [request-method uri]
    [:get "/"] (web/page "Hello, guests" (db/messages))
    [:get "/messages"] (web/json (db/messages-as-json))
    [:post "/"] (do (db/add-message! (web/form-field request "text"))
                    (web/redirect "/"))
    web/not-found))

(comment
  ;; 2. Start the server. You can open its address in a browser too.
  (web/start! #'handler)

  ;; 3. Request the page.
  (slurp (web/address "/"))

  ;; 4. Change "Hello, guests" above, and press Alt+Enter there.
  ;;    Then repeat step 3. The server needs no restart.

  ;; 5. Write to the SQLite file guestbook.db, and request the JSON.
  (db/add-message! "Greetings from the REPL")
  (slurp (web/address "/messages"))

  ;; 6. Stop the server. The messages stay in the file.
  (web/stop!))
