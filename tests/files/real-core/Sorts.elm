module Sorts exposing (..)


consistent : () -> Int
consistent _ =
    case List.sortWith (\a b -> compare b a) [ 1, 3, 2 ] of
        [ 3, 2, 1 ] ->
            0

        _ ->
            Debug.todo "every engine agrees" -- expect: todo safe


stable : () -> Int
stable _ =
    case List.sortBy (modBy 2) [ 3, 2, 1, 4 ] of
        [ 2, 4, 3, 1 ] ->
            0

        _ ->
            Debug.todo "every engine agrees" -- expect: todo safe


inconsistent : () -> Int
inconsistent _ =
    case List.sortWith (\_ _ -> GT) [ 1, 2 ] of
        [ 1, 2 ] ->
            0

        _ ->
            Debug.todo "only node is known to agree" -- expect: todo unproven


withNaN : () -> Int
withNaN _ =
    case List.sortBy Tuple.first [ ( 2, 'a' ), ( 0 / 0, 'b' ), ( 1, 'c' ) ] of
        ( _, 'a' ) :: _ ->
            Debug.todo "node leaves the list as it is" -- expect: todo unsafe

        _ ->
            0


eitherWayRound : Int -> List ( Bool, Int )
eitherWayRound n =
    let
        laterFirst ( isLater, _ ) _ =
            if isLater then
                GT

            else
                Debug.todo "another engine may pass the earlier item first" -- expect: todo unproven
    in
    List.sortWith laterFirst [ ( False, n ), ( True, n ) ]


alone : Int -> List Int
alone n =
    List.sortBy (\_ -> 1 + Debug.todo "one item needs no key") [ n ] -- expect: todo safe


secondKeyFirst : () -> List Int
secondKeyFirst _ =
    let
        key n =
            if n == 1 then
                Debug.todo "node has divided by zero by then" -- expect: todo unproven

            else
                modBy 0 n
    in
    List.sortBy key [ 1, 2 ]
