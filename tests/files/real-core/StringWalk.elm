-- `f ("1" ++ String.right 1 "😀")` crashes: `all` cuts the text from its end, `foldl` from its start.
module StringWalk exposing (f)


f : String -> Int
f text =
    if String.all Char.isDigit text then
        String.foldl addDigit 0 text

    else
        0


addDigit : Char -> Int -> Int
addDigit char total =
    if Char.isDigit char then
        total * 10 + Char.toCode char - 48

    else
        Debug.todo "never reached" -- expect: todo unproven
