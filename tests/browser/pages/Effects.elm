port module Effects exposing (main)

import Browser.Dom
import Html exposing (..)
import Html.Attributes exposing (..)
import Html.Events exposing (..)
import Page exposing (hearAll)
import Process
import Random
import Task
import Time


port words : (String -> msg) -> Sub msg


main =
    Page.program { start = react "mixed", react = react, subscriptions = subscriptions, view = view }


after task name =
    Task.attempt
        (\result ->
            case result of
                Ok _ ->
                    name

                Err _ ->
                    name ++ " failed"
        )
        task


say =
    after (Task.succeed ())


roll name =
    Random.generate identity (Random.constant name)


react message =
    case message of
        "mixed" ->
            Cmd.batch [ say "a", after Time.now "now", roll "r1", say "chain", roll "r2", after Time.here "here" ]

        "chain" ->
            Cmd.batch [ say "c1", roll "r3", after (Task.andThen (\_ -> Time.now) Time.now) "c2" ]

        "sleep" ->
            Cmd.batch [ after (Process.sleep 300) "late", after (Process.sleep 0) "soon", say "at once" ]

        "reveal" ->
            Cmd.batch [ after (Browser.Dom.focus "field") "focused", after (Browser.Dom.focus "none") "lost" ]

        "tick one" ->
            say "after tick"

        _ ->
            Cmd.none


subscriptions log =
    Sub.batch
        [ words identity
        , words ((++) "also ")
        , if List.member "ticks" log && List.length (List.filter ((==) "tick one") log) < 2 then
            Sub.batch [ Time.every 40 (\_ -> "tick one"), Time.every 40 (\_ -> "tick two") ]

          else
            Sub.none
        ]


view log =
    div [ onClick "outer" ]
        [ div [] (List.map (\name -> button [ id name, onClick name ] []) [ "mixed", "sleep", "reveal", "ticks" ])
        , if List.member "reveal" log then
            input (hearAll "field" [ "focus", "keydown" ]) []

          else
            text ""
        ]
