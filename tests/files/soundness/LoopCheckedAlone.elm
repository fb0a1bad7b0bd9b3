-- Crashes under real Elm: run [ 1 ] 1
module LoopCheckedAlone exposing (run)


run : List Int -> Int -> List Int
run xs n =
    loop xs n []


later : (() -> List Int) -> (() -> Int)
later get =
    if List.isEmpty (get ()) then
        \() -> 0

    else
        \() -> first (get ())


loop : List Int -> Int -> List (() -> Int) -> List Int
loop xs n acc =
    if n <= 0 then
        List.map (\f -> f ()) acc

    else
        loop [] (n - 1) (later (\() -> xs) :: acc)


first : List a -> a
first items_ =
    case items_ of
        item_ :: _ ->
            item_

        [] ->
            Debug.todo "empty" -- expect: todo unsafe
