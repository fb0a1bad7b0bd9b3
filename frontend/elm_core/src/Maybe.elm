module Maybe exposing (Maybe(..), withDefault, andThen, map, map2, map3, map4, map5)

type Maybe a = Just a | Nothing

withDefault : a -> Maybe a -> a
withDefault fallback maybe =
    case maybe of
        Just value -> value
        Nothing -> fallback

andThen : (a -> Maybe b) -> Maybe a -> Maybe b
andThen next maybe =
    case maybe of
        Just value -> next value
        Nothing -> Nothing

map : (a -> b) -> Maybe a -> Maybe b
map change maybe =
    case maybe of
        Just value -> Just (change value)
        Nothing -> Nothing

map2 : (a -> b -> value) -> Maybe a -> Maybe b -> Maybe value
map2 combine first second =
    case ( first, second ) of
        ( Just a, Just b ) -> Just (combine a b)
        _ -> Nothing

map3 : (a -> b -> c -> value) -> Maybe a -> Maybe b -> Maybe c -> Maybe value
map3 combine first second third =
    case ( first, second, third ) of
        ( Just a, Just b, Just c ) -> Just (combine a b c)
        _ -> Nothing

map4 : (a -> b -> c -> d -> value) -> Maybe a -> Maybe b -> Maybe c -> Maybe d -> Maybe value
map4 combine first second third fourth =
    case ( first, second, ( third, fourth ) ) of
        ( Just a, Just b, ( Just c, Just d ) ) -> Just (combine a b c d)
        _ -> Nothing

map5 : (a -> b -> c -> d -> e -> value) -> Maybe a -> Maybe b -> Maybe c -> Maybe d -> Maybe e -> Maybe value
map5 combine first second third fourth fifth =
    case ( first, second, ( third, fourth, fifth ) ) of
        ( Just a, Just b, ( Just c, Just d, Just e ) ) -> Just (combine a b c d e)
        _ -> Nothing
