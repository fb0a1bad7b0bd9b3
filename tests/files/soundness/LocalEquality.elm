-- Crashes under real Elm: `check 0`. The local function's own types do not show the NaN in a `Box`.
module LocalEquality exposing (check)


type Box
    = Box Int


check : Float -> String
check size =
    let
        same a b =
            a == b

        n =
            round (size / size)
    in
    if same (Box n) (Box n) && same "" "" then
        "same"

    else
        Debug.todo "a box equals itself" -- expect: todo unproven
