-- The comparison is not consistent, so the order of the result is up to the JavaScript engine.
module SortPinned exposing (f)


f : () -> Int
f _ =
    case List.sortWith pinned [ 1, 9, 5, 3 ] of
        [ 9, 1, 3, 5 ] ->
            0

        [ 1, 3, 5, 9 ] ->
            0

        _ ->
            Debug.todo "never reached" -- expect: todo unsafe


pinned : Int -> Int -> Order
pinned a b =
    if a == 9 then
        LT

    else
        compare a b
