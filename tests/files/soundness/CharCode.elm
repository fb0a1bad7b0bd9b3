-- Crashes under real Elm: CharCode.f "\u{DBFF}\u{F000}"
module CharCode exposing (f)


f : String -> Int
f text =
    case String.uncons text of
        Just ( char, _ ) ->
            if Char.toCode char > 0x0010FFFF then
                Debug.todo "never reached" -- expect: todo unproven

            else
                1

        Nothing ->
            0
