-- Crashes under real Elm: `run 1`. The two `go`s are one JavaScript variable, so the first one's
-- recursive call gets to the second.
module RecursiveNamesake exposing (run)


run : Int -> Int
run n =
    loop n (\_ -> 0)


loop : Int -> (Int -> Int) -> Int
loop n earlier =
    if n > 0 then
        let
            go k =
                if k > 0 then 1 + go -1 else 0
        in
        loop 0 go

    else
        let
            go k =
                if k < 0 then Debug.todo "it starts at 1" else if k == 0 then 0 else 1 + go 0 -- expect: todo unproven
        in
        earlier 1 + go 1
