module Set exposing
    ( Set, empty, singleton, insert, remove, isEmpty, member, size, union, intersect, diff
    , toList, fromList, map, foldl, foldr, filter, partition
    )

import Basics exposing (Bool, Int)
import Dict exposing (Dict)
import List

type Set t = Set (Dict t ())

empty : Set a
empty = Set Dict.empty

singleton : comparable -> Set comparable
singleton item = Set (Dict.singleton item ())

insert : comparable -> Set comparable -> Set comparable
insert item (Set items) = Set (Dict.insert item () items)

remove : comparable -> Set comparable -> Set comparable
remove item (Set items) = Set (Dict.remove item items)

isEmpty : Set a -> Bool
isEmpty (Set items) = Dict.isEmpty items

member : comparable -> Set comparable -> Bool
member item (Set items) = Dict.member item items

size : Set a -> Int
size (Set items) = Dict.size items

union : Set comparable -> Set comparable -> Set comparable
union (Set items) (Set others) = Set (Dict.union items others)

intersect : Set comparable -> Set comparable -> Set comparable
intersect (Set items) (Set others) = Set (Dict.intersect items others)

diff : Set comparable -> Set comparable -> Set comparable
diff (Set items) (Set others) = Set (Dict.diff items others)

toList : Set a -> List a
toList (Set items) = Dict.keys items

fromList : List comparable -> Set comparable
fromList list = List.foldl insert empty list

map : (comparable -> comparable2) -> Set comparable -> Set comparable2
map change set = fromList (List.map change (List.reverse (toList set)))

foldl : (a -> b -> b) -> b -> Set a -> b
foldl step state set = List.foldl step state (toList set)

foldr : (a -> b -> b) -> b -> Set a -> b
foldr step state set = List.foldr step state (toList set)

filter : (comparable -> Bool) -> Set comparable -> Set comparable
filter test (Set items) = Set (Dict.filter (\item _ -> test item) items)

partition : (comparable -> Bool) -> Set comparable -> ( Set comparable, Set comparable )
partition test (Set items) =
    let ( passed, failed ) = Dict.partition (\item _ -> test item) items in
    ( Set passed, Set failed )
