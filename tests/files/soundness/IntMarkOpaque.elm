-- Crashes under real Elm: keyOf flag False
module IntMarkOpaque exposing (Key, flag, id, keyOf)


type Key a
    = Key (a -> Maybe String)


id : Key Int
id =
    Key
        (\n ->
            if n < 0 then
                Just "old"

            else
                Just "new"
        )


flag : Key Bool
flag =
    Key
        (\b ->
            if b then
                Just "on"

            else
                Nothing
        )


keyOf : Key a -> a -> String
keyOf (Key f) x =
    case f x of
        Just key ->
            key

        Nothing ->
            Debug.todo "every value has a key" -- expect: todo unsafe
