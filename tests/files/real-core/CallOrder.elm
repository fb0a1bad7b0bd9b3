-- `Dict.map` starts at the root of its tree, so `f ()` divides by zero before it gets to the site.
module CallOrder exposing (f)

import Dict exposing (Dict)


f : () -> Dict Int Int
f _ =
    Dict.map check (Dict.fromList [ ( 1, 0 ), ( 2, 0 ), ( 3, 0 ) ])


check : Int -> Int -> Int
check key size =
    if key == 1 then
        Debug.todo "never reached" -- expect: todo unproven

    else
        modBy size key
