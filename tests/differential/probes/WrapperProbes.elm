module WrapperProbes exposing (probes)

import Probe exposing (..)
import Task


probes : List Probe
probes =
    maybes ++ results ++ tasks ++ others


{-| For each count of arguments, which of them fail. -}
failures : Int -> List (List Int)
failures count =
    List.foldl (\place sets -> sets ++ List.map ((::) place) sets) [ [] ] (List.range 1 count)


resultAt : List Int -> Int -> Result Int Int
resultAt failing place =
    if List.member place failing then Err place else Ok place


maybes : List Probe
maybes =
    let
        over name count call =
            traced name (failures count) (\note failing -> call note (resultAt failing >> Result.toMaybe))
    in
    [ over "Maybe.withDefault" 1 (\_ at -> Maybe.withDefault 0 (at 1))
    , over "Maybe.andThen" 2 (\note at -> Maybe.andThen (noting note (\_ -> at 2)) (at 1))
    , over "Maybe.map" 1 (\note at -> Maybe.map (noting note negate) (at 1))
    , over "Maybe.map2" 2 (\note at -> Maybe.map2 (noting note Tuple.pair) (at 1) (at 2))
    , over "Maybe.map3" 3 (\note at -> Maybe.map3 (noting note three) (at 1) (at 2) (at 3))
    , over "Maybe.map4" 4 (\note at -> Maybe.map4 (noting note four) (at 1) (at 2) (at 3) (at 4))
    , over "Maybe.map5" 5 (\note at -> Maybe.map5 (noting note five) (at 1) (at 2) (at 3) (at 4) (at 5))
    ]


results : List Probe
results =
    let
        over name count call =
            traced name (failures count) (\note failing -> call note (resultAt failing))
    in
    [ over "Result.withDefault" 1 (\_ at -> Result.withDefault 0 (at 1))
    , over "Result.toMaybe" 1 (\_ at -> Result.toMaybe (at 1))
    , probe "Result.fromMaybe" [ Just 1, Nothing ] (Result.fromMaybe 0)
    , over "Result.mapError" 1 (\note at -> Result.mapError (noting note negate) (at 1))
    , over "Result.andThen" 2 (\note at -> Result.andThen (noting note (\_ -> at 2)) (at 1))
    , over "Result.map" 1 (\note at -> Result.map (noting note negate) (at 1))
    , over "Result.map2" 2 (\note at -> Result.map2 (noting note Tuple.pair) (at 1) (at 2))
    , over "Result.map3" 3 (\note at -> Result.map3 (noting note three) (at 1) (at 2) (at 3))
    , over "Result.map4" 4 (\note at -> Result.map4 (noting note four) (at 1) (at 2) (at 3) (at 4))
    , over "Result.map5" 5 (\note at -> Result.map5 (noting note five) (at 1) (at 2) (at 3) (at 4) (at 5))
    ]


tasks : List Probe
tasks =
    let
        taskAt note failing place =
            Task.succeed place
                |> Task.andThen (noting note (\_ -> if List.member place failing then Task.fail place else Task.succeed place))

        over name count call =
            command name noGap (failures count) (\note failing -> Task.attempt Debug.toString (call note (taskAt note failing)))
    in
    [ over "Task.attempt" 1 (\_ at -> at 1)
    , over "Task.sequence" 3 (\_ at -> Task.sequence (List.map at [ 1, 2, 3 ]))
    , over "Task.mapError" 1 (\note at -> Task.mapError (noting note negate) (at 1))
    , over "Task.map" 1 (\note at -> Task.map (noting note String.fromInt << negate) (at 1))
    , over "Task.map2" 2 (\note at -> Task.map2 (noting2 note Tuple.pair) (at 1) (at 2))
    , over "Task.map3" 3 (\note at -> Task.map3 (noting2 note three) (at 1) (at 2) (at 3))
    , over "Task.map4" 4 (\note at -> Task.map4 (noting2 note four) (at 1) (at 2) (at 3) (at 4))
    , over "Task.map5" 5 (\note at -> Task.map5 (noting2 note five) (at 1) (at 2) (at 3) (at 4) (at 5))
    ]


others : List Probe
others =
    [ probe "Tuple.pair" [ ( 1, 2 ) ] (both Tuple.pair)
    , probe "Tuple.first" [ ( 1, 2 ) ] Tuple.first
    , probe "Tuple.second" [ ( 1, 2 ) ] Tuple.second
    , probe "Tuple.mapFirst" [ ( 1, 2 ) ] (Tuple.mapFirst negate)
    , probe "Tuple.mapSecond" [ ( 1, 2 ) ] (Tuple.mapSecond negate)
    , traced "Tuple.mapBoth" [ ( 1, 2 ) ] (\note -> Tuple.mapBoth (noting note negate) (noting note ((+) 1)))
    , probe "Debug.log" [ 1 ] (Debug.log "label")
    , probe "Debug.toString" floats (\x -> Debug.toString { z = Just (Ok x), a = ( "\"\\\n", '\'', () ), f = not, e = {} })
    ]


three : a -> a -> a -> List a
three a b c =
    [ a, b, c ]


four : a -> a -> a -> a -> List a
four a b c d =
    [ a, b, c, d ]


five : a -> a -> a -> a -> a -> List a
five a b c d last =
    [ a, b, c, d, last ]
