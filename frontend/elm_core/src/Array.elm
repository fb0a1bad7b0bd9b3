module Array exposing
    ( Array, empty, isEmpty, length, initialize, repeat, fromList, get, set, push
    , toList, toIndexedList, foldr, foldl, filter, map, indexedMap, append, slice
    )

import Basics exposing (..)
import Elm.Kernel.Debug
import Elm.Kernel.Primitive
import List exposing ((::))
import Maybe exposing (Maybe(..))

type Array a = Array (List a)

empty : Array a
empty = Array []

isEmpty : Array a -> Bool
isEmpty (Array items) = List.isEmpty items

length : Array a -> Int
length (Array items) = List.length items

initialize : Int -> (Int -> a) -> Array a
initialize count make =
    if not (Elm.Kernel.Primitive.isRun ()) then
        Array (makeFrom 0 count make)
    else if count <= 0 then
        empty
    else if remainderBy 1 count <= 0 then
        Array (makeBlocksBelow (lastBlock count) make (makeFrom (lastBlock count) count make))
    else
        Elm.Kernel.Debug.todo "JavaScript refuses a length that is not whole"

-- Elm keeps the items in blocks of 32, and the rest in a last block that may be empty.
lastBlock : Int -> Int
lastBlock count = count - remainderBy 32 count

makeBlocksBelow : Int -> (Int -> a) -> List a -> List a
makeBlocksBelow end make above =
    if end <= 0 then above else makeBlocksBelow (end - 32) make (makeFrom (end - 32) end make ++ above)

makeFrom : Int -> Int -> (Int -> a) -> List a
makeFrom index count make = if index < count then make index :: makeFrom (index + 1) count make else []

repeat : Int -> a -> Array a
repeat count item =
    if Elm.Kernel.Primitive.isRun () then initialize count (\_ -> item) else Array (List.repeat count item)

fromList : List a -> Array a
fromList items = Array items

toList : Array a -> List a
toList (Array items) = items

toIndexedList : Array a -> List ( Int, a )
toIndexedList (Array items) = List.indexedMap (\index item -> ( index, item )) items

-- A fraction of an index is dropped, and NaN is past the end.
get : Int -> Array a -> Maybe a
get index (Array items) = if index < 0 then Nothing else itemAt index items

itemAt : Int -> List a -> Maybe a
itemAt index items =
    case items of
        [] -> Nothing
        item :: rest -> if index < 1 then Just item else itemAt (index - 1) rest

set : Int -> a -> Array a -> Array a
set index new (Array items) = if index < 0 then Array items else Array (replace index new items)

replace : Int -> a -> List a -> List a
replace index new items =
    case items of
        [] -> []
        item :: rest -> if index < 1 then new :: rest else item :: replace (index - 1) new rest

push : a -> Array a -> Array a
push item (Array items) = Array (items ++ [ item ])

append : Array a -> Array a -> Array a
append (Array front) (Array back) = Array (front ++ back)

-- A cut at a fraction makes an array whose length and items disagree.
slice : Int -> Int -> Array a -> Array a
slice start end (Array items) =
    if isFraction start || isFraction end then
        Elm.Kernel.Primitive.unmodelled items
    else
        Array (List.drop (position start items) (List.take (position end items) items))

isFraction : Int -> Bool
isFraction n = -9007199254740992 < n && n < 9007199254740992 && remainderBy 1 n /= 0

position : Int -> List a -> Int
position index items = if index < 0 then List.length items + index else index

foldl : (a -> b -> b) -> b -> Array a -> b
foldl step state (Array items) = List.foldl step state items

foldr : (a -> b -> b) -> b -> Array a -> b
foldr step state (Array items) = List.foldr step state items

filter : (a -> Bool) -> Array a -> Array a
filter test (Array items) = Array (List.filter test items)

map : (a -> b) -> Array a -> Array b
map change (Array items) = Array (mapForwards change items)

mapForwards : (a -> b) -> List a -> List b
mapForwards change items =
    case items of
        [] -> []
        item :: rest -> change item :: mapForwards change rest

indexedMap : (Int -> a -> b) -> Array a -> Array b
indexedMap change (Array items) =
    if Elm.Kernel.Primitive.isRun () then
        let
            start = lastBlock (List.length items)
            last = List.indexedMap (\index item -> change (start + index) item) (List.drop start items)
        in
        Array (List.indexedMap change (List.take start items) ++ last)
    else
        Array (List.indexedMap change items)
