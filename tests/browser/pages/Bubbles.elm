module Bubbles exposing (main)

import Browser.Events
import Html exposing (..)
import Html.Attributes exposing (..)
import Html.Events exposing (..)
import Html.Keyed
import Html.Lazy
import Json.Decode as Decode
import Page exposing (hear, hearAll)


main =
    Page.page subscriptions view


subscriptions log =
    Sub.batch
        [ Browser.Events.onClick (Decode.succeed "document one")
        , Sub.map ((++) "mapped ") (Browser.Events.onClick (Decode.succeed "document two"))
        , if List.head log == Just "arm mousedown" then
            Browser.Events.onMouseDown (Decode.succeed "just in time")

          else
            Sub.none
        ]


shifted =
    Decode.field "shiftKey" Decode.bool
        |> Decode.andThen
            (\isDown ->
                if isDown then
                    Decode.succeed ( "shifted", True )

                else
                    Decode.fail ""
            )


view log =
    div (hearAll "outer" [ "click", "dblclick", "mouseup" ])
        [ button [ id "last", onClick "first", Html.Attributes.map String.toUpper (onClick "last") ] []
        , button [ id "stop", stopPropagationOn "click" (Decode.succeed ( "stop", True )) ] []
        , button [ id "pass", stopPropagationOn "click" (Decode.succeed ( "pass", False )) ] []
        , button [ id "shift", stopPropagationOn "click" shifted ] []
        , button (hearAll "arm" [ "mousedown" ]) []
        , button (hearAll "all" [ "pointerdown", "mousedown", "pointerup", "mouseup", "click", "focus", "blur" ]) []
        , button
            (preventDefaultOn "pointerdown" (Decode.succeed ( "mute", True ))
                :: hearAll "mute" [ "mousedown", "click", "focus" ]
            )
            []
        , button
            (custom "mousedown" (Decode.succeed { message = "cling", stopPropagation = False, preventDefault = True })
                :: hearAll "cling" [ "focus" ]
            )
            []
        , Html.map ((++) "a ") <|
            div (hearAll "middle" [ "click", "focus", "focusin", "focusout" ])
                [ Html.map ((++) "b ") (Html.Lazy.lazy (\_ -> button (hearAll "deep" [ "click" ]) []) ()) ]
        , Html.Keyed.node "div" [] [ ( "k", div [ id "count", onClick (String.fromInt (List.length log)) ] [] ) ]
        ]
