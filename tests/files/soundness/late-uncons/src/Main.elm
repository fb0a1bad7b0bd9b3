-- Before elm/core 1.0.3, `String.uncons` gives Nothing for a text that starts with U+0000.
module Main exposing (main)


main : Program String Char ()
main =
    Platform.worker
        { init = \text -> ( initial text, Cmd.none )
        , update = \_ model -> ( model, Cmd.none )
        , subscriptions = \_ -> Sub.none
        }


initial : String -> Char
initial text =
    if String.isEmpty text then
        '?'

    else
        case String.uncons text of
            Just ( first, _ ) ->
                first

            Nothing ->
                Debug.todo "it is not empty" -- expect: todo safe
