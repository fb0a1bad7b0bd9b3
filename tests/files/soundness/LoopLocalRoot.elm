-- Crashes under real Elm: run [ Just 1, Nothing ]
module LoopLocalRoot exposing (run)


run : List (Maybe Int) -> Int
run items =
    go items identity


go : List (Maybe Int) -> (Int -> Int) -> Int
go items k =
    case items of
        [] ->
            k 0

        item :: rest ->
            let
                extend times f =
                    if times > 1 then
                        extend 1 (extend (times - 1) f)

                    else if item == Nothing then
                        f

                    else
                        \n ->
                            case item of
                                Just v ->
                                    f (n + v)

                                Nothing ->
                                    Debug.todo "checked above" -- expect: todo unsafe
            in
            go rest (extend 1 k)
