#include "tests/generator/forms.h"
#include "tests/generator/topics.h"

#include <array>

namespace matchproof::generator {
namespace {

/// Ways to keep an Int in an opaque type, a model or a message.
constexpr std::array holders = {
    "Held = Int\nhold = %\nrelease = %",
    "Held = { count : Int, size : Int }\nhold = { count = %, size = 1 }\nrelease = %.count",
    "Held = (List Int)\nhold = [ % ]\nrelease = (Maybe.withDefault 0 (List.head %)) ; (List.sum %)",
    "Held = (Maybe Int)\nhold = (Just %)\nrelease = (Maybe.withDefault 0 %)",
    "Held = (() -> Int)\nhold = (\\() -> %) ; (always %)\nrelease = (% ())",
    "Held = (Dict.Dict Int Int)\nhold = (Dict.singleton 0 %)\n"
    "release = (Maybe.withDefault 0 (Dict.get 0 %))"};

constexpr const char* makingRules = R"(
int = 0 ; 1 ; 2 ; (-1) ; (String.length $text)
float = 0.5 ; (toFloat $int / toFloat $int) ; (100 * toFloat $int / toFloat $int) ; ($float / $float)
  ; (sqrt $float) ; (1 / $float) ; (logBase 2 $float) ; ($float - $float) ; (negate $float)
  ; (Maybe.withDefault 0 (String.toFloat $text))
text = "a" ; (String.left 1 "😀") ; (String.left $int $text) ; (String.dropRight 1 $text)
char = (Maybe.withDefault 'a' (Maybe.map Tuple.first (String.uncons $text)))
  ; (String.foldl always 'a' $text) ; (Char.fromCode $int)
made = (round $float) ; (floor $float) ; (ceiling $float) ; (remainderBy $int $int)
  ; (modBy 3 $int ^ clamp -2 2 $int) ; (2 ^ min 3 $int) ; (Char.toCode $char)
  ; (negate $int) ; ($int * $int) ; (truncate $float) ; ($made - $made)
  ; (if $int > 0 then $made else $int)

passed = % ; % ; $passed($moved(%)) ; $moved(%) ; $changed($moved(%)) ; $changed(%)
moved = (identity %) ; (Tuple.second ( 0, % )) ; (.count { count = % }) ; (apply identity %)
  ; (apply (\#other -> #other) %) ; (unwrap (Wrap %)) ; (List.foldl always 0 [ 1, % ])
  ; (List.sum (List.map (always %) [ () ])) ; (Maybe.withDefault 0 (List.head (List.sort [ % ])))
  ; (Maybe.withDefault 0 (Array.get 0 (Array.repeat 1 %))) ; (after (modBy 3 $int) %)
  ; (List.sum (Dict.keys (Dict.singleton % ()))) ; (Set.foldl always 0 (Set.singleton %))
  ; (larger % $int) ; (double %) ; ($change %) ; ($change %)
  ; (Result.withDefault 0 (Result.map identity (Ok %))) ; (((\#other -> \() -> #other) %) ())
  ; ($let(#local #other = ( #other, #other )) Tuple.first (#local %))
change = identity ; (\#other -> #other + 0) ; (always $int)
changed = (% + 1) ; (abs %) ; (negate %) ; (% * 0) ; (clamp 0 2 %) ; (max 0 %) ; (min % 2)
  ; (modBy 3 %) ; (% // 1) ; (round (toFloat %)) ; (round (toFloat % / 2))
  ; (Array.length (Array.repeat (min % 3) ())) ; (List.sum (List.range (clamp 0 2 %) 2))
  ; (List.length (List.take % [ 1, 2 ])) ; (String.length (String.left % "ab"))
helpers = type Wrap a = Wrap a~~unwrap (Wrap inner) = inner~~apply change value = change
  value~~larger one two = if one > two then one else two~~double value = value + value~~after :
  Int -> a -> a~after steps value = if steps > 0 then after (steps - 1) value else
  value~~isBelow : Int -> Bool~isBelow number = 1 / toFloat number < 0~~
)";

// What `relied` states of a variable holds for all whole Ints, or nearly does.
constexpr const char* relyingRules = R"(
checked = ($let(#number = %) $relied(#number)) ; (apply (\#number -> $relied(#number)) %)
  ; (List.sum (List.map (\#number -> $relied(#number)) [ % ]))
  ; ($let(#local #number = if $generic(#number) then 0 else $site) #local %)
generic = % == % ; % < 1 || % >= 1 ; compare % % == EQ ; List.member % [ % ]
relied = (if $always(%) then 0 else $site) ; (if $always(%) then 0 else $site)
  ; (if % < 1 then 0 else if % >= 1 then 1 else $site)
  ; (if % <= 0 then 0 else if % >= 1 then 1 else $site)
  ; (if % > 0 && % < 2 then (case % of<[1 -> 1~_ -> $site]>) else 0)
  ; (if % == 0 then (case % of<[0 -> 0~_ -> $site]>) else 1)
  ; (case modBy 2 % of<[0 -> 0~1 -> 1~_ -> $site]>)
  ; (case clamp 0 1 % of<[0 -> 0~1 -> 1~_ -> $site]>)
  ; (case compare % % of<[EQ -> 0~_ -> $site]>)
  ; (case $found(%) of<[Just _ -> 0~Nothing -> $site]>)
  ; (if % < 0 || % > 1 then 0 else (case $indexed(%) of<[Just _ -> 0~Nothing -> $site]>))
  ; (case % of<[0 -> (if isBelow % then $site else 0)~_ -> 1]>)
always = % == % ; % - % == 0 ; % * 0 < 1 ; abs % >= 0 ; % * % >= 0 ; not (isNaN (toFloat %))
  ; not (isInfinite (toFloat %)) ; % <= 1114111 || % > 2000000 ; List.member ( %, 0 ) [ ( %, 0 ) ]
  ; Set.member % (Set.singleton %) ; toFloat (floor (toFloat %)) == toFloat %
  ; isBelow % == isBelow $same(%) ; % /= $same(%) || isBelow $same(%) == isBelow $same(%)
  ; List.length (List.repeat (clamp 0 2 %) ()) == clamp 0 2 %
same = (% + 0) ; (% * 1) ; (negate (negate %)) ; (0 - (0 - %)) ; (% - 0) ; (max % %)
found = Dict.get % (Dict.singleton % ()) ; Dict.get 0 (Dict.fromList [ ( 0, () ), ( %, () ) ])
  ; String.toInt (String.fromInt (modBy 10 %)) ; $indexed((modBy 2 %))
indexed = Array.get % (Array.fromList [ 1, 2 ]) ; List.head (List.drop % [ 1, 2 ])
  ; Dict.get % (Dict.fromList [ ( 0, 1 ), ( 1, 2 ) ])
)";

constexpr const char* packageRules = R"(
program = module Main exposing (run)~~$imports$helpers$run
  ; module Main exposing (run)~~$imports$helpers$run
  ; module Main exposing (Gauge, gauge, read, update)~~$imports$helpers$opaque
run = run : $Inputs -> (Int -> Int) -> Int~run #int1 #int2 #float #text #change =
  $checked[#int1 #int2 #float #text #change]($passed($made))
  ; run : $Inputs -> Int~run #int1 #int2 #float #text = judge
  $passed[#int1 #int2 #float #text]($made)~~judge #number = $relied(#number)
opaque = type Gauge = Gauge $Held~~gauge : Int -> Gauge~gauge #int1 = Gauge
  $hold[#int1]($int)~~update : $Inputs -> Gauge -> Gauge~update #int2 #int3 #float #text (Gauge
  #old) = Gauge $hold[#int2 #int3 #float #text]($passed($made))~~read : Gauge -> Int~read (Gauge
  #held) = $checked($passed($release(#held)))
Inputs = Int -> Int -> Float -> String
)";

constexpr const char* applicationRules = R"(
program = port module Main exposing (main)~~$imports$helpers$types~~$start~~$hear~~$reply~~$step~~
types = type alias Model = { held : $Held, last : Int }~~type Msg = Heard Int | Made $Held
start = start : Int -> Model~start #int = { held = $hold[#int]($stored), last = #int }
hear = hear : Model -> Int -> Msg~hear _ #int = $message[#int]
message = Heard $int ; Made $hold($stored)
reply = reply : Model -> Maybe Msg~reply #model = ($let(#int = #model.last~#held = #model.held) if
  $checked($release(#held)) > 1 then Nothing else Just ($message[#int]))
step = step : Msg -> Model -> Model~step #message #model = (case #message of<[Heard #int ->
  { held = $hold[#int]($stored), last = #int }~Made #held -> { #model | held = #held }]>)
stored = $int ; $passed($made)
)";

} // namespace

Sources programOfOddInts(Choices& choices) {
  bool isApplication = choices.chance(20);
  const char* holder = choices.pick(holders);
  std::string imports = "imports = import Array~import Dict~import Set~import Task~~";
  std::string source = expandForms(
      "$program~",
      {makingRules, relyingRules, isApplication ? applicationRules : packageRules, holder, imports},
      choices);
  if (isApplication)
    return {Sources::Kind::Application, {{"Main", source + applicationFrame}}};
  return {.modules = {{"Main", source}}};
}

} // namespace matchproof::generator
