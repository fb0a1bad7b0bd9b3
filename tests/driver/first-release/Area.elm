module Area exposing (..)

{-| The suppression file beside this was written by matchproof's first release. Do not renew it.
-}


plain m =
    case m of
        Just ( 'a', "b c" ) ->
            Debug.todo ("none")

        _ ->
            0


commented n =
    if n > 0 then
        Debug.todo
            -- it's for (later
            ("a" {- and -} ++ "b")

    else
        0


long n =
    if n > 0 then
        Debug.todo "é very long message é very long message é very long message é very long message é very long message é very long message é very long message é very long message é very long message é very long message é very long message é very long message é very long message é very long message "

    else
        0


partial list =
    case List.map (\x -> (x + 1) * 2) list of
        [ x ] ->
            x


argument (Just x) =
    x


marked n =
    if n > 0 then
        -- @unreachable
        n + 1

    else
        0
