module Worker exposing (main)

{-| Without Browser, the compiler links Random's manager before Task's here.
-}

import Random
import Task


main : Program () () String
main =
    Platform.worker
        { init = \_ -> ( (), Cmd.batch [ Task.perform identity (Task.succeed "task"), Random.generate identity (Random.constant "random") ] )
        , update = \message _ -> ( always () (Debug.log "message" message), Cmd.none )
        , subscriptions = \_ -> Sub.none
        }
