-- Crashes under real Elm: ArrayShown.f [ 1 ]
module ArrayShown exposing (f)

import Array exposing (Array)


show : a -> String
show value =
    Debug.toString value


f : List Int -> Int
f items =
    if show items == show (Array.fromList items) then
        0

    else
        Debug.todo "never reached" -- expect: todo unsafe
