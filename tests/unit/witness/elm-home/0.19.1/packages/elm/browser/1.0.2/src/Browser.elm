module Browser exposing (element)

import Elm.Kernel.Browser
import Html exposing (Html)

element :
    { init : flags -> ( model, Cmd msg )
    , update : msg -> model -> ( model, Cmd msg )
    , subscriptions : model -> Sub msg
    , view : model -> Html msg
    }
    -> Program flags model msg
element = Elm.Kernel.Browser.element
