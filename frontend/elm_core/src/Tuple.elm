module Tuple exposing (pair, first, second, mapFirst, mapSecond, mapBoth)

pair : a -> b -> ( a, b )
pair left right = ( left, right )

first : ( a, b ) -> a
first ( left, _ ) = left

second : ( a, b ) -> b
second ( _, right ) = right

mapFirst : (a -> x) -> ( a, b ) -> ( x, b )
mapFirst change ( left, right ) = ( change left, right )

mapSecond : (b -> y) -> ( a, b ) -> ( a, y )
mapSecond change ( left, right ) = ( left, change right )

mapBoth : (a -> x) -> (b -> y) -> ( a, b ) -> ( x, y )
mapBoth changeLeft changeRight ( left, right ) = ( changeLeft left, changeRight right )
