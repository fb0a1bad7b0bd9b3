-- The order of `Dict.map` does not matter while no other call crashes.
module DictMap exposing (f)

import Dict exposing (Dict)


f : () -> Dict Int Int
f _ =
    Dict.map check (Dict.fromList [ ( 1, 0 ), ( 2, 0 ), ( 3, 0 ) ])


check : Int -> Int -> Int
check key value =
    if key == 2 then
        value

    else
        Debug.todo "reached by whichever comes first" -- expect: todo unsafe
