module Dict exposing
    ( Dict, empty, singleton, insert, update, remove, isEmpty, member, get, size
    , keys, values, toList, fromList, map, foldl, foldr, filter, partition
    , union, intersect, diff, merge
    )

import Basics exposing (..)
import Elm.Kernel.Dict
import Elm.Kernel.Primitive
import Elm.Kernel.Unknown
import List exposing ((::))
import Maybe exposing (Maybe(..))

-- The entries of Elm's tree, from left to right. The keys ascend unless one of them holds a NaN.
--
-- A NaN sends every search to its right, so a search of such a tree may miss its key and end
-- anywhere, like a search for an unknown key. No run comes to that: `compareKeys` gives up first.
type Dict k v = Empty | Entry k v (Dict k v)

empty : Dict k v
empty = Empty

singleton : comparable -> v -> Dict comparable v
singleton key value = Entry key value Empty

isEmpty : Dict k v -> Bool
isEmpty dict =
    case dict of
        Empty -> True
        Entry _ _ _ -> False

size : Dict k v -> Int
size dict =
    case dict of
        Empty -> 0
        Entry _ _ rest -> size rest + 1

get : comparable -> Dict comparable v -> Maybe v
get key dict =
    if Elm.Kernel.Primitive.isOrderly key dict then find key dict else find Elm.Kernel.Unknown.key dict

find : comparable -> Dict comparable v -> Maybe v
find wanted dict =
    case dict of
        Empty -> Nothing
        Entry key value rest ->
            case compare wanted key of
                EQ -> Just value
                _ -> find wanted rest

member : comparable -> Dict comparable v -> Bool
member wanted dict =
    case get wanted dict of
        Just _ -> True
        Nothing -> False

insert : comparable -> v -> Dict comparable v -> Dict comparable v
insert key value dict =
    if Elm.Kernel.Primitive.isOrderly key dict then
        place key key value dict
    else
        place Elm.Kernel.Unknown.key key value dict

place : comparable -> comparable -> v -> Dict comparable v -> Dict comparable v
place wanted newKey newValue dict =
    case dict of
        Empty -> Entry newKey newValue Empty
        Entry key value rest ->
            case Elm.Kernel.Primitive.compareKeys wanted key of
                LT -> Entry newKey newValue dict
                EQ -> Entry key newValue rest
                GT -> Entry key value (place wanted newKey newValue rest)

remove : comparable -> Dict comparable v -> Dict comparable v
remove key dict =
    if Elm.Kernel.Primitive.isOrderly key dict then without key dict else without Elm.Kernel.Unknown.key dict

without : comparable -> Dict comparable v -> Dict comparable v
without unwanted dict =
    case dict of
        Empty -> Empty
        Entry key value rest ->
            case Elm.Kernel.Primitive.compareKeys unwanted key of
                EQ -> rest
                _ -> Entry key value (without unwanted rest)

update : comparable -> (Maybe v -> Maybe v) -> Dict comparable v -> Dict comparable v
update key change dict =
    case change (get key dict) of
        Nothing -> remove key dict
        Just value -> insert key value dict

keys : Dict k v -> List k
keys dict =
    case dict of
        Empty -> []
        Entry key _ rest -> key :: keys rest

values : Dict k v -> List v
values dict =
    case dict of
        Empty -> []
        Entry _ value rest -> value :: values rest

toList : Dict k v -> List ( k, v )
toList dict =
    case dict of
        Empty -> []
        Entry key value rest -> ( key, value ) :: toList rest

fromList : List ( comparable, v ) -> Dict comparable v
fromList pairs = insertAll pairs Empty

insertAll : List ( comparable, v ) -> Dict comparable v -> Dict comparable v
insertAll pairs dict =
    case pairs of
        [] -> dict
        ( key, value ) :: rest -> insertAll rest (insert key value dict)

-- The order of Elm's calls depends on the shape of its tree.
map : (k -> a -> b) -> Dict k a -> Dict k b
map change dict =
    if Elm.Kernel.Primitive.isRun () then
        List.foldr (\( key, value ) rest -> Entry key value rest) Empty
            (Elm.Kernel.Dict.mapInAnyOrder (\( key, value ) -> ( key, change key value )) (toList dict))
    else
        mapValues change dict

mapValues : (k -> a -> b) -> Dict k a -> Dict k b
mapValues change dict =
    case dict of
        Empty -> Empty
        Entry key value rest -> Entry key (change key value) (mapValues change rest)

foldl : (k -> v -> b -> b) -> b -> Dict k v -> b
foldl step state dict =
    case dict of
        Empty -> state
        Entry key value rest -> foldl step (step key value state) rest

foldr : (k -> v -> b -> b) -> b -> Dict k v -> b
foldr step state dict =
    case dict of
        Empty -> state
        Entry key value rest -> step key value (foldr step state rest)

filter : (comparable -> v -> Bool) -> Dict comparable v -> Dict comparable v
filter test dict = rebuiltFrom dict (keep test dict)

keep : (k -> v -> Bool) -> Dict k v -> Dict k v
keep test dict =
    case dict of
        Empty -> Empty
        Entry key value rest -> if test key value then Entry key value (keep test rest) else keep test rest

partition : (comparable -> v -> Bool) -> Dict comparable v -> ( Dict comparable v, Dict comparable v )
partition test dict =
    let ( passed, failed ) = divide test dict in ( rebuiltFrom dict passed, rebuiltFrom dict failed )

divide : (k -> v -> Bool) -> Dict k v -> ( Dict k v, Dict k v )
divide test dict =
    case dict of
        Empty -> ( Empty, Empty )
        Entry key value rest ->
            if test key value then
                let ( passed, failed ) = divide test rest in ( Entry key value passed, failed )
            else
                let ( passed, failed ) = divide test rest in ( passed, Entry key value failed )

-- Elm inserts the entries that it keeps into a new tree, where they may find other places.
rebuiltFrom : Dict comparable v -> Dict comparable v -> Dict comparable v
rebuiltFrom source kept =
    if Elm.Kernel.Primitive.isOrderly () source then kept else foldl insert Empty kept

union : Dict comparable v -> Dict comparable v -> Dict comparable v
union preferred other = foldl insert other preferred

intersect : Dict comparable v -> Dict comparable v -> Dict comparable v
intersect dict other = filter (\key _ -> member key other) dict

diff : Dict comparable a -> Dict comparable b -> Dict comparable a
diff dict other = foldl (\key _ rest -> remove key rest) dict other

merge :
    (comparable -> a -> result -> result)
    -> (comparable -> a -> b -> result -> result)
    -> (comparable -> b -> result -> result)
    -> Dict comparable a
    -> Dict comparable b
    -> result
    -> result
merge onLeft onBoth onRight left right state =
    case ( left, right ) of
        ( Empty, _ ) -> foldl onRight state right
        ( _, Empty ) -> foldl onLeft state left
        ( Entry leftKey a leftRest, Entry rightKey b rightRest ) ->
            case compare leftKey rightKey of
                LT -> merge onLeft onBoth onRight leftRest right (onLeft leftKey a state)
                EQ -> merge onLeft onBoth onRight leftRest rightRest (onBoth leftKey a b state)
                GT -> merge onLeft onBoth onRight left rightRest (onRight rightKey b state)
