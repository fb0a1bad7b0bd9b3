-- Crashes under real Elm: GridCell.f 0 0 []
module GridCell exposing (f)


f : Float -> Float -> List ( Int, Int ) -> Int
f x size seen =
    if List.member ( floor (x / size), 0 ) (( floor (x / size), 0 ) :: seen) then
        1

    else
        Debug.todo "never reached" -- expect: todo unproven
