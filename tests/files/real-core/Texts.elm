-- Each comment gives an argument that crashes under real Elm.
module Texts exposing (..)


padWraps : Int -> Int
padWraps width =
    -- 4294967296
    if width > 0 && String.isEmpty (String.padLeft width '.' "") then
        Debug.todo "no padding" -- expect: todo unsafe

    else
        0


repeatsWithin32Bits : Int -> Int
repeatsWithin32Bits count =
    if count > 0 && count < 1000 && String.isEmpty (String.repeat count "*") then
        Debug.todo "at least one" -- expect: todo safe

    else
        0


pastTheStart : String -> Int
pastTheStart text =
    -- String.right 1 "😀"
    String.foldr
        (\_ seen ->
            if seen >= String.length text then
                Debug.todo "more characters than units" -- expect: todo unproven

            else
                seen + 1
        )
        0
        text


filtered : String -> Int
filtered text =
    -- "1" ++ String.right 1 "😀"
    if List.all Char.isDigit (String.toList text) then
        String.length
            (String.filter
                (\char -> Char.isDigit char || Debug.todo "cut in another place") -- expect: todo unproven
                text
            )

    else
        0


cutTheSameWay : String -> List Int
cutTheSameWay text =
    if String.all Char.isDigit text then
        List.map
            (\char ->
                if Char.isDigit char then
                    Char.toCode char

                else
                    Debug.todo "all are digits" -- expect: todo safe
            )
            (String.toList text)

    else
        []
