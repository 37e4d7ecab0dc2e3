;;; elementary functions
[(Math/log 1.0) (Math/log Math/E) (Math/log10 1e15) (Math/exp 0.0) (Math/pow 10 -2)]
;=> [0.0 1.0 15.0 1.0 0.01]
[(Math/log 0.0) (Math/log -1.0) (Math/exp 710.0) (Math/sin -0.0)]
;=> [##-Inf ##NaN ##Inf -0.0]
[(Math/sin Math/PI) (Math/cos (/ Math/PI 2))]
;=> [1.2246467991473532E-16 6.123233995736766E-17]
[(StrictMath/exp 1.0) (StrictMath/cosh 1.0) (StrictMath/cosh -1.0) (Math/cosh 1.0) (StrictMath/sinh 1.0) (StrictMath/expm1 1.0)]
;=> [2.7182818284590455 1.543080634815244 1.543080634815244 1.543080634815244 1.1752011936438014 1.718281828459045]
(let [xs (range -30.0 30.0 0.0137)] (for [f [#(StrictMath/exp %) #(StrictMath/cosh %)]] (hash (mapv f xs))))
;=> (-412240884 -2053312440)
