effect module Time where { subscription = MySub } exposing (Posix, every, millisToPosix, now, posixToMillis)

import Elm.Kernel.Time
import Task exposing (Task)

type Posix = Posix Int
type MySub msg = Every Float (Posix -> msg)

millisToPosix : Int -> Posix
millisToPosix = Posix

posixToMillis : Posix -> Int
posixToMillis (Posix count) = count

now : Task x Posix
now = Elm.Kernel.Time.now millisToPosix

every : Float -> (Posix -> msg) -> Sub msg
every gap toMessage = subscription (Every gap toMessage)

subMap = Elm.Kernel.Time.unused
init = Elm.Kernel.Time.unused
onEffects = Elm.Kernel.Time.unused
onSelfMsg = Elm.Kernel.Time.unused
