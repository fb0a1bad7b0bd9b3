-- Crashes under real Elm: `firstOf -1`. An Array that is sliced at a fraction has a length of 0.5.
module SlicedArray exposing (firstOf)

import Array


firstOf : Int -> Int
firstOf power =
    let
        part =
            Array.slice 0 (2 ^ power) (Array.fromList [ 1, 2, 3 ])
    in
    if Array.isEmpty part then
        0

    else
        case Array.toList part of
            first :: _ ->
                first

            [] ->
                Debug.todo "it is not empty" -- expect: todo unproven
