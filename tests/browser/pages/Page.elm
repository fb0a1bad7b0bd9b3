module Page exposing (hear, hearAll, program, page)

{-| A message is a string, which is logged. The model is the messages so far, the latest first.
-}

import Browser
import Html exposing (Attribute, Html)
import Html.Attributes
import Html.Events
import Json.Decode as Decode


program :
    { start : Cmd String
    , react : String -> Cmd String
    , subscriptions : List String -> Sub String
    , view : List String -> Html String
    }
    -> Program () (List String) String
program parts =
    Browser.element
        { init = \_ -> ( [], parts.start )
        , update = \message log -> ( Debug.log "message" message :: log, parts.react message )
        , subscriptions = parts.subscriptions
        , view = parts.view
        }


page : (List String -> Sub String) -> (List String -> Html String) -> Program () (List String) String
page subscriptions view =
    program { start = Cmd.none, react = \_ -> Cmd.none, subscriptions = subscriptions, view = view }


hear : String -> String -> Attribute String
hear name event =
    Html.Events.on event (Decode.succeed (name ++ " " ++ event))


{-| Gives the element its id too.
-}
hearAll : String -> List String -> List (Attribute String)
hearAll name events =
    Html.Attributes.id name :: List.map (hear name) events
