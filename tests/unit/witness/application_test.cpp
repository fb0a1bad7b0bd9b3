#include "tests/unit/witness/fixture.h"

#include <doctest/doctest.h>

namespace matchproof::analysis::witness {
namespace {

using Lines = std::vector<std::string>;

std::string manifestWith(const std::string& direct) {
  return R"({"type": "application", "source-directories": ["src"], "elm-version": "0.19.1",
    "dependencies": {"direct": {"elm/core": "1.0.5")" +
         direct + R"(}, "indirect": {}}, "test-dependencies": {"direct": {}, "indirect": {}}})";
}

Lines searchWorker(const std::string& declarations) {
  std::string source = R"(port module Main exposing (main)
import Task
port numbers : (Int -> msg) -> Sub msg
send message = Task.perform identity (Task.succeed message)
main = Platform.worker { init = init, update = update, subscriptions = subscriptions }
)";
  return Fixture::ofProject(
             {{"elm.json", manifestWith("")}, {"src/Main.elm", source + declarations}})
      .search();
}

Lines searchProgram(const std::string& declarations) {
  std::string manifest = manifestWith(R"(, "elm/browser": "1.0.2", "elm/time": "1.0.0")");
  std::string source = R"(module Main exposing (main)
import Browser
import Browser.Events
import Html exposing (..)
import Html.Attributes exposing (..)
import Html.Events exposing (..)
import Json.Decode as Decode
import Process
import Task
import Time
main = Browser.element
  { init = \() -> init, update = step, view = view, subscriptions = subscriptions }
)";
  return Fixture::ofProject({{"elm.json", manifest}, {"src/Main.elm", source + declarations}},
                            MATCHPROOF_TESTS_DIR "/unit/witness/elm-home")
      .search();
}

/// The model is a number that starts at 0, and there are no commands.
Lines searchPage(const std::string& declarations) {
  return searchProgram("init = ( 0, Cmd.none )\nstep msg n = ( update msg n, Cmd.none )" +
                       declarations);
}

} // namespace

TEST_CASE("an application gets flags, and only the messages that it asks for") {
  CHECK(searchWorker(R"(
type Msg = Got Int | Armed | Unsent
init : { limit : Int } -> ( Int, Cmd Msg )
init flags = ( flags.limit, Cmd.none )
subscriptions _ = numbers Got
update msg model = case msg of
  Got n -> ( model, if n == 77 then send Armed else Cmd.none )
  Armed -> if model == 3 then Debug.todo "" else ( model, Cmd.none )
  Unsent -> Debug.todo ""
)") == Lines{"{ limit = 3 }; Main.Got 77; Main.Armed", "none"});
}

TEST_CASE("a command is answered once, with the payload that it was given") {
  CHECK(searchWorker(R"(
type Msg = Step Int | Wrapped Msg
init () = ( 0, Cmd.map Wrapped (send (Step 1)) )
subscriptions _ = Sub.none
update msg count = case msg of
  Wrapped (Step 1) -> if count > 0 then Debug.todo "twice" else ( 1, send (Step 2) )
  Step 2 -> Debug.todo "reached"
  _ -> Debug.todo "never built"
)") == Lines{"none", "(); Main.Wrapped (Main.Step 1); Main.Step 2", "none"});
}

TEST_CASE("flags are what JSON can give") {
  CHECK(searchWorker(R"(
init : ( Float, Maybe (Maybe Int) ) -> ( (), Cmd () )
init ( x, option ) =
  if isNaN x || option == Just Nothing then Debug.todo ""
  else if option == Just (Just 0) then Debug.todo "" else ( (), Cmd.none )
subscriptions _ = Sub.none
update _ model = ( model, Cmd.none )
)") == Lines{"none", "( 0, Just (Just 0) )"});
}

TEST_CASE("a view gives messages") {
  CHECK(searchPage(R"(
type Msg = More | Typed String | Child Bool | Locked | Picked String
subscriptions _ = Sub.none
view n = div []
  [ button [ onClick More ] []
  , button [ disabled True, onClick Locked ] []
  , Html.map Child (lazy (\_ -> input [ type_ "checkbox", onCheck identity ] []) n)
  , if n == 2 then input [ onInput Typed ] [] else text ""
  , select [ onInput Picked ] [ option [ value "first" ] [], option [ value "red" ] [] ]
  ]
update msg n = case msg of
  More -> n + 1
  Typed "open" -> Debug.todo ""
  Child True -> Debug.todo ""
  Locked -> Debug.todo ""
  Picked "red" -> Debug.todo ""
  Picked "first" -> if n == 0 then Debug.todo "it is selected from the start" else n
  Picked _ -> Debug.todo ""
  _ -> n
)") == Lines{"(); Main.More; Main.More; Main.Typed \"open\"", "(); Main.Child True", "none",
             "(); Main.Picked \"red\"", "none", "none"});
}

TEST_CASE("keys and timers give messages") {
  CHECK(searchPage(R"(
type Msg = Key String | Tick | Odd Int
view _ = text ""
subscriptions _ = Sub.batch
  [ Browser.Events.onKeyDown (Decode.map Key (Decode.field "key" Decode.string))
  , Browser.Events.onKeyDown (Decode.map Odd (Decode.field "key" Decode.int))
  , Time.every 1000 (\_ -> Tick)
  ]
update msg n = case msg of
  Tick -> n + 1
  Key key -> if key == "Escape" && n == 1 then Debug.todo "" else n
  Odd _ -> Debug.todo ""
)") == Lines{"(); Main.Tick; Main.Key \"Escape\"", "none"});
}

TEST_CASE("only the last handler for an event, and the last of a property, count") {
  CHECK(searchPage(R"(
type Msg = Default | Save | Enabled | Unsent
subscriptions _ = Sub.none
view _ = div []
  [ button [ onClick Default, onClick Save ] []
  , button [ disabled True, disabled False, onClick Enabled ] []
  ]
update msg n = case msg of
  Default -> Debug.todo ""
  Save -> Debug.todo ""
  Enabled -> Debug.todo ""
  Unsent -> n
)") == Lines{"none", "(); Main.Save", "(); Main.Enabled"});
}

TEST_CASE("a disabled fieldset, a hidden element and a read-only field bar their events") {
  CHECK(searchPage(R"(
type Msg = Barred | InLegend | Plain | Unsent
subscriptions _ = Sub.none
barred = button [ onClick Barred ] []
view _ = div []
  [ fieldset [ disabled True ]
      [ legend [] [ button [ onClick InLegend ] [] ], legend [] [ barred ], div [] [ barred ] ]
  , div [ hidden True ] [ barred ]
  , input [ readonly True, onInput (always Barred) ] []
  , div [ disabled True, onClick Plain ] []
  , div [ on "submit" (Decode.succeed Barred), on "focus" (Decode.succeed Barred) ] [ button [] [] ]
  ]
update msg n = case msg of
  Barred -> Debug.todo ""
  InLegend -> Debug.todo ""
  Plain -> Debug.todo ""
  Unsent -> n
)") == Lines{"none", "(); Main.InLegend", "(); Main.Plain"});
}

TEST_CASE("an event bubbles to the ancestors and the document, unless it is stopped") {
  CHECK(searchPage(R"(
type Msg = Inner | Stopped | Outer | Document
subscriptions _ = Browser.Events.onClick (Decode.succeed Document)
view _ = div [ onClick Outer ]
  [ button [ onClick Inner ] []
  , button [ stopPropagationOn "click" (Decode.succeed ( Stopped, True )) ] []
  ]
update msg n = case ( msg, n ) of
  ( Inner, 1 ) -> Debug.todo "twice without the parent"
  ( Inner, 2 ) -> Debug.todo "twice without the document"
  ( Inner, 3 ) -> Debug.todo "twice"
  ( Inner, _ ) -> 1
  ( Outer, 1 ) -> 2
  ( Document, 2 ) -> 3
  ( Stopped, 4 ) -> Debug.todo "twice alone"
  ( Stopped, _ ) -> 4
  _ -> 0
)") == Lines{"none", "none", "(); Main.Inner; Main.Outer; Main.Document; Main.Inner",
             "(); Main.Stopped; Main.Stopped"});
}

TEST_CASE("the events of one gesture come together") {
  CHECK(searchPage(R"(
type Msg = Down | Click | Submit | Label | Checked Bool
subscriptions _ = Sub.none
view _ = div []
  [ form [ onSubmit Submit ] [ button [ on "mousedown" (Decode.succeed Down), onClick Click ] [] ]
  , label [ onClick Label ] [ input [ type_ "checkbox", hidden True, onCheck Checked ] [] ]
  ]
update msg n = case msg of
  Down -> 1
  Click -> if n == 1 then 2 else Debug.todo "no press"
  Submit -> if n == 2 then Debug.todo "" else Debug.todo "no click"
  Label -> 3
  Checked isOn -> if n == 3 && isOn then Debug.todo "" else Debug.todo "no label"
)") == Lines{"none", "(); Main.Down; Main.Click; Main.Submit", "none",
             "(); Main.Label; Main.Label; Main.Checked True", "none"});
}

TEST_CASE("a handler outlives its view only until the next frame") {
  CHECK(searchProgram(R"(
type Msg = Hide | Hidden
init = ( 0, Cmd.none )
subscriptions _ = Sub.none
view n = if n == 0 then button [ onClick Hide ] [] else div [] []
step msg n = case ( msg, n ) of
  ( Hide, 0 ) -> ( 1, Task.perform (always Hidden) (Process.sleep 1000) )
  ( Hide, 1 ) -> Debug.todo "at once"
  ( Hide, _ ) -> Debug.todo "a second later"
  ( Hidden, _ ) -> ( 2, Cmd.none )
)") == Lines{"(); Main.Hide; Main.Hide", "none"});
}

TEST_CASE("a decoder fails on a field that the event lacks, even if it ignores the value") {
  CHECK(searchPage(R"(
type Msg = Lacking | Present | Unsent
subscriptions _ = Sub.none
needs name msg = button [ on "click" (Decode.field name (Decode.succeed msg)) ] []
view _ = div [] [ needs "touches" Lacking, needs "clientX" Present ]
update msg _ = case msg of
  Lacking -> Debug.todo ""
  Present -> Debug.todo ""
  Unsent -> 0
)") == Lines{"none", "(); Main.Present"});
}

TEST_CASE("a property that the view drops is left behind as an empty text") {
  CHECK(searchPage(R"(
subscriptions _ = Sub.none
box = input [ type_ "checkbox", hidden True, onCheck Just ] []
view n = div []
  [ button [ onClick Nothing ] [], label (if n == 0 then [ for "other" ] else []) [ box ] ]
update msg _ = if msg == Nothing then 1 else Debug.todo ""
)") == Lines{"none"});
}

TEST_CASE("a keyed control that moves may keep what the user did to it") {
  CHECK(searchPage(R"(
subscriptions _ = Sub.none
rows = [ ( "gap", div [] [] ), ( "box", input [ type_ "checkbox", onCheck identity ] [] ) ]
view n = keyed "div" [] (List.drop n rows)
update isOn n = if n == 0 then 1 else if isOn && n == 1 then Debug.todo "" else 2
)") == Lines{"none"});
}

TEST_CASE("a subscription stops as soon as it is dropped") {
  CHECK(searchPage(R"(
view _ = text ""
subscriptions n = if n < 2 then Time.every 5 (always ()) else Sub.none
update () n = if n < 2 then n + 1 else Debug.todo ""
)") == Lines{"none"});
}

TEST_CASE("time runs forward, and a timer is never early") {
  CHECK(searchPage(R"(
view _ = text ""
subscriptions _ = Time.every 20 Time.posixToMillis
update now before = if now < before + 20 then Debug.todo "" else now
)") == Lines{"none"});
}

TEST_CASE("a task that needs nothing from outside answers before any event") {
  CHECK(searchProgram(R"(
type Msg = Now | Stamp
init = ( False, Task.perform (always Now) Time.now )
subscriptions _ = Sub.none
view _ = button [ onClick Stamp ] []
step msg hasTime = case msg of
  Now -> ( True, Cmd.none )
  Stamp -> if hasTime then Debug.todo "" else Debug.todo "too early"
)") == Lines{"(); Main.Now; Main.Stamp", "none"});
}

TEST_CASE("tasks answer in the scheduler's order, and sleeps in the order of their ends") {
  CHECK(searchProgram(R"(
type Msg = A | B | Clock | Soon | Late
slow = Task.andThen (always Time.now) Time.now
after task msg = Task.perform (always msg) task
init = ( [], Cmd.batch
  [ after (Process.sleep 100) Soon, after (Process.sleep 900) Late
  , after (Task.succeed ()) A, after (Task.succeed ()) B, after slow Clock ] )
subscriptions _ = Sub.none
view _ = text ""
step msg log =
  if List.length log < 4 then ( msg :: log, Cmd.none )
  else if log == [ Soon, A, Clock, B ] then Debug.todo "" else Debug.todo "another order"
)") == Lines{"(); Main.B; Main.Clock; Main.A; Main.Soon; Main.Late", "none"});
}

TEST_CASE("a run stops where a handler reads what is not modelled") {
  CHECK(searchPage(R"(
type Msg = Inner | Outer Int
subscriptions _ = Sub.none
view _ = div [ on "click" (Decode.map Outer (Decode.field "timeStamp" Decode.int)) ]
  [ button [ onClick Inner ] [] ]
update msg n = case msg of
  Inner -> if n == 1 then Debug.todo "" else 1
  Outer _ -> 0
)") == Lines{"none"});
}

} // namespace matchproof::analysis::witness
