-- Crashes under real Elm: `share 0 0`. A lone pattern 0 is compiled to `!n`, which NaN passes.
module PatternZero exposing (share)


share : Float -> Float -> String
share done total =
    let
        percent =
            round (100 * done / total)
    in
    case percent of
        0 ->
            if percent >= 0 then
                "nothing"

            else
                Debug.todo "zero is at least zero" -- expect: todo unproven

        _ ->
            "something"
