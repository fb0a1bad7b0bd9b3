-- The versions of `String.uncons` differ only on a text that starts with U+0000.
module Initials exposing (ofAny, ofKnown, ofNull)


ofAny : String -> Bool
ofAny text =
    if not (String.isEmpty text) && String.uncons text == Nothing then
        Debug.todo "before 1.0.3" -- expect: todo unproven

    else
        True


ofKnown : () -> Char
ofKnown () =
    case String.uncons "url" of
        Just ( first, _ ) ->
            first

        Nothing ->
            Debug.todo "in no version" -- expect: todo safe


ofNull : () -> Char
ofNull () =
    case String.uncons "\u{0000}" of
        Just _ ->
            Debug.todo "since 1.0.3" -- expect: todo unproven

        Nothing ->
            Debug.todo "before 1.0.3" -- expect: todo unproven
