module Bitwise exposing (and, or, xor, complement, shiftLeftBy, shiftRightBy, shiftRightZfBy)

import Basics exposing (Int)
import Elm.Kernel.Primitive

and : Int -> Int -> Int
and a b = Elm.Kernel.Primitive.bitAnd a b

or : Int -> Int -> Int
or a b = Elm.Kernel.Primitive.bitOr a b

xor : Int -> Int -> Int
xor a b = Elm.Kernel.Primitive.bitXor a b

complement : Int -> Int
complement n = Elm.Kernel.Primitive.bitComplement n

shiftLeftBy : Int -> Int -> Int
shiftLeftBy places n = Elm.Kernel.Primitive.shiftLeftBy places n

shiftRightBy : Int -> Int -> Int
shiftRightBy places n = Elm.Kernel.Primitive.shiftRightBy places n

shiftRightZfBy : Int -> Int -> Int
shiftRightZfBy places n = Elm.Kernel.Primitive.shiftRightZfBy places n
