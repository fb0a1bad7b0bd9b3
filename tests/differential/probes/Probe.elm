module Probe exposing (..)

{-| A probe calls one function of elm/core on a list of samples. Real Elm and the interpreter both
run this code, and must give the same answers after the same callbacks.
-}

import Task


type alias Probe =
    { name : String, cases : List Case }


type alias Case =
    { gap : Maybe Gap, input : () -> String, run : Note -> Cmd String }


{-| Records a call. It gives True. -}
type alias Note =
    String -> Bool


{-| The only kinds of input on which the interpreter may give up. -}
type Gap
    = -- Half of a surrogate pair, where Elm joins it to a unit that does not belong to it
      HalfPair
      -- A NaN in a key that `insert` or `remove` compares, or in a key of a long sort
    | NaNKey
      -- A long sort whose comparison is inconsistent or crashes
    | LongSort
      -- `==` that JavaScript decides by reference: on functions, or on structures that hold NaN
    | Sharing
      -- `Array.slice` at a fraction, or `Char.fromCode` of NaN or between two planes
    | MalformedResult
      -- A number that may be an Int overflows
    | Overflow
      -- A power of whole numbers beyond 2^53, in whose last digit engines differ
    | LargePower
      -- The case of a letter outside ASCII, and a Float written in another base
    | RareText


probe : String -> List a -> (a -> b) -> Probe
probe name samples call =
    traced name samples (\_ -> call)


traced : String -> List a -> (Note -> a -> b) -> Probe
traced name samples call =
    tracedExcept name noGap samples call


except : String -> (a -> Maybe Gap) -> List a -> (a -> b) -> Probe
except name gapOf samples call =
    tracedExcept name gapOf samples (\_ -> call)


tracedExcept : String -> (a -> Maybe Gap) -> List a -> (Note -> a -> b) -> Probe
tracedExcept name gapOf samples call =
    command name gapOf samples (\note sample -> Task.perform Debug.toString (Task.succeed (call note sample)))


command : String -> (a -> Maybe Gap) -> List a -> (Note -> a -> Cmd String) -> Probe
command name gapOf samples call =
    let
        caseFor sample =
            Case (gapOf sample) (\_ -> Debug.toString sample) (\note -> call note sample)
    in
    Probe name (List.map caseFor samples)


noGap : a -> Maybe Gap
noGap _ =
    Nothing


when : Gap -> (a -> Bool) -> a -> Maybe Gap
when gap test sample =
    if test sample then Just gap else Nothing


{-| The function, noting its argument. -}
noting : Note -> (a -> b) -> a -> b
noting note function argument =
    always function (note (Debug.toString argument)) argument


noting2 : Note -> (a -> b -> c) -> a -> b -> c
noting2 note function a b =
    always function (note (Debug.toString ( a, b ))) a b


{-| Shows the sign of a zero. -}
exactly : Float -> String
exactly x =
    if 1 / x < 0 && x > -5.0e-324 then "-0" else String.fromFloat x


{-| Leaves out the last digits, in which the C library may differ from JavaScript. -}
roughly : Float -> String
roughly x =
    String.join "e" (List.map (String.left 12) (String.split "e" (exactly x)))


pairs : List a -> List b -> List ( a, b )
pairs firsts seconds =
    List.concatMap (\first -> List.map (Tuple.pair first) seconds) firsts


triples : List a -> List b -> List c -> List ( a, b, c )
triples firsts seconds thirds =
    List.concatMap (\( a, b ) -> List.map (\c -> ( a, b, c )) thirds) (pairs firsts seconds)


both : (a -> b -> c) -> ( a, b ) -> c
both function ( a, b ) =
    function a b



-- SAMPLES


nan : Float
nan =
    0 / 0


floats : List Float
floats =
    [ 0, -0.0, 1, -1, 0.5, -2.5, 3, 2147483648, 9007199254740992, 1.0e308, nan, 1 / 0, -1 / 0 ]


moreFloats : List Float
moreFloats =
    floats ++ [ -0.5, 0.49999999999999994, 2.5, 10, 1.0e-7, 1.0e21, -2147483649.5, 4294967297, 4503599627370497, 5.0e-324 ]


half : Int
half =
    2 ^ -1


smallInts : List Int
smallInts =
    [ 0, negate 0, 1, 2, 3, 5, -1, -2, half, 1 + half, 4 + half, -half, -1 - half ]


largeInts : List Int
largeInts =
    [ 2147483647, 2147483648, 2147483649, -2147483649, 4294967296, 4294967299, 9007199254740992 ]


endlessInts : List Int
endlessInts =
    List.map round [ nan, 1 / 0, -1 / 0 ]


ints : List Int
ints =
    smallInts ++ largeInts ++ endlessInts


isFraction : Int -> Bool
isFraction n =
    abs (remainderBy 1 n) > 0


{-| Around the blocks of an Array and the merges of a sort. -}
sizes : List Int
sizes =
    [ 0, 1, 2, 3, 5, 9, 31, 32, 33, 63, 64, 70 ]


{-| Numbers below 23, in no order and with repeats. -}
jumble : Int -> List Int
jumble size =
    List.map (\index -> modBy 23 (index * index * 7 + size)) (List.range 1 size)


lists : List (List Int)
lists =
    List.map jumble sizes


shortLists : List (List Int)
shortLists =
    List.take 5 lists


isEven : Int -> Bool
isEven n =
    modBy 2 n == 0
