-- Crashes under real Elm: run [ Just 1, Nothing ]
module LoopInnerClosure exposing (run)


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
                extend f =
                    if item == Nothing then
                        f

                    else
                        \n -> f (n + unwrap item)
            in
            go rest (extend k)


unwrap : Maybe a -> a
unwrap maybe_ =
    case maybe_ of
        Just value_ ->
            value_

        Nothing ->
            Debug.todo "nothing" -- expect: todo unsafe
