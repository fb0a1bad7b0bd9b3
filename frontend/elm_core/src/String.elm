module String exposing
    ( String, isEmpty, length, reverse, repeat, replace, append, concat, split, join, words, lines
    , slice, left, right, dropLeft, dropRight, contains, startsWith, endsWith, indexes, indices
    , toInt, fromInt, toFloat, fromFloat, fromChar, cons, uncons, toList, fromList
    , toUpper, toLower, pad, padLeft, padRight, trim, trimLeft, trimRight
    , map, filter, foldl, foldr, any, all
    )

import Basics exposing (Bool, Float, Int, (&&), (++), (-), (/), (<), (==), (||))
import Char exposing (Char)
import Elm.Kernel.Primitive
import Elm.Kernel.Unknown
import List
import Maybe exposing (Maybe(..))

type String = String

isEmpty : String -> Bool
isEmpty text = text == ""

length : String -> Int
length text = Elm.Kernel.Primitive.stringLength text

reverse : String -> String
reverse text = Elm.Kernel.Primitive.stringReverse text

-- Elm cuts the count to 32 bits, and reads only the lowest of them if that makes it negative.
repeat : Int -> String -> String
repeat count text =
    if count < 2147483648 then
        copies count text
    else
        let wrapped = Elm.Kernel.Primitive.bitOr count 0 in
        copies (if wrapped < 0 then Basics.modBy 2 wrapped else wrapped) text

copies : Int -> String -> String
copies count text = if count < 1 then "" else append text (copies (count - 1) text)

replace : String -> String -> String -> String
replace old new text = join new (split old text)

append : String -> String -> String
append front back = Elm.Kernel.Primitive.append front back

concat : List String -> String
concat pieces = join "" pieces

split : String -> String -> List String
split separator text = Elm.Kernel.Primitive.stringSplit separator text

join : String -> List String -> String
join separator pieces = Elm.Kernel.Primitive.stringJoin separator pieces

words : String -> List String
words text = Elm.Kernel.Primitive.stringWords text

lines : String -> List String
lines text = Elm.Kernel.Primitive.stringLines text

slice : Int -> Int -> String -> String
slice start end text = Elm.Kernel.Primitive.stringSlice start end text

left : Int -> String -> String
left count text = if count < 1 then "" else slice 0 count text

right : Int -> String -> String
right count text = if count < 1 then "" else slice (0 - count) (length text) text

dropLeft : Int -> String -> String
dropLeft count text = if count < 1 then text else slice count (length text) text

dropRight : Int -> String -> String
dropRight count text = if count < 1 then text else slice 0 (0 - count) text

contains : String -> String -> Bool
contains part text = Elm.Kernel.Primitive.stringContains part text

startsWith : String -> String -> Bool
startsWith part text = Elm.Kernel.Primitive.stringStartsWith part text

endsWith : String -> String -> Bool
endsWith part text = Elm.Kernel.Primitive.stringEndsWith part text

indexes : String -> String -> List Int
indexes part text = Elm.Kernel.Primitive.stringIndexes part text

indices : String -> String -> List Int
indices part text = indexes part text

toInt : String -> Maybe Int
toInt text = Elm.Kernel.Primitive.stringToInt text

fromInt : Int -> String
fromInt n = Elm.Kernel.Primitive.stringFromNumber n

toFloat : String -> Maybe Float
toFloat text = Elm.Kernel.Primitive.stringToFloat text

fromFloat : Float -> String
fromFloat x = Elm.Kernel.Primitive.stringFromNumber x

fromChar : Char -> String
fromChar char = cons char ""

cons : Char -> String -> String
cons char text = Elm.Kernel.Primitive.stringCons char text

uncons : String -> Maybe ( Char, String )
uncons text = Elm.Kernel.Primitive.stringUncons text

-- Before 1.0.3 a text that starts with U+0000 was taken for empty. Where such a version is or may
-- be in use, `uncons` gets one of these for its body (see elm_core.cpp).
unconsBefore103 : String -> Maybe ( Char, String )
unconsBefore103 text =
    case Elm.Kernel.Primitive.stringUncons text of
        Just ( '\u{0000}', _ ) -> Nothing
        other -> other

unconsOfAnyVersion : String -> Maybe ( Char, String )
unconsOfAnyVersion text =
    case Elm.Kernel.Primitive.stringUncons text of
        (Just ( '\u{0000}', _ )) as found -> if Elm.Kernel.Unknown.isBefore103 then Nothing else found
        other -> other

toList : String -> List Char
toList text = Elm.Kernel.Primitive.stringToList text

fromList : List Char -> String
fromList chars = Elm.Kernel.Primitive.stringFromList chars

toUpper : String -> String
toUpper text = Elm.Kernel.Primitive.stringToUpper text

toLower : String -> String
toLower text = Elm.Kernel.Primitive.stringToLower text

pad : Int -> Char -> String -> String
pad width char text =
    let half = Basics.toFloat (width - length text) / 2 in
    repeat (Basics.ceiling half) (fromChar char) ++ text ++ repeat (Basics.floor half) (fromChar char)

padLeft : Int -> Char -> String -> String
padLeft width char text = append (padding width char text) text

padRight : Int -> Char -> String -> String
padRight width char text = append text (padding width char text)

padding : Int -> Char -> String -> String
padding width char text = repeat (width - length text) (fromChar char)

trim : String -> String
trim text = Elm.Kernel.Primitive.stringTrim text

trimLeft : String -> String
trimLeft text = Elm.Kernel.Primitive.stringTrimLeft text

trimRight : String -> String
trimRight text = Elm.Kernel.Primitive.stringTrimRight text

-- Elm cuts a text into characters from the end at which it starts. The two ways differ once the
-- text holds half of a surrogate pair.

foldl : (Char -> b -> b) -> b -> String -> b
foldl step state text = List.foldl step state (forwards text)

-- List.map and List.filter start from the last item, hence the reversals.
map : (Char -> Char) -> String -> String
map change text = fromList (List.reverse (List.map change (List.reverse (forwards text))))

filter : (Char -> Bool) -> String -> String
filter test text = fromList (List.reverse (List.filter test (List.reverse (forwards text))))

forwards : String -> List Char
forwards text = Elm.Kernel.Primitive.stringCutForwards text

foldr : (Char -> b -> b) -> b -> String -> b
foldr step state text = List.foldl step (List.foldr step state (toList text)) (overrun text)

any : (Char -> Bool) -> String -> Bool
any test text = List.any test (List.reverse (toList text)) || List.any test (overrun text)

all : (Char -> Bool) -> String -> Bool
all test text = List.all test (List.reverse (toList text)) && List.all test (overrun text)

overrun : String -> List Char
overrun text = if isEmpty text then [] else Elm.Kernel.Primitive.stringOverrun text
