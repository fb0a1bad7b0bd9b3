module ListProbes exposing (probes)

import Array
import Probe exposing (..)


probes : List Probe
probes =
    counts ++ walks ++ plain ++ sorts ++ arrays


counts : List Probe
counts =
    let
        cut name function =
            [ probe name (pairs ints (List.map jumble [ 0, 1, 3, 4, 9 ])) (both function)
            , probe name [ 4003 + half, 4007 + half, 4008 + half, 4010 ] (\count -> List.length (function count (List.repeat 4020 0)))
            ]

        -- Any other range is too long, or never ends.
        ends =
            pairs smallInts smallInts
                ++ pairs (List.take 2 endlessInts) smallInts
                ++ pairs smallInts [ round nan, round (-1 / 0) ]
                ++ List.map (\top -> ( top - 2, top )) largeInts
    in
    cut "List.take" List.take
        ++ cut "List.drop" List.drop
        ++ [ probe "List.repeat" (round (-1 / 0) :: 40 :: smallInts) (\count -> List.repeat count 'a')
           , probe "List.range" ends (both List.range >> List.map (toFloat >> exactly))
           ]


walks : List Probe
walks =
    let
        walk name =
            traced name lists

        evenHalf n =
            if isEven n then Just (n // 2) else Nothing
    in
    [ walk "List.map" (\note -> List.map (noting note negate))
    , walk "List.indexedMap" (\note -> List.indexedMap (noting2 note (-)))
    , walk "List.foldl" (\note -> List.foldl (noting2 note (-)) 0)
    , walk "List.foldr" (\note -> List.foldr (noting2 note (-)) 0)
    , walk "List.filter" (\note -> List.filter (noting note isEven))
    , walk "List.filterMap" (\note -> List.filterMap (noting note evenHalf))
    , walk "List.partition" (\note -> List.partition (noting note isEven))
    , walk "List.concatMap" (\note -> List.concatMap (noting note (\n -> List.range n 3)))
    , walk "List.any" (\note -> List.any (noting note ((<) 18)))
    , walk "List.all" (\note -> List.all (noting note ((>) 18)))
    , walk "List.map2" (\note list -> List.map2 (noting2 note (-)) list (jumble 4))
    , walk "List.map3" (\note list -> List.map3 (\a -> noting2 note (\b c -> [ a, b, c ])) (jumble 9) list (jumble 4))
    , walk "List.map4" (\note list -> List.map4 (\a b -> noting2 note (\c d -> [ a, b, c, d ])) (jumble 9) (jumble 8) list (jumble 4))
    , walk "List.map5" (\note list -> List.map5 (\a b c -> noting2 note (\d x -> [ a, b, c, d, x ])) (jumble 9) (jumble 8) (jumble 4) (jumble 7) list)
    ]


oddLists : List (List Float)
oddLists =
    [ [], [ -0.0 ], [ 0, -0.0 ], [ -0.0, 0 ], [ nan, 1, 0 ], [ 2, nan, 1 ], [ 1, 2, nan ], [ 1 / 0, -1 / 0, 0.1 ] ]


plain : List Probe
plain =
    [ probe "List.singleton" [ 1 ] List.singleton
    , probe "List.cons" shortLists ((::) 1)
    , probe "List.length" lists List.length
    , probe "List.reverse" lists List.reverse
    , probe "List.isEmpty" shortLists List.isEmpty
    , probe "List.head" shortLists List.head
    , probe "List.tail" shortLists List.tail
    , probe "List.append" (pairs shortLists shortLists) (both List.append)
    , probe "List.concat" [ [], [ [] ], lists ] List.concat
    , probe "List.intersperse" shortLists (List.intersperse -1)
    , probe "List.unzip" shortLists (List.indexedMap Tuple.pair >> List.unzip)
    , probe "List.member" (pairs [ 0, 1, nan ] oddLists) (both List.member)
    , probe "List.maximum" oddLists (List.maximum >> Maybe.map exactly)
    , probe "List.minimum" oddLists (List.minimum >> Maybe.map exactly)
    , probe "List.sum" oddLists (List.sum >> exactly)
    , probe "List.product" oddLists (List.product >> exactly)
    ]


sorts : List Probe
sorts =
    let
        numbered =
            List.map (List.indexedMap Tuple.pair) (lists ++ [ List.range 1 9, List.reverse (List.range 1 9), [ 3, 2, 2, 1 ] ])

        isLong list =
            List.length list >= 64

        -- In a long sort only the result is known.
        ifShort note list =
            if isLong list then always True else note

        bySecond ( _, a ) ( _, b ) =
            compare a b

        pinned ( _, a ) ( _, b ) =
            if isEven a then LT else compare a b

        withNaN =
            List.map (\n -> if modBy 5 n == 0 then nan else toFloat n)
    in
    [ probe "List.sort" lists List.sort
    , probe "List.sort" oddLists (List.sort >> List.map exactly)
    , except "List.sort" (when NaNKey isLong) (List.map withNaN lists) List.sort
    , traced "List.sortBy" numbered (\note list -> List.sortBy (noting (ifShort note list) Tuple.second) list)
    , probe "List.sortBy" lists (List.sortBy (\n -> modBy (n - 5) 7))
    , traced "List.sortWith" numbered (\note list -> List.sortWith (noting2 (ifShort note list) bySecond) list)
    , tracedExcept "List.sortWith" (when LongSort isLong) numbered (\note -> List.sortWith (noting2 note pinned))
    ]


arrays : List Probe
arrays =
    let
        upTo size =
            Array.fromList (List.range 1 size)

        walk name function =
            traced name (100 :: sizes) (\note -> upTo >> function note)

        indexes =
            ints ++ [ 31, 31 + half, 32, 39 + half, 40, -40 ]

        lengths =
            smallInts ++ endlessInts ++ sizes ++ [ 100, 32 + half ]

        cutsAtFraction ( start, end ) =
            isFraction start || isFraction end

        ends =
            [ 0, 2, 33, 40, -1, -50, 1 + half, 2147483648, 9007199254740992 ] ++ endlessInts
    in
    [ probe "Array.empty" [ () ] (\_ -> Array.empty)
    , traced "Array.initialize" lengths (\note size -> Array.initialize size (noting note negate))
    , probe "Array.repeat" lengths (\size -> Array.repeat size 'a')
    , probe "Array.get" (pairs indexes [ 0, 3, 40 ]) (\( index, size ) -> Array.get index (upTo size))
    , probe "Array.set" (pairs indexes [ 0, 3, 40 ]) (\( index, size ) -> Array.set index 0 (upTo size))
    , except "Array.slice" (when MalformedResult cutsAtFraction) (pairs ends ends) (\( start, end ) -> Array.slice start end (upTo 40))
    , probe "Array.slice" [ 0, 31, 32, 1023, 1024, 1056 ] (\end -> Array.slice 0 end (upTo 1100) == upTo end)
    , probe "Array.append" (pairs [ 0, 5, 32, 1000 ] [ 0, 30, 200 ]) (\( a, b ) -> Array.append (upTo a) (Array.map ((+) a) (upTo b)) == upTo (a + b))
    , probe "Array.fromList" lists Array.fromList
    , walk "Array.toList" (\_ -> Array.toList)
    , walk "Array.toIndexedList" (\_ -> Array.toIndexedList)
    , walk "Array.isEmpty" (\_ -> Array.isEmpty)
    , walk "Array.length" (\_ -> Array.length)
    , walk "Array.push" (\_ -> Array.push 0)
    , walk "Array.map" (\note -> Array.map (noting note negate))
    , walk "Array.indexedMap" (\note -> Array.indexedMap (noting2 note (*)))
    , walk "Array.filter" (\note -> Array.filter (noting note isEven))
    , walk "Array.foldl" (\note -> Array.foldl (noting2 note (-)) 0)
    , walk "Array.foldr" (\note -> Array.foldr (noting2 note (-)) 0)
    ]
