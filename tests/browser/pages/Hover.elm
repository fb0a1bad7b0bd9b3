module Hover exposing (main)

import Browser.Events
import Html exposing (..)
import Json.Decode as Decode
import Page exposing (hearAll)


main =
    Page.page (\_ -> Browser.Events.onMouseMove (Decode.succeed "document mousemove")) view


box name =
    div
        (hearAll name
            [ "mouseover", "mouseout", "mouseenter", "mouseleave", "pointerover", "pointerleave"
            , "mousedown", "click", "contextmenu", "wheel"
            ]
        )


view _ =
    box "outer" [ box "left" [ box "inner" [] ], box "right" [] ]
