module Forms exposing (main)

import Browser.Events
import Html exposing (..)
import Html.Attributes exposing (..)
import Html.Events exposing (..)
import Json.Decode as Decode
import Page exposing (hear, hearAll)


main =
    Page.page (\_ -> Browser.Events.onKeyDown (Decode.map ((++) "document ") key)) view


key =
    Decode.map2 (\name code -> name ++ String.fromInt code) (Decode.field "key" Decode.string) keyCode


state name event =
    on event (Decode.map (\isOn -> String.join " " [ name, event, Debug.toString isOn ]) targetChecked)


toggle kind id_ attributes =
    input ([ type_ kind, id id_, state id_ "click", state id_ "input", state id_ "change", hear id_ "focus" ] ++ attributes) []


field id_ attributes =
    input
        (onInput ((++) (id_ ++ "="))
            :: on "keypress" (Decode.map ((++) "press ") key)
            :: on "change" (Decode.map ((++) "change ") targetValue)
            :: hearAll id_ [ "keyup", "blur", "focus" ]
            ++ attributes
        )
        []


latest prefix log =
    List.filter (String.startsWith prefix) log
        |> List.head
        |> Maybe.withDefault ""
        |> String.dropLeft (String.length prefix)


view log =
    div []
        [ div (hearAll "group" [ "click", "change" ])
            [ toggle "checkbox" "free" []
            , toggle "checkbox" "stuck" [ checked False ]
            , toggle "checkbox" "refused" [ preventDefaultOn "click" (Decode.succeed ( "refused", True )) ]
            , toggle "radio" "red" [ name "colour" ]
            , toggle "radio" "blue" [ name "colour" ]
            , label (hearAll "around" [ "click" ]) [ toggle "checkbox" "inside" [], span [ id "caption" ] [] ]
            , label [ id "pointer", for "unseen" ] []
            , toggle "checkbox" "unseen" [ style "display" "none" ]
            ]
        , Html.form [ onSubmit "submit" ]
            [ field "name" [ value (latest "name=" log) ]
            , field "loose" []
            , button (hearAll "send" [ "click" ]) [ span [ id "icon" ] [] ]
            , button (type_ "button" :: hearAll "plain" [ "click" ]) []
            , button [ id "held", preventDefaultOn "click" (Decode.succeed ( "held", True )) ] []
            ]
        , Html.form [ onSubmit "submit alone" ] [ field "alone" [ required True ] ]
        , field "short" [ maxlength 2 ]
        , textarea [ id "notes", onInput (String.replace "\n" "/") ] []
        , select [ id "size", onInput ((++) "input "), on "change" targetValue ]
            (List.map (\size -> option [ id size, value size ] [ text size ]) [ "small", "medium", "large" ])
        ]
