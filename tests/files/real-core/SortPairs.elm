-- node never compares Small with Large here, but another engine may.
module SortPairs exposing (f)


type Size
    = Small
    | Medium
    | Large


order : Size -> Size -> Order
order a b =
    case ( a, b ) of
        ( Small, Medium ) ->
            LT

        ( Medium, Small ) ->
            GT

        ( Medium, Large ) ->
            LT

        ( Large, Medium ) ->
            GT

        _ ->
            Debug.todo "never reached" -- expect: todo unproven


f : () -> Int
f _ =
    List.length (List.sortWith order [ Small, Medium, Large ])
