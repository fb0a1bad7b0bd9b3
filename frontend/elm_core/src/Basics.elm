module Basics exposing
    ( Int, Float, (+), (-), (*), (/), (//), (^), toFloat, round, floor, ceiling, truncate
    , (==), (/=), (<), (>), (<=), (>=), max, min, compare, Order(..)
    , Bool(..), not, (&&), (||), xor, (++)
    , modBy, remainderBy, negate, abs, clamp, sqrt, logBase, e
    , pi, cos, sin, tan, acos, asin, atan, atan2, degrees, radians, turns, toPolar, fromPolar
    , isNaN, isInfinite, identity, always, (<|), (|>), (<<), (>>), Never, never
    )

import Elm.Kernel.Primitive

infix right 0 (<|) = apL
infix left  0 (|>) = apR
infix right 2 (||) = or
infix right 3 (&&) = and
infix non   4 (==) = eq
infix non   4 (/=) = neq
infix non   4 (<)  = lt
infix non   4 (>)  = gt
infix non   4 (<=) = le
infix non   4 (>=) = ge
infix right 5 (++) = append
infix left  6 (+)  = add
infix left  6 (-)  = sub
infix left  7 (*)  = mul
infix left  7 (/)  = fdiv
infix left  7 (//) = idiv
infix right 8 (^)  = pow
infix left  9 (<<) = composeL
infix right 9 (>>) = composeR

type Int = Int

type Float = Float

type Bool = True | False

type Order = LT | EQ | GT

type Never = JustOneMore Never

add : number -> number -> number
add a b = Elm.Kernel.Primitive.add a b

sub : number -> number -> number
sub a b = Elm.Kernel.Primitive.subtract a b

mul : number -> number -> number
mul a b = Elm.Kernel.Primitive.multiply a b

fdiv : Float -> Float -> Float
fdiv a b = Elm.Kernel.Primitive.divide a b

idiv : Int -> Int -> Int
idiv a b = Elm.Kernel.Primitive.intDivide a b

pow : number -> number -> number
pow base exponent = Elm.Kernel.Primitive.power base exponent

modBy : Int -> Int -> Int
modBy divisor n = Elm.Kernel.Primitive.modBy divisor n

remainderBy : Int -> Int -> Int
remainderBy divisor n = Elm.Kernel.Primitive.remainderBy divisor n

negate : number -> number
negate n = Elm.Kernel.Primitive.negate n

abs : number -> number
abs n = if Elm.Kernel.Primitive.less n 0 then Elm.Kernel.Primitive.negate n else n

clamp : number -> number -> number -> number
clamp low high n =
    if Elm.Kernel.Primitive.less n low then low
    else if Elm.Kernel.Primitive.lessOrEqual n high then n
    else high

toFloat : Int -> Float
toFloat n = Elm.Kernel.Primitive.toFloat n

round : Float -> Int
round x = Elm.Kernel.Primitive.round x

floor : Float -> Int
floor x = Elm.Kernel.Primitive.floor x

ceiling : Float -> Int
ceiling x = Elm.Kernel.Primitive.ceiling x

truncate : Float -> Int
truncate x = Elm.Kernel.Primitive.truncate x

isNaN : Float -> Bool
isNaN x = Elm.Kernel.Primitive.isNaN x

isInfinite : Float -> Bool
isInfinite x = Elm.Kernel.Primitive.isInfinite x

sqrt : Float -> Float
sqrt x = Elm.Kernel.Primitive.sqrt x

logBase : Float -> Float -> Float
logBase base x = fdiv (Elm.Kernel.Primitive.log x) (Elm.Kernel.Primitive.log base)

e : Float
e = 2.718281828459045

pi : Float
pi = 3.141592653589793

cos : Float -> Float
cos angle = Elm.Kernel.Primitive.cos angle

sin : Float -> Float
sin angle = Elm.Kernel.Primitive.sin angle

tan : Float -> Float
tan angle = Elm.Kernel.Primitive.tan angle

acos : Float -> Float
acos x = Elm.Kernel.Primitive.acos x

asin : Float -> Float
asin x = Elm.Kernel.Primitive.asin x

atan : Float -> Float
atan x = Elm.Kernel.Primitive.atan x

atan2 : Float -> Float -> Float
atan2 y x = Elm.Kernel.Primitive.atan2 y x

radians : Float -> Float
radians angle = angle

degrees : Float -> Float
degrees angle = fdiv (mul angle pi) 180

turns : Float -> Float
turns angle = mul 6.283185307179586 angle

toPolar : ( Float, Float ) -> ( Float, Float )
toPolar ( x, y ) = ( sqrt (add (mul x x) (mul y y)), atan2 y x )

fromPolar : ( Float, Float ) -> ( Float, Float )
fromPolar ( length, angle ) = ( mul length (cos angle), mul length (sin angle) )

eq : a -> a -> Bool
eq a b = Elm.Kernel.Primitive.equal a b

neq : a -> a -> Bool
neq a b = if Elm.Kernel.Primitive.equal a b then False else True

lt : comparable -> comparable -> Bool
lt a b = Elm.Kernel.Primitive.less a b

le : comparable -> comparable -> Bool
le a b = Elm.Kernel.Primitive.lessOrEqual a b

-- A NaN on either side counts as greater.
gt : comparable -> comparable -> Bool
gt a b = if Elm.Kernel.Primitive.lessOrEqual a b then False else True

ge : comparable -> comparable -> Bool
ge a b = if Elm.Kernel.Primitive.less a b then False else True

min : comparable -> comparable -> comparable
min a b = if Elm.Kernel.Primitive.less a b then a else b

max : comparable -> comparable -> comparable
max a b = if Elm.Kernel.Primitive.lessOrEqual a b then b else a

compare : comparable -> comparable -> Order
compare a b = Elm.Kernel.Primitive.compare a b

not : Bool -> Bool
not a = if a then False else True

and : Bool -> Bool -> Bool
and a b = if a then b else False

or : Bool -> Bool -> Bool
or a b = if a then True else b

xor : Bool -> Bool -> Bool
xor a b = if a then not b else b

append : appendable -> appendable -> appendable
append front back = Elm.Kernel.Primitive.append front back

identity : a -> a
identity value = value

always : a -> b -> a
always value _ = value

apL : (a -> b) -> a -> b
apL function value = function value

apR : a -> (a -> b) -> b
apR value function = function value

composeL : (b -> c) -> (a -> b) -> a -> c
composeL outer inner value = outer (inner value)

composeR : (a -> b) -> (b -> c) -> a -> c
composeR inner outer value = outer (inner value)

never : Never -> a
never (JustOneMore inner) = never inner
