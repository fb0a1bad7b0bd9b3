-- Each site is reached by an Int that the program itself has made NaN, infinite or fractional.
module OddIntsTravel exposing (Box, Gauge, boxed, byCallback, byDictKey, byHelper, byList, byPolymorphicHelper, byRecord, byRemainder, gauge, halfCharacter, hiddenKey, inArraySize, infinite, isLit, power, sameAsItself, unboxed, viaNumber)

import Array
import Dict


parityOf : Int -> Bool
parityOf n =
    case modBy 2 n of
        0 ->
            True

        1 ->
            False

        _ ->
            Debug.todo "a helper" -- expect: todo unproven


byHelper : Float -> Bool
byHelper x =
    parityOf (floor x)


type Gauge
    = Gauge { level : Int }


gauge : Float -> Gauge
gauge x =
    Gauge { level = round x }


isLit : Gauge -> Bool
isLit (Gauge { level }) =
    if level < 1 then
        False

    else if level >= 1 then
        True

    else
        Debug.todo "an opaque type" -- expect: todo unsafe


type Box a
    = Box a


boxed : Float -> Box Int
boxed x =
    Box (ceiling x)


unboxed : Box Int -> Bool
unboxed (Box n) =
    n < 1 || n >= 1 || Debug.todo "the argument of an opaque type" -- expect: todo unsafe


byCallback : (Int -> Int) -> Float -> Bool
byCallback change x =
    let
        n =
            change (round x)
    in
    n < 1 || n >= 1 || Debug.todo "a client's callback" -- expect: todo unsafe


byList : List Float -> Bool
byList numbers =
    List.all (\n -> n < 1 || n >= 1 || Debug.todo "a list") (List.map round numbers) -- expect: todo unsafe


byRecord : { size : Int } -> Float -> Bool
byRecord record x =
    isSized (resized x record)


resized : Float -> { r | size : Int } -> { r | size : Int }
resized x record =
    { record | size = round x }


isSized : { size : Int } -> Bool
isSized { size } =
    size < 1 || size >= 1 || Debug.todo "a record" -- expect: todo unsafe


isReflexive : a -> Bool
isReflexive value =
    value == value


byPolymorphicHelper : Float -> Bool
byPolymorphicHelper x =
    isReflexive (round x) || Debug.todo "a polymorphic helper" -- expect: todo unsafe


byDictKey : Float -> String
byDictKey x =
    case Dict.get (round x) (Dict.insert (round x) "here" Dict.empty) of
        Just text ->
            text

        Nothing ->
            Debug.todo "a key" -- expect: todo unsafe


byRemainder : Int -> Int -> Bool
byRemainder divisor n =
    let
        rest =
            remainderBy divisor n
    in
    rest < 1 || rest >= 1 || Debug.todo "a divisor of zero" -- expect: todo unsafe


power : Int -> Bool
power exponent =
    let
        n =
            2 ^ exponent
    in
    n <= 0 || n >= 1 || Debug.todo "a negative power" -- expect: todo unsafe


inverse : number -> number
inverse n =
    n ^ -1


viaNumber : Int -> Bool
viaNumber base =
    let
        n =
            inverse base
    in
    n <= 0 || n >= 1 || Debug.todo "a function on any number" -- expect: todo unsafe


halfCharacter : Char -> Bool
halfCharacter char =
    let
        code =
            Char.toCode char
    in
    code < 128 || code >= 128 || Debug.todo "a lone high surrogate" -- expect: todo unproven


infinite : Float -> Bool
infinite x =
    let
        n =
            floor x
    in
    if n > 0 then
        n - n < 1 || Debug.todo "infinity less itself" -- expect: todo unsafe

    else
        True


sameAsItself : Float -> Bool
sameAsItself x =
    Just (round x) == Just (round x) || Debug.todo "a structure" -- expect: todo unproven


inArraySize : Int -> Bool
inArraySize exponent =
    let
        size =
            Array.length (Array.slice 0 (2 ^ exponent) (Array.fromList [ 1, 2, 3 ]))
    in
    size <= 0 || size >= 1 || Debug.todo "half an item" -- expect: todo unproven


hiddenKey : Float -> Bool
hiddenKey x =
    Dict.member 0 (Dict.fromList [ ( 0, () ), ( round x, () ) ]) || Debug.todo "behind NaN" -- expect: todo unproven
