-- Crashes under real Elm: `check [ 0 / 0 ]`. A list that holds NaN equals itself, but not its copy.
module CopiedList exposing (check)

import Array


check : List Float -> String
check sizes =
    if sizes == Array.toList (Array.fromList sizes) then
        "same"

    else
        Debug.todo "a list equals its copy" -- expect: todo unproven
