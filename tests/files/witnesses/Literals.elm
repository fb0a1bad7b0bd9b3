module Literals exposing (huge, large, negative, tiny, whole)

{-| Elm wraps a literal of digits alone at 64 bits, also where it is a Float.
-}


large : Float -> Int
large x =
    if x == 1.0e19 then
        Debug.todo "large" -- expect: todo unsafe

    else
        0


negative : Float -> Int
negative x =
    if x == -9.3e18 || (x < -9.3e18 && x > -1.0e301) then
        Debug.todo "negative" -- expect: todo unsafe

    else
        0


huge : Float -> Int
huge x =
    if x == 1.7976931348623157e308 then
        Debug.todo "huge" -- expect: todo unsafe

    else
        0


tiny : Float -> Int
tiny x =
    if x == 5.0e-324 then
        Debug.todo "tiny" -- expect: todo unsafe

    else
        0


whole : Int -> Int
whole n =
    if n == 9007199254740991 then
        Debug.todo "whole" -- expect: todo unsafe

    else
        0
