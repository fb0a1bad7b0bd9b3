module List exposing
    ( singleton, repeat, range, (::), map, indexedMap, foldl, foldr, filter, filterMap
    , length, reverse, member, all, any, maximum, minimum, sum, product
    , append, concat, concatMap, intersperse, map2, map3, map4, map5, sort, sortBy, sortWith
    , isEmpty, head, tail, take, drop, partition, unzip
    )

-- Where a function recurses before it calls its callback, Elm also starts from the last item.

import Basics exposing (..)
import Elm.Kernel.List
import Elm.Kernel.Primitive
import Elm.Kernel.Unknown
import Maybe exposing (Maybe(..))

infix right 5 (::) = cons

cons : a -> List a -> List a
cons item rest = item :: rest

singleton : a -> List a
singleton item = [ item ]

repeat : Int -> a -> List a
repeat count item = if count <= 0 then [] else item :: repeat (count - 1) item

-- Elm counts down, which shows with a fraction and at 2^53.
range : Int -> Int -> List Int
range low high = countDown low high []

countDown : Int -> Int -> List Int -> List Int
countDown low next above = if low <= next then countDown low (next - 1) (next :: above) else above

isEmpty : List a -> Bool
isEmpty list =
    case list of
        [] -> True
        _ :: _ -> False

head : List a -> Maybe a
head list =
    case list of
        [] -> Nothing
        item :: _ -> Just item

tail : List a -> Maybe (List a)
tail list =
    case list of
        [] -> Nothing
        _ :: rest -> Just rest

length : List a -> Int
length list =
    case list of
        [] -> 0
        _ :: rest -> length rest + 1

-- Elm takes the first 4008 items four at a time, and only a whole count stops it within a four.
take : Int -> List a -> List a
take count list =
    if 0 < remainderBy 1 count && count < 4008 then
        takeUpTo (4 * (count // 4 + 1)) list
    else
        takeUpTo count list

takeUpTo : Int -> List a -> List a
takeUpTo count list =
    if count <= 0 then
        []
    else
        case list of
            [] -> []
            item :: rest -> item :: takeUpTo (count - 1) rest

drop : Int -> List a -> List a
drop count list =
    if count <= 0 then
        list
    else
        case list of
            [] -> []
            _ :: rest -> drop (count - 1) rest

reverse : List a -> List a
reverse list = reverseOnto list []

reverseOnto : List a -> List a -> List a
reverseOnto list done =
    case list of
        [] -> done
        item :: rest -> reverseOnto rest (item :: done)

foldl : (a -> b -> b) -> b -> List a -> b
foldl step state list =
    case list of
        [] -> state
        item :: rest -> foldl step (step item state) rest

foldr : (a -> b -> b) -> b -> List a -> b
foldr step state list =
    case list of
        [] -> state
        item :: rest -> step item (foldr step state rest)

map : (a -> b) -> List a -> List b
map change list =
    case list of
        [] -> []
        item :: rest -> let changed = map change rest in change item :: changed

indexedMap : (Int -> a -> b) -> List a -> List b
indexedMap change list = mapFrom 0 change list

mapFrom : Int -> (Int -> a -> b) -> List a -> List b
mapFrom index change list =
    case list of
        [] -> []
        item :: rest -> change index item :: mapFrom (index + 1) change rest

filter : (a -> Bool) -> List a -> List a
filter test list =
    case list of
        [] -> []
        item :: rest ->
            let kept = filter test rest in
            if test item then item :: kept else kept

filterMap : (a -> Maybe b) -> List a -> List b
filterMap pick list =
    case list of
        [] -> []
        item :: rest ->
            let kept = filterMap pick rest in
            case pick item of
                Just value -> value :: kept
                Nothing -> kept

partition : (a -> Bool) -> List a -> ( List a, List a )
partition test list =
    case list of
        [] -> ( [], [] )
        item :: rest ->
            let ( passed, failed ) = partition test rest in
            if test item then ( item :: passed, failed ) else ( passed, item :: failed )

unzip : List ( a, b ) -> ( List a, List b )
unzip list =
    case list of
        [] -> ( [], [] )
        ( left, right ) :: rest ->
            let ( lefts, rights ) = unzip rest in
            ( left :: lefts, right :: rights )

member : a -> List a -> Bool
member wanted list =
    case list of
        [] -> False
        item :: rest -> if item == wanted then True else member wanted rest

all : (a -> Bool) -> List a -> Bool
all test list =
    case list of
        [] -> True
        item :: rest -> if test item then all test rest else False

any : (a -> Bool) -> List a -> Bool
any test list =
    case list of
        [] -> False
        item :: rest -> if test item then True else any test rest

maximum : List comparable -> Maybe comparable
maximum list =
    case list of
        [] -> Nothing
        item :: rest -> Just (foldl max item rest)

minimum : List comparable -> Maybe comparable
minimum list =
    case list of
        [] -> Nothing
        item :: rest -> Just (foldl min item rest)

sum : List number -> number
sum list = foldl (+) 0 list

product : List number -> number
product list = foldl (*) 1 list

append : List a -> List a -> List a
append front back =
    case front of
        [] -> back
        item :: rest -> item :: append rest back

concat : List (List a) -> List a
concat lists =
    case lists of
        [] -> []
        list :: rest -> append list (concat rest)

concatMap : (a -> List b) -> List a -> List b
concatMap expand list =
    case list of
        [] -> []
        item :: rest -> let back = concatMap expand rest in append (expand item) back

intersperse : a -> List a -> List a
intersperse separator list =
    case list of
        [] -> []
        item :: rest -> item :: precedeEach separator rest

precedeEach : a -> List a -> List a
precedeEach separator list =
    case list of
        [] -> []
        item :: rest -> separator :: item :: precedeEach separator rest

map2 : (a -> b -> result) -> List a -> List b -> List result
map2 combine first second =
    case ( first, second ) of
        ( a :: restA, b :: restB ) -> combine a b :: map2 combine restA restB
        _ -> []

map3 : (a -> b -> c -> result) -> List a -> List b -> List c -> List result
map3 combine first second third =
    case ( first, second, third ) of
        ( a :: restA, b :: restB, c :: restC ) -> combine a b c :: map3 combine restA restB restC
        _ -> []

map4 : (a -> b -> c -> d -> result) -> List a -> List b -> List c -> List d -> List result
map4 combine first second third fourth =
    case ( first, second, ( third, fourth ) ) of
        ( a :: restA, b :: restB, ( c :: restC, d :: restD ) ) ->
            combine a b c d :: map4 combine restA restB restC restD
        _ -> []

map5 : (a -> b -> c -> d -> e -> result) -> List a -> List b -> List c -> List d -> List e -> List result
map5 combine first second third fourth fifth =
    case ( first, second, ( third, fourth, fifth ) ) of
        ( a :: restA, b :: restB, ( c :: restC, d :: restD, last :: restE ) ) ->
            combine a b c d last :: map5 combine restA restB restC restD restE
        _ -> []

sort : List comparable -> List comparable
sort list = sortBy identity list

-- The JavaScript engine chooses which pairs to compare, and the whole order if the answers are not
-- consistent. So the models make every call that it might, and promise no order.

sortBy : (a -> comparable) -> List a -> List a
sortBy key list =
    if Elm.Kernel.Primitive.isRun () then
        Elm.Kernel.List.sortBy key list
    else
        let
            calls =
                case list of
                    _ :: _ :: _ -> map key list
                    _ -> []
        in
        anyOrder list

sortWith : (a -> a -> Order) -> List a -> List a
sortWith order list =
    if Elm.Kernel.Primitive.isRun () then
        Elm.Kernel.List.sortWith order list
    else
        let calls = compareAll order list in anyOrder list

compareAll : (a -> a -> Order) -> List a -> List (List ( Order, Order ))
compareAll order list =
    case list of
        [] -> []
        item :: rest -> map (\other -> ( order item other, order other item )) rest :: compareAll order rest

-- As many items, each of them any item.
anyOrder : List a -> List a
anyOrder list =
    case list of
        [] -> []
        first :: others -> refill list first others

refill : List a -> a -> List a -> List a
refill places first others =
    case places of
        [] -> []
        _ :: rest -> anyOf first others :: refill rest first others

anyOf : a -> List a -> a
anyOf first others =
    case others of
        [] -> first
        next :: rest -> if Elm.Kernel.Unknown.choice then first else anyOf next rest
