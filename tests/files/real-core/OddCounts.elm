-- Ints that are not whole, given to elm/core. Each site is reached under real Elm.
module OddCounts exposing (..)

import Array
import Dict


takesFour : Int -> Int
takesFour exponent =
    if exponent == -1 && List.length (List.take (2 ^ exponent) [ 1, 2, 3, 4, 5 ]) == 4 then
        Debug.todo "half an item is four" -- expect: todo unsafe

    else
        0


endsTheRange : () -> Int
endsTheRange _ =
    case List.range 0 (2 ^ -1) of
        [ n ] ->
            if n > 0 then
                Debug.todo "the range counts down from a half" -- expect: todo unsafe

            else
                0

        _ ->
            0


dropsTheFraction : () -> Int
dropsTheFraction _ =
    case Array.get (2 ^ -1) (Array.fromList [ True, False ]) of
        Just True ->
            Debug.todo "the first item" -- expect: todo unsafe

        _ ->
            0


leftOfNothing : () -> Int
leftOfNothing _ =
    if String.dropLeft (2 ^ -1) "a" == "a" && String.repeat (round (0 / 0)) "a" == "" then
        Debug.todo "neither counts as one" -- expect: todo unsafe

    else
        0


roundedKey : Float -> Int
roundedKey x =
    case Dict.get 0 (Dict.fromList [ ( 0, 1 ), ( round x, 2 ) ]) of
        Just value ->
            value

        Nothing ->
            Debug.todo "hidden by NaN" -- expect: todo unproven


remainderKey : Int -> Int
remainderKey divisor =
    case Dict.get 9 (Dict.insert (remainderBy divisor 5) 2 (Dict.singleton 9 1)) of
        Just value ->
            value

        Nothing ->
            Debug.todo "hidden by NaN" -- expect: todo unproven


literalKey : Int -> Int
literalKey other =
    case Dict.get 0 (Dict.insert (round (0 / 0)) other (Dict.singleton 0 1)) of
        Just value ->
            value

        Nothing ->
            Debug.todo "hidden by NaN" -- expect: todo unproven


tornArray : () -> Int
tornArray _ =
    let
        torn =
            Array.slice 0 (2 ^ -1) (Array.fromList [ 1, 2 ])
    in
    if not (Array.isEmpty torn) && List.isEmpty (Array.toList torn) then
        Debug.todo "half an item" -- expect: todo unproven

    else
        0
