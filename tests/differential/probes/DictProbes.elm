module DictProbes exposing (probes)

import Dict exposing (Dict)
import Probe exposing (..)
import Set exposing (Set)


probes : List Probe
probes =
    dicts ++ sets


{-| The second number lets two keys hold a NaN and yet be ordered by the first. -}
type alias Key =
    ( Int, Float )


keyLists : List (List Key)
keyLists =
    [ [], [ ( 0, -0.0 ) ], [ ( 0, nan ) ], [ ( 2, 0 ), ( 1, nan ), ( 0, 0 ), ( 0, -0.0 ) ], [ ( 0, 0 ), ( 0, nan ), ( 0, -1 ) ] ]
        ++ List.map (List.indexedMap (\index n -> ( n, toFloat (index // 9) ))) [ jumble 5, jumble 70 ]


keys : List Key
keys =
    [ ( 0, 0 ), ( 0, nan ), ( 1, 0 ), ( 12, 0 ), ( 30, nan ) ]


{-| Whether comparing two of these keys meets a NaN. -}
clash : List Key -> Bool
clash list =
    case list of
        [] ->
            False

        ( n, x ) :: rest ->
            List.any (\( m, y ) -> n == m && (isNaN x || isNaN y)) rest || clash rest


shown : Key -> ( Int, String )
shown =
    Tuple.mapSecond exactly


dictOf : List Key -> Dict Key Int
dictOf list =
    Dict.fromList (List.indexedMap (\index key -> ( key, index )) list)


entries : Dict Key v -> List ( ( Int, String ), v )
entries dict =
    List.map (Tuple.mapFirst shown) (Dict.toList dict)


items : Set Key -> List ( Int, String )
items set =
    List.map shown (Set.toList set)


unary : String -> (List Key -> a) -> (Note -> a -> b) -> Probe
unary name build call =
    tracedExcept name (when NaNKey clash) keyLists (\note -> build >> call note)


keyed : String -> (List Key -> a) -> (Note -> Key -> a -> b) -> Probe
keyed name build call =
    tracedExcept name (when NaNKey (both (::) >> clash)) (pairs keys keyLists) <|
        \note ( key, list ) -> call note key (build list)


binary : String -> (List Key -> a) -> (Note -> a -> a -> b) -> Probe
binary name build call =
    tracedExcept name (when NaNKey (both (++) >> clash)) (pairs keyLists keyLists) <|
        \note ( left, right ) -> call note (build left) (build (List.reverse right))


dicts : List Probe
dicts =
    let
        toggle old =
            if old == Nothing then Just -1 else Nothing

        merge note left right =
            Dict.merge
                (noting2 note (\_ a -> (::) [ a ]))
                (noting2 note (\_ a b -> (::) [ a, b ]))
                (noting2 note (\_ b -> (::) [ -1 - b ]))
                left
                right
                []
    in
    [ probe "Dict.empty" [ () ] (\_ -> Dict.empty)
    , probe "Dict.singleton" keys (\key -> entries (Dict.singleton key 0))
    , unary "Dict.fromList" dictOf (\_ -> identity)
    , unary "Dict.toList" dictOf (\_ -> entries)
    , unary "Dict.keys" dictOf (\_ -> Dict.keys)
    , unary "Dict.values" dictOf (\_ -> Dict.values)
    , unary "Dict.size" dictOf (\_ -> Dict.size)
    , unary "Dict.isEmpty" dictOf (\_ -> Dict.isEmpty)

    -- The interpreter does not know the order of these calls, only what comes of any order.
    , unary "Dict.map" dictOf (\_ -> Dict.map Tuple.pair)
    , unary "Dict.map" dictOf (\_ -> Dict.map (\_ value -> modBy (value - 3) 7))
    , unary "Dict.foldl" dictOf (\note -> Dict.foldl (noting2 note (\_ -> (-))) 0)
    , unary "Dict.foldr" dictOf (\note -> Dict.foldr (noting2 note (\_ -> (-))) 0)
    , unary "Dict.filter" dictOf (\note -> Dict.filter (noting2 note (\_ -> isEven)))
    , unary "Dict.partition" dictOf (\note -> Dict.partition (noting2 note (\_ -> isEven)))
    , keyed "Dict.get" dictOf (\_ -> Dict.get)
    , keyed "Dict.member" dictOf (\_ -> Dict.member)
    , keyed "Dict.insert" dictOf (\_ key -> Dict.insert key -1 >> entries)
    , keyed "Dict.remove" dictOf (\_ key -> Dict.remove key >> entries)
    , keyed "Dict.update" dictOf (\note key -> Dict.update key (noting note toggle) >> entries)
    , binary "Dict.union" dictOf (\_ left -> Dict.union left >> entries)
    , binary "Dict.intersect" dictOf (\_ left -> Dict.intersect left >> entries)
    , binary "Dict.diff" dictOf (\_ left -> Dict.diff left >> entries)
    , binary "Dict.merge" dictOf merge
    ]


sets : List Probe
sets =
    let
        signedZero ( n, _ ) =
            ( n // 4, if isEven n then 0 else -0.0 )
    in
    [ probe "Set.empty" [ () ] (\_ -> Set.empty)
    , probe "Set.singleton" keys (Set.singleton >> items)
    , unary "Set.fromList" Set.fromList (\_ -> identity)
    , unary "Set.toList" Set.fromList (\_ -> items)
    , unary "Set.size" Set.fromList (\_ -> Set.size)
    , unary "Set.isEmpty" Set.fromList (\_ -> Set.isEmpty)
    , unary "Set.map" Set.fromList (\note -> Set.map (noting note signedZero) >> items)
    , unary "Set.foldl" Set.fromList (\note -> Set.foldl (noting note (::)) [])
    , unary "Set.foldr" Set.fromList (\note -> Set.foldr (noting note (::)) [])
    , unary "Set.filter" Set.fromList (\note -> Set.filter (noting note (Tuple.first >> isEven)))
    , unary "Set.partition" Set.fromList (\note -> Set.partition (noting note (Tuple.first >> isEven)))
    , keyed "Set.member" Set.fromList (\_ -> Set.member)
    , keyed "Set.insert" Set.fromList (\_ key -> Set.insert key >> items)
    , keyed "Set.remove" Set.fromList (\_ key -> Set.remove key >> items)
    , binary "Set.union" Set.fromList (\_ left -> Set.union left >> items)
    , binary "Set.intersect" Set.fromList (\_ left -> Set.intersect left >> items)
    , binary "Set.diff" Set.fromList (\_ left -> Set.diff left >> items)
    ]
