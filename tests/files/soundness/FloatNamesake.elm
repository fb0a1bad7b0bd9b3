-- Crashes under real Elm: `run 1`. The two `size`s are one JavaScript variable.
module FloatNamesake exposing (run)


run : Int -> Float
run n =
    loop n (\_ -> 0)


loop : Int -> (() -> Float) -> Float
loop n earlier =
    if n > 0 then
        let
            size =
                n // 2
        in
        loop 0 (\_ -> if size > 0 && size < 1 then Debug.todo "no Int is between" else 0) -- expect: todo unproven

    else
        let
            size =
                0.5
        in
        size + earlier ()
