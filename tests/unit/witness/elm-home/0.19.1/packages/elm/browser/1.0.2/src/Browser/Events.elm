effect module Browser.Events where { subscription = MySub } exposing (onClick, onKeyDown)

import Elm.Kernel.Browser
import Json.Decode exposing (Decoder)

type MySub msg = MySub () String (Decoder msg)

onClick : Decoder msg -> Sub msg
onClick = MySub () "click" >> subscription

onKeyDown : Decoder msg -> Sub msg
onKeyDown = MySub () "keydown" >> subscription

subMap = Elm.Kernel.Browser.unused
init = Elm.Kernel.Browser.unused
onEffects = Elm.Kernel.Browser.unused
onSelfMsg = Elm.Kernel.Browser.unused
