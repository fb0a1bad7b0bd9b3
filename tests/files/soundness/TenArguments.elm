-- Elm passes more than nine arguments one by one, so `choose` crashes before the tenth is evaluated.
module TenArguments exposing (run)


choose : Int -> Int -> Int -> Int -> Int -> Int -> Int -> Int -> Int -> Int -> Int
choose a =
    if a == 0 then
        Debug.todo "first" -- expect: todo unsafe

    else
        \_ _ _ _ _ _ _ _ last -> last


run : () -> Int
run () =
    choose 0 2 3 4 5 6 7 8 9 (if choose 1 2 3 4 5 6 7 8 9 0 == 0 then Debug.todo "tenth" else 0) -- expect: todo unproven
