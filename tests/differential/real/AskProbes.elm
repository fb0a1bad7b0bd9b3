module AskProbes exposing (main)

{-| Runs the case whose number is in the flags, and tells the script in probes_test.cpp through `Debug.log`.
-}

import Array exposing (Array)
import Probe exposing (Case)
import Probes


cases : Array Case
cases =
    Array.fromList (List.concatMap .cases Probes.probes)


main : Program Int () String
main =
    Platform.worker
        { init = \index -> ( (), Array.get index cases |> Maybe.map start |> Maybe.withDefault Cmd.none )
        , update = \result _ -> ( Debug.log ("result " ++ result) (), Cmd.none )
        , subscriptions = \_ -> Sub.none
        }


start : Case -> Cmd String
start { run } =
    run (\call -> Debug.log ("call " ++ call) () == ())
