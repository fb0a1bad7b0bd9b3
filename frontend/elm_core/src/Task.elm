module Task exposing
    ( Task, succeed, fail, andThen, onError, mapError, perform, attempt, sequence
    , map, map2, map3, map4, map5
    )

import Basics exposing (Never)
import Elm.Kernel.Scheduler
import Elm.Kernel.Task
import List exposing ((::))
import Platform
import Platform.Cmd exposing (Cmd)
import Result exposing (Result(..))

type alias Task x a = Platform.Task x a

succeed : a -> Task x a
succeed = Elm.Kernel.Scheduler.succeed

fail : x -> Task x a
fail = Elm.Kernel.Scheduler.fail

andThen : (a -> Task x b) -> Task x a -> Task x b
andThen = Elm.Kernel.Scheduler.andThen

onError : (x -> Task y a) -> Task x a -> Task y a
onError = Elm.Kernel.Scheduler.onError

perform : (a -> msg) -> Task Never a -> Cmd msg
perform = Elm.Kernel.Task.perform

attempt : (Result x a -> msg) -> Task x a -> Cmd msg
attempt toMessage task = perform toMessage (onError (\error -> succeed (Err error)) (map Ok task))

mapError : (x -> y) -> Task x a -> Task y a
mapError change task = onError (\error -> fail (change error)) task

sequence : List (Task x a) -> Task x (List a)
sequence tasks =
    case tasks of
        [] -> succeed []
        task :: rest -> map2 (::) task (sequence rest)

map : (a -> b) -> Task x a -> Task x b
map change task = andThen (\value -> succeed (change value)) task

map2 : (a -> b -> result) -> Task x a -> Task x b -> Task x result
map2 combine first second = andThen (\a -> map (\b -> combine a b) second) first

map3 : (a -> b -> c -> result) -> Task x a -> Task x b -> Task x c -> Task x result
map3 combine first second third = andThen (\a -> map2 (\b c -> combine a b c) second third) first

map4 : (a -> b -> c -> d -> result) -> Task x a -> Task x b -> Task x c -> Task x d -> Task x result
map4 combine first second third fourth =
    andThen (\a -> map3 (\b c d -> combine a b c d) second third fourth) first

map5 : (a -> b -> c -> d -> e -> result) -> Task x a -> Task x b -> Task x c -> Task x d -> Task x e -> Task x result
map5 combine first second third fourth fifth =
    andThen (\a -> map4 (\b c d e -> combine a b c d e) second third fourth fifth) first
