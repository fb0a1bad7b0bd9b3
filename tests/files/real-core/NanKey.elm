-- `f (0 / 0)` crashes: a NaN key sends every search to its right, and so hides the keys on its left.
module NanKey exposing (f)

import Dict exposing (Dict)


f : Float -> String
f position =
    let
        stops =
            Dict.fromList [ ( 0, "white" ), ( position, "black" ) ]
    in
    case Dict.get 0 stops of
        Just colour ->
            colour

        Nothing ->
            Debug.todo "never reached" -- expect: todo unproven
