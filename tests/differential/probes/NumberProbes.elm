module NumberProbes exposing (probes)

import Bitwise
import Dict
import Probe exposing (..)
import Set


probes : List Probe
probes =
    arithmetic ++ floating ++ bits ++ ordering ++ logic


arithmetic : List Probe
arithmetic =
    let
        overflows operator ( a, b ) =
            not (isInfinite a || isInfinite b) && isInfinite (operator a b)

        number name operator inFloats =
            except name (when Overflow (overflows inFloats)) (pairs floats floats) (both operator >> roughly)

        isLargePower ( a, b ) =
            List.all (\x -> not (isInfinite x) && toFloat (floor x) == x) [ a, b ] && b * logBase 2 (abs a) > 52

        whole name operator =
            probe name (pairs ints ints) (both operator >> toFloat >> exactly)

        rounding name function =
            probe name moreFloats (function >> toFloat >> exactly)
    in
    [ number "Basics.add" (+) (\a b -> 1.0 * a + b)
    , number "Basics.sub" (-) (\a b -> 1.0 * a - b)
    , number "Basics.mul" (*) (\a b -> 1.0 * a * b)
    , except "Basics.pow" (when LargePower isLargePower) (pairs floats floats) (both (^) >> roughly)
    , probe "Basics.fdiv" (pairs floats floats) (both (/) >> exactly)
    , whole "Basics.idiv" (//)
    , whole "Basics.modBy" modBy
    , whole "Basics.remainderBy" remainderBy
    , rounding "Basics.round" round
    , rounding "Basics.floor" floor
    , rounding "Basics.ceiling" ceiling
    , rounding "Basics.truncate" truncate
    , probe "Basics.toFloat" ints (toFloat >> exactly)
    , probe "Basics.negate" floats (negate >> exactly)
    , probe "Basics.abs" floats (abs >> exactly)
    , probe "Basics.clamp" (triples [ 0, 3, nan ] [ -0.0, 1, nan ] floats) (\( low, high, x ) -> exactly (clamp low high x))
    , probe "Basics.isNaN" floats isNaN
    , probe "Basics.isInfinite" floats isInfinite
    ]


floating : List Probe
floating =
    let
        unary name function =
            probe name moreFloats (function >> roughly)

        polar name function =
            except name (when Overflow (\( x, y ) -> x > 1.0e300 || y > 1.0e300)) (pairs floats floats) <|
                function >> Tuple.mapBoth roughly roughly
    in
    [ unary "Basics.sqrt" sqrt
    , unary "Basics.sin" sin
    , unary "Basics.cos" cos
    , unary "Basics.tan" tan
    , unary "Basics.asin" asin
    , unary "Basics.acos" acos
    , unary "Basics.atan" atan
    , probe "Basics.degrees" moreFloats (degrees >> exactly)
    , probe "Basics.radians" moreFloats (radians >> exactly)
    , probe "Basics.turns" moreFloats (turns >> exactly)
    , probe "Basics.atan2" (pairs floats floats) (both atan2 >> roughly)
    , probe "Basics.logBase" (pairs floats floats) (both logBase >> roughly)
    , polar "Basics.toPolar" toPolar
    , polar "Basics.fromPolar" fromPolar
    , probe "Basics.pi" [ () ] (\_ -> pi)
    , probe "Basics.e" [ () ] (\_ -> e)
    ]


bits : List Probe
bits =
    let
        binary name function =
            probe name (pairs ([ 0, 5, 31, 33, -1, 1 + half, 4294967299 ] ++ endlessInts) ints) (both function)
    in
    [ binary "Bitwise.and" Bitwise.and
    , binary "Bitwise.or" Bitwise.or
    , binary "Bitwise.xor" Bitwise.xor
    , binary "Bitwise.shiftLeftBy" Bitwise.shiftLeftBy
    , binary "Bitwise.shiftRightBy" Bitwise.shiftRightBy
    , binary "Bitwise.shiftRightZfBy" Bitwise.shiftRightZfBy
    , probe "Bitwise.complement" ints Bitwise.complement
    ]


ordering : List Probe
ordering =
    let
        numbers =
            [ 0, -0.0, 1, nan, 1 / 0 ]

        structures =
            pairs [ [], [ 0 ], [ nan ], [ 0, 1 ], [ 1, nan ] ] [ "\u{FF5E}", "😀" ]

        holdsNaN ( list, _ ) =
            List.any isNaN list

        relation name onNumbers onStructures =
            [ probe name (pairs numbers numbers) (both onNumbers)
            , probe name (pairs structures structures) (both onStructures)
            ]

        equality name onNumbers onStructures =
            [ probe name (pairs numbers numbers) (both onNumbers)
            , except name (when Sharing (\( a, b ) -> holdsNaN a && holdsNaN b)) (pairs structures structures) (both onStructures)
            ]
    in
    List.concat
        [ relation "Basics.lt" (<) (<)
        , relation "Basics.le" (<=) (<=)
        , relation "Basics.gt" (>) (>)
        , relation "Basics.ge" (>=) (>=)
        , relation "Basics.compare" compare compare
        , relation "Basics.min" (\a b -> exactly (min a b)) min
        , relation "Basics.max" (\a b -> exactly (max a b)) max
        , equality "Basics.eq" (==) (==)
        , equality "Basics.neq" (/=) (/=)
        , [ probe "Basics.eq" lists (\list -> Set.fromList list == Set.fromList (List.reverse list))
          , probe "Basics.eq" (pairs lists shortLists) (\( a, b ) -> Dict.fromList (pairs a [ 0 ]) == Dict.fromList (pairs b [ 0 ]))
          , except "Basics.eq" (\_ -> Just Sharing) (pairs [ not ] [ not, identity ]) (both (==))
          , probe "Basics.gt" numbers (\x -> [ x > 0, x >= 0, 0 > x, x == 0, x /= 0, x == 0.0 ])
          ]
        ]


logic : List Probe
logic =
    let
        truths =
            pairs [ True, False ] [ True, False ]
    in
    [ probe "Basics.not" [ True, False ] not
    , probe "Basics.and" truths (both (&&))
    , probe "Basics.or" truths (both (||))
    , probe "Basics.xor" truths (both xor)
    , probe "Basics.append" (pairs shortLists shortLists) (both (++))
    , probe "Basics.append" (pairs [ "", "a" ] [ "", "b" ]) (both (++))
    , probe "Basics.identity" [ 1 ] identity
    , probe "Basics.always" [ ( 1, 2 ) ] (both always)
    , probe "Basics.apL" [ ( negate, 1 ) ] (both (<|))
    , probe "Basics.apR" [ ( 1, negate ) ] (both (|>))
    , traced "Basics.composeL" [ 1 ] (\note -> noting note negate << noting note ((+) 2))
    , traced "Basics.composeR" [ 1 ] (\note -> noting note negate >> noting note ((+) 2))
    ]
