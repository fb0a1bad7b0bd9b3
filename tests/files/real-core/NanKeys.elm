-- Each comment gives an argument that crashes under real Elm.
module NanKeys exposing (..)

import Dict exposing (Dict)
import Set


literal : () -> Int
literal _ =
    -- ()
    case Dict.get 0 (Dict.fromList [ ( 0, 1 ), ( 0 / 0, 2 ) ]) of
        Just value ->
            value

        Nothing ->
            Debug.todo "hidden" -- expect: todo unproven


inTuple : Float -> Int
inTuple x =
    -- 0 / 0
    if Set.member ( 1, 0 ) (Set.fromList [ ( 1, 0 ), ( 1, x ) ]) then
        0

    else
        Debug.todo "hidden" -- expect: todo unproven


inList : Float -> Int
inList x =
    -- 0 / 0
    if Set.member [ 0 ] (Set.fromList [ [ 0 ], [ x ] ]) then
        0

    else
        Debug.todo "hidden" -- expect: todo unproven


fromClient : Dict Float Int -> Int
fromClient dict =
    -- Dict.fromList [ ( 1, 0 ), ( 0 / 0, 0 ) ]
    case Dict.keys dict of
        key :: _ ->
            if isNaN key || Dict.member key dict then
                0

            else
                Debug.todo "hidden" -- expect: todo unproven

        [] ->
            0


notRemoved : () -> Int
notRemoved _ =
    -- ()
    case Dict.values (Dict.remove 0 (Dict.fromList [ ( 0, False ), ( 0 / 0, True ) ])) of
        [ False, True ] ->
            Debug.todo "kept" -- expect: todo unproven

        _ ->
            0


insertedTwice : () -> Int
insertedTwice _ =
    -- ()
    case Dict.values (Dict.fromList [ ( 0, 1 ), ( 0 / 0, 2 ), ( 0, 3 ) ]) of
        [ 1, 2, 3 ] ->
            Debug.todo "two zeros" -- expect: todo unproven

        _ ->
            0


reordered : () -> Int
reordered _ =
    -- ()
    case Dict.values (Dict.filter (\_ value -> value /= 2) (Dict.fromList [ ( 5, 1 ), ( 0 / 0, 2 ), ( 0, 3 ) ])) of
        [ 3, 1 ] ->
            Debug.todo "sorted again" -- expect: todo unproven

        _ ->
            0
