-- Keys that cannot be NaN hide nothing.
module SoundKeys exposing (..)

import Dict


texts : List String -> Int
texts names =
    case Dict.get "all" (List.foldl (\name -> Dict.insert name 1) (Dict.singleton "all" 0) names) of
        Just value ->
            value

        Nothing ->
            Debug.todo "never removed" -- expect: todo safe


ints : Int -> Int
ints key =
    case Dict.get 0 (Dict.fromList [ ( 0, 1 ), ( key, 2 ) ]) of
        Just value ->
            value

        Nothing ->
            Debug.todo "never removed" -- expect: todo safe


floats : Int -> Int
floats other =
    case Dict.get 0.5 (Dict.fromList [ ( 1.5, other ), ( 0.5, 2 ) ]) of
        Just value ->
            value

        Nothing ->
            Debug.todo "never removed" -- expect: todo safe
