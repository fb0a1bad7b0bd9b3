-- Crashes under real Elm: Zero.steady 0
module Zero exposing (steady)


isBelow : Int -> Bool
isBelow n =
    1 / toFloat n < 0


steady : Int -> String
steady n =
    let
        m =
            negate n
    in
    if isBelow m == isBelow (m + 0) then
        "same"

    else
        Debug.todo "adding nothing changes nothing" -- expect: todo unsafe
