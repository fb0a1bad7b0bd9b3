-- Past 32 items, Elm starts with the last ones.
module ArrayOrder exposing (..)

import Array exposing (Array)


initialize : () -> Array Int
initialize _ =
    Array.initialize 33
        (\index ->
            if index == 0 then
                Debug.todo "second" -- expect: todo unproven

            else if index == 32 then
                Debug.todo "first" -- expect: todo unsafe

            else
                index
        )


indexedMap : () -> Array Int
indexedMap _ =
    Array.repeat 33 0
        |> Array.indexedMap
            (\index _ ->
                if index == 0 then
                    Debug.todo "second" -- expect: todo unproven

                else if index == 32 then
                    Debug.todo "first" -- expect: todo unsafe

                else
                    index
            )
