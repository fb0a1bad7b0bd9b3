module Html.Events exposing (on, onCheck, onClick, onInput, onSubmit, stopPropagationOn)

import Elm.Kernel.VirtualDom
import Html exposing (Attribute)
import Json.Decode as Decode exposing (Decoder)

type Handler msg
    = Normal (Decoder msg)
    | MayStopPropagation (Decoder ( msg, Bool ))
    | MayPreventDefault (Decoder ( msg, Bool ))

listen : String -> Handler msg -> Attribute msg
listen = Elm.Kernel.VirtualDom.on

target name = Decode.field name >> Decode.field "target"

on name = Normal >> listen name
stopPropagationOn name = MayStopPropagation >> listen name
onClick = Decode.succeed >> on "click"
onSubmit message = listen "submit" (MayPreventDefault (Decode.succeed ( message, True )))
onCheck toMessage = on "change" (Decode.map toMessage (target "checked" Decode.bool))
onInput toMessage =
    stopPropagationOn "input" (Decode.map (\text -> ( toMessage text, True )) (target "value" Decode.string))
