-- `f 2147483648` crashes: `String.repeat` cuts its count to 32 bits.
module RepeatWraps exposing (f)


f : Int -> Char
f count =
    if count < 1 then
        ' '

    else
        case String.uncons (String.repeat count "*") of
            Just ( first, _ ) ->
                first

            Nothing ->
                Debug.todo "never reached" -- expect: todo unsafe
