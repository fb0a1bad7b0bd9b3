-- The two `size`s are one JavaScript variable, but no iteration follows the one that captures it.
module LateNamesake exposing (run)


run : Int -> Int
run n =
    loop n identity 1


loop : Int -> (Int -> Int) -> Int -> Int
loop n finish =
    if n > 0 then
        let
            size =
                toFloat n / 2
        in
        loop (n - 1) (if size > 1 then negate else finish)

    else
        let
            size =
                Just n
        in
        \extra ->
            case size of
                Just found ->
                    finish (found + extra)

                Nothing ->
                    Debug.todo "it is a Just" -- expect: todo safe
