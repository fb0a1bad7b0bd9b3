module Process exposing (Id, spawn, sleep, kill)

import Basics exposing (Float)
import Elm.Kernel.Process
import Elm.Kernel.Scheduler
import Platform exposing (Task)

type alias Id = Platform.ProcessId

spawn : Task x a -> Task y Id
spawn = Elm.Kernel.Scheduler.spawn

sleep : Float -> Task x ()
sleep = Elm.Kernel.Process.sleep

kill : Id -> Task x ()
kill = Elm.Kernel.Scheduler.kill
