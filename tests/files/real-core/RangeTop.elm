-- Elm counts down, so this range ends. Counting up would stay at 2^53 for ever.
module RangeTop exposing (f)


f : () -> Int
f _ =
    case List.range 9007199254740992 9007199254740992 of
        [ _ ] ->
            Debug.todo "never reached" -- expect: todo unsafe

        _ ->
            0
