module Main exposing (main)

{-| The program makes values that the search never would, and the witness must spell them exactly.
-}

import Task


type Msg
    = Real Float
    | Whole Int
    | Text String
    | Letter Char


main : Program Int () Msg
main =
    Platform.worker { init = init, update = update, subscriptions = \_ -> Sub.none }


init : Int -> ( (), Cmd Msg )
init choice =
    ( (), Task.perform identity (Task.succeed (messageFor choice)) )


messageFor : Int -> Msg
messageFor choice =
    case choice of
        0 ->
            Real (negate 0)

        1 ->
            Whole (negate (3 * 4294967296 * 4294967296))

        2 ->
            Text (String.left 1 "😀")

        3 ->
            Text ("a" ++ String.fromChar (Char.fromCode 65535))

        _ ->
            Letter (Char.fromCode 65535)


update : Msg -> () -> ( (), Cmd Msg )
update msg () =
    case msg of
        Real x ->
            if 1 / x < 0 then
                Debug.todo "negative zero" -- expect: todo unsafe

            else
                ( (), Cmd.none )

        Whole n ->
            if toFloat n / 4294967296 == -12884901888 then
                Debug.todo "beyond 64 bits" -- expect: todo unsafe

            else
                ( (), Cmd.none )

        Text text ->
            if text ++ String.right 1 "😀" == "😀" then
                Debug.todo "half a character" -- expect: todo unsafe

            else if String.length text == 2 then
                Debug.todo "the last unit in a text" -- expect: todo unsafe

            else
                ( (), Cmd.none )

        Letter letter ->
            if Char.toCode letter == 65535 then
                Debug.todo "the last unit" -- expect: todo unsafe

            else
                ( (), Cmd.none )
