module Barred exposing (main)

{-| The elements whose names start with `no` never send their message.
-}

import Html exposing (..)
import Html.Attributes exposing (..)
import Html.Events exposing (..)
import Page exposing (hearAll)


main =
    Page.page (\_ -> Sub.none) view


probe name attributes =
    button (attributes ++ hearAll name [ "click" ]) []


view _ =
    div []
        [ probe "no-disabled" [ disabled True ]
        , probe "no-last" [ disabled False, disabled True ]
        , probe "enabled" [ disabled True, disabled False ]
        , probe "no-attribute" [ attribute "DISABLED" "false" ]
        , div (disabled True :: hearAll "div" [ "click" ]) []
        , fieldset [ disabled True ]
            [ legend [] [ probe "legend" [] ]
            , legend [] [ probe "no-second-legend" [] ]
            , div (hearAll "plain" [ "click" ]) []
            , div [] [ probe "no-fieldset" [] ]
            , fieldset [] [ legend [] [ probe "no-nested" [] ] ]
            ]
        , div [ hidden True ] [ probe "no-hidden" [] ]
        , div [ style "display" "none" ] [ probe "no-display" [] ]
        , probe "shown" [ style "display" "none", style "display" "block" ]
        , probe "no-style-text" [ attribute "style" "color: red; display: none" ]
        , div [ style "visibility" "hidden" ] [ probe "no-visibility" [] ]
        , div [ attribute "inert" "" ] [ probe "no-inert" [] ]
        , div [ style "pointer-events" "none" ]
            [ probe "no-pointer" [], probe "pointer" [ style "pointer-events" "auto" ] ]
        , details [] [ summary [] [], probe "no-details" [] ]
        , details [ attribute "open" "" ] [ summary [] [], probe "open" [] ]
        , node "dialog" [] [ probe "no-dialog" [] ]
        , input (readonly True :: hearAll "no-readonly" [ "input" ]) []
        , input (hearAll "no-change" [ "submit" ]) []
        , input [ id "no-checkbox", type_ "checkbox", disabled True, onCheck (\_ -> "no-checkbox") ] []
        , label [ id "label", for "no-checkbox" ] []
        ]
