module Char exposing
    ( Char, isUpper, isLower, isAlpha, isAlphaNum, isDigit, isOctDigit, isHexDigit
    , toUpper, toLower, toLocaleUpper, toLocaleLower, toCode, fromCode
    )

import Basics exposing (..)
import Elm.Kernel.Char
import Elm.Kernel.Primitive

type Char = Char

toCode : Char -> Int
toCode char = Elm.Kernel.Primitive.charToCode char

fromCode : Int -> Char
fromCode code = Elm.Kernel.Primitive.charFromCode code

isUpper : Char -> Bool
isUpper char = let code = toCode char in 65 <= code && code <= 90

isLower : Char -> Bool
isLower char = let code = toCode char in 97 <= code && code <= 122

isDigit : Char -> Bool
isDigit char = let code = toCode char in 48 <= code && code <= 57

isOctDigit : Char -> Bool
isOctDigit char = let code = toCode char in 48 <= code && code <= 55

isHexDigit : Char -> Bool
isHexDigit char =
    let code = toCode char in
    (48 <= code && code <= 57) || (65 <= code && code <= 70) || (97 <= code && code <= 102)

isAlpha : Char -> Bool
isAlpha char = isUpper char || isLower char

isAlphaNum : Char -> Bool
isAlphaNum char = isAlpha char || isDigit char

toUpper : Char -> Char
toUpper char = Elm.Kernel.Primitive.charToUpper char

toLower : Char -> Char
toLower char = Elm.Kernel.Primitive.charToLower char

toLocaleUpper : Char -> Char
toLocaleUpper = Elm.Kernel.Char.toLocaleUpper

toLocaleLower : Char -> Char
toLocaleLower = Elm.Kernel.Char.toLocaleLower
