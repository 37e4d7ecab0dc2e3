;;; elementary functions
[(Math/log 1.0) (Math/log Math/E) (Math/log10 1e15) (Math/exp 0.0) (Math/pow 10 -2)]
;=> [0.0 1.0 15.0 1.0 0.01]
[(Math/log 0.0) (Math/log -1.0) (Math/exp 710.0) (Math/sin -0.0)]
;=> [##-Inf ##NaN ##Inf -0.0]
[(Math/sin Math/PI) (Math/cos (/ Math/PI 2))]
;=> [1.2246467991473532E-16 6.123233995736766E-17]
