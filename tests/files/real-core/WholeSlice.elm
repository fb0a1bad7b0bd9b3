-- One fractional slice costs a program every proof about arrays. A rounded end is not one.
module WholeSlice exposing (wholeSlice)

import Array


wholeSlice : Float -> Int
wholeSlice x =
    case Array.toList (Array.slice 0 (round x) (Array.fromList [ True, True ])) of
        False :: _ ->
            Debug.todo "a rounded end is no fraction" -- expect: todo safe

        _ ->
            0
