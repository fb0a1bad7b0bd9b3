-- The program makes odd Ints, but none gets to these sites.
module OddIntsStayAway exposing (Sprite, channel, digit, frameAt, halved, label, move, positivePower, sprite, unrelated, wrapped)

import Array exposing (Array)
import Dict exposing (Dict)


type Sprite
    = Sprite { x : Int, frame : Int }


sprite : Int -> Sprite
sprite frame =
    Sprite { x = 0, frame = frame }


move : List Float -> Sprite -> Sprite
move steps (Sprite fields) =
    Sprite { fields | x = List.sum (List.map round steps) }


unrelated : Sprite -> List Int -> List Bool
unrelated (Sprite fields) offsets =
    List.map (\offset -> isEven (fields.frame + offset)) offsets


isEven : Int -> Bool
isEven n =
    case modBy 2 n of
        0 ->
            True

        1 ->
            False

        _ ->
            Debug.todo "another field, and another use of List.map" -- expect: todo safe


halved : Int -> Bool
halved n =
    let
        half =
            floor (toFloat n / 2)
    in
    half < 1 || half >= 1 || Debug.todo "a finite Float" -- expect: todo safe


channel : Float -> String
channel x =
    let
        n =
            round x
    in
    if 0 <= n && n <= 1 then
        case n of
            0 ->
                "off"

            1 ->
                "on"

            _ ->
                Debug.todo "bounds rule out NaN and infinity" -- expect: todo safe

    else
        "other"


wrapped : Float -> Bool
wrapped x =
    truncate x < 1 || truncate x >= 1 || Debug.todo "32 bits are whole" -- expect: todo safe


positivePower : Int -> Bool
positivePower exponent =
    if exponent >= 0 then
        2 ^ exponent >= 1 || Debug.todo "no fraction" -- expect: todo safe

    else
        True


digit : Char -> Bool
digit char =
    if Char.isDigit char then
        Char.toCode char - 48 <= 9 || Debug.todo "a digit is no half character" -- expect: todo safe

    else
        True


frameAt : Float -> Array String -> String
frameAt time frames =
    let
        index =
            floor time
    in
    if 0 <= index && index < Array.length frames then
        case Array.get index frames of
            Just frame ->
                frame

            Nothing ->
                Debug.todo "a checked index" -- expect: todo safe

    else
        ""


label : Int -> Float -> Dict Int Int -> Int
label key x sizes =
    case Dict.get key (Dict.insert key (round x) sizes) of
        Just size ->
            size

        Nothing ->
            Debug.todo "only the values are odd" -- expect: todo safe
