module Debug exposing (toString, log, todo)

import Elm.Kernel.Debug
import Elm.Kernel.Primitive
import String exposing (String)

toString : a -> String
toString value = Elm.Kernel.Primitive.debugToString value

log : String -> a -> a
log _ value = value

todo : String -> a
todo = Elm.Kernel.Debug.todo
