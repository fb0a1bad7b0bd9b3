module Calls exposing (Colour(..), callback, captured, diverging, escaping, generic, later, lemma, lastIteration, outward, polymorphic, records, rotated, twice, viaConstant)

import Dict exposing (Dict)


type Colour
    = Red
    | Green
    | Blue


rotate : Colour -> Colour
rotate colour =
    case colour of
        Red ->
            Green

        Green ->
            Blue

        Blue ->
            Red --! Blue


rotated : Colour -> ()
rotated colour =
    if rotate colour == colour then Debug.todo "always changes" else ()


twice : (String -> Maybe Int) -> String -> String -> Int
twice look a b =
    if a == b && look a /= Nothing then --! if a <= b && look a /= Nothing then
        case look b of
            Just found ->
                found

            Nothing ->
                Debug.todo "the same call"

    else
        0


append : List Int -> List Int -> List Int
append front back =
    case front of
        [] ->
            back

        item :: rest ->
            item :: append rest back


lemma : Int -> List Int -> List Int -> ()
lemma item front back =
    if append (item :: front) back == item :: append front back then --! if append (item :: front) back == item :: append back front then
        ()

    else
        Debug.todo "one unfolding"


forever : Int -> Int
forever n =
    modBy 2 (1 + forever n)


diverging : Int -> Int -> Int
diverging a b =
    let
        value =
            if a < b then forever a else 0
    in
    if value < 0 || (b < a && value == 1) then Debug.todo "only zero" else 0 --! if value == 0 && b < a then Debug.todo "" else 0


escaping : Int -> Int -> Maybe (Int -> Int)
escaping a b =
    if a < b then
        Just (\c -> if b < a then Debug.todo "captured" else c) --! Just (\c -> if b < c then Debug.todo "" else c)

    else
        Nothing


callback : ((Int -> Int) -> Int) -> Int -> Int
callback client limit =
    let
        checked n =
            if n > limit then Debug.todo "only called with the limit" else n
    in
    checked limit + client identity --! checked limit + client checked


captured : Int -> List (() -> Int)
captured n =
    gather n []


gather : Int -> List (() -> Int) -> List (() -> Int)
gather n found =
    if n * n > 0 && n < 100 then
        let
            next =
                n - 1
        in
        (\() -> if n == 0 then Debug.todo "checked" else n) :: gather next found --! gather next ((\() -> if n == 0 then Debug.todo "" else n) :: found)

    else
        found


find : comparable -> Dict comparable v -> v
find key dict =
    case Dict.get key dict of
        Just value ->
            value

        Nothing ->
            Debug.todo "every user has checked"


findTwice : comparable -> Dict comparable v -> ( v, v )
findTwice key dict =
    ( find key dict, find key dict )


outward : String -> Dict String Int -> Maybe ( Int, Int )
outward key dict =
    if Dict.member key dict then Just (findTwice key dict) else Nothing --! if Dict.member "" dict then Just (findTwice key dict) else Nothing


generic : Int -> Dict Int String -> String --! generic : Float -> Dict Float String -> String
generic key dict =
    find key (Dict.insert key "" dict)


polymorphic : Int -> String -> ()
polymorphic number text =
    let
        isSame value =
            value == value

        none =
            []
    in
    if isSame number && isSame (text :: none) then () else Debug.todo "reflexive" --! if isSame (toFloat number / 0) && isSame (text :: none) then () else Debug.todo ""


widen : { a | low : Int, high : Int } -> { a | low : Int, high : Int }
widen range =
    { range | high = max range.low range.high } --! { range | high = min range.low range.high }


records : { r | low : Int, high : Int, name : String } -> ()
records range =
    if (widen range).high < range.low then Debug.todo "widened" else ()


positive : Int -> Int -> Int
positive low high =
    if low < high then high - low else Debug.todo "ordered"


width : Int
width =
    positive 1 2 --! positive 2 1


viaConstant : Int -> Int
viaConstant n =
    if n < n then width else 0


later : Int -> List (() -> Int)
later count =
    collect count []


collect : Int -> List (() -> Int) -> List (() -> Int)
collect count found =
    let
        fixed =
            belowTen 3 --! belowTen 30
    in
    if count <= 0 || count >= 12 then
        found

    else if count < 5 then
        collect (count + 1) ((\() -> fixed ()) :: found)

    else
        collect (count + 1) found


belowTen : Int -> () -> Int
belowTen n () =
    if n < 10 then n else Debug.todo "always three"


lastIteration : Int -> Int -> (() -> Int) -> () -> Int
lastIteration low high fallback =
    if high < low then
        lastIteration high low fallback --! lastIteration high low (\() -> if high < low then 0 else Debug.todo "")

    else
        \() -> if high < low then Debug.todo "no iteration follows" else fallback ()
