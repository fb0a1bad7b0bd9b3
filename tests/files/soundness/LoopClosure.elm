-- Crashes under real Elm: LoopClosure.f [ 1 ]
module LoopClosure exposing (f)


f : List Int -> Int
f items =
    walk items (always True)


walk : List Int -> (() -> Bool) -> Int
walk items hadMore =
    let
        hasMore _ =
            not (List.isEmpty items)
    in
    if not (hadMore ()) then
        Debug.todo "never reached" -- expect: todo unsafe

    else if hasMore () then
        walk (List.drop 1 items) hasMore

    else
        0
