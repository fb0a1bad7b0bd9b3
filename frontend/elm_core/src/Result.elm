module Result exposing
    ( Result(..), withDefault, andThen, mapError, toMaybe, fromMaybe, map, map2, map3, map4, map5 )

import Maybe exposing (Maybe(..))

type Result error value = Ok value | Err error

withDefault : a -> Result x a -> a
withDefault fallback result =
    case result of
        Ok value -> value
        Err _ -> fallback

andThen : (a -> Result x b) -> Result x a -> Result x b
andThen next result =
    case result of
        Ok value -> next value
        Err error -> Err error

mapError : (x -> y) -> Result x a -> Result y a
mapError change result =
    case result of
        Ok value -> Ok value
        Err error -> Err (change error)

toMaybe : Result x a -> Maybe a
toMaybe result =
    case result of
        Ok value -> Just value
        Err _ -> Nothing

fromMaybe : x -> Maybe a -> Result x a
fromMaybe error maybe =
    case maybe of
        Just value -> Ok value
        Nothing -> Err error

map : (a -> value) -> Result x a -> Result x value
map change result =
    case result of
        Ok value -> Ok (change value)
        Err error -> Err error

map2 : (a -> b -> value) -> Result x a -> Result x b -> Result x value
map2 combine first second =
    case ( first, second ) of
        ( Ok a, Ok b ) -> Ok (combine a b)
        ( Err error, _ ) -> Err error
        ( _, Err error ) -> Err error

map3 : (a -> b -> c -> value) -> Result x a -> Result x b -> Result x c -> Result x value
map3 combine first second third =
    case ( first, second, third ) of
        ( Ok a, Ok b, Ok c ) -> Ok (combine a b c)
        ( Err error, _, _ ) -> Err error
        ( _, Err error, _ ) -> Err error
        ( _, _, Err error ) -> Err error

map4 : (a -> b -> c -> d -> value) -> Result x a -> Result x b -> Result x c -> Result x d -> Result x value
map4 combine first second third fourth =
    case first of
        Ok a -> map3 (\b c d -> combine a b c d) second third fourth
        Err error -> Err error

map5 : (a -> b -> c -> d -> e -> value) -> Result x a -> Result x b -> Result x c -> Result x d -> Result x e -> Result x value
map5 combine first second third fourth fifth =
    case first of
        Ok a -> map4 (\b c d e -> combine a b c d e) second third fourth fifth
        Err error -> Err error
