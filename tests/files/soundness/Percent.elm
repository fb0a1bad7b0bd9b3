-- Crashes under real Elm: Percent.f 0 0. The program itself makes an Int that is NaN.
module Percent exposing (f)


f : Int -> Int -> String
f done total =
    let
        percent =
            round (100 * toFloat done / toFloat total)
    in
    if percent < 50 then
        "low"

    else if percent >= 50 then
        "high"

    else
        Debug.todo "never reached" -- expect: todo unsafe
