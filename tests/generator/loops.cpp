#include "tests/generator/forms.h"
#include "tests/generator/topics.h"

#include <array>

namespace matchproof::generator {
namespace {

/// The type of the loop's items. `use` reaches a site unless `guard` holds.
constexpr std::array itemKinds = {
    R"(
Item = (Maybe Int)
constant = (Just 1) ; Nothing
next = (Maybe.map negate %) ; (Maybe.andThen (always $constant) %)
guard = (% /= Nothing) ; (Maybe.withDefault False (Maybe.map (always True) %))
use = (case % of<[Just #int -> #int~Nothing -> $site]>)
)",
    R"(
Item = (List Int)
constant = [ 1 ] ; []
next = (List.drop 1 %) ; (0 :: %) ; (List.reverse %)
guard = (not (List.isEmpty %)) ; (% /= []) ; (List.length % > 0)
use = (case % of<[#int :: _ -> #int~[] -> $site]>)
)",
    R"(
Item = Int
constant = 1 ; 0
next = (% - 1) ; (negate %) ; (% + 1)
guard = (% > 0) ; (% >= 1) ; (% == 1)
use = (if % > 0 then 1 else $site)
)",
    R"(
Item = Bool
constant = True ; False
next = (not %)
guard = % ; (% == True)
use = (if % then 1 else $site)
)"};

// The closures are an `action` (Int -> Int), a `test` (() -> Bool) and a `getter` (() -> Item). A
// `wrapper` turns one action into another.
constexpr const char* loopRules = R"(
program = module Loops exposing (run)~~need : $Item -> Int~need #item = $use(#item)~~$helper~~$loop
helper = defer : (() -> $Item) -> (Int -> Int) -> (Int -> Int)~defer #getter #action =
  $guarded[#getter #action]((#getter ()))
loop = $start~~go : $Loop~$go ; $start~~go : $Loop~$go
  ; run : $Run~run #items #item = ($let(go : $Loop~$go) $call[#item](#items))
Run = List $Item -> $Item -> Int
Loop = List $Item -> $Item -> (Int -> Int) -> (() -> Bool) -> (() -> $Item) -> Int
start = run : $Run~run #items #item = $call[#item](#items)
call = go % $item identity (always True) (always $constant)
go = go #items #item1 #action #test #getter = (case #items of<[[] ->
  $finish[#item1 #action #test #getter](#action)~#item2 :: #rest ->
  $step[#item1 #item2 #action #test #getter](#rest)]>)
finish = % 0 ; % $int ; % 0 + $rely
rely = (if $test () then 0 else $site) ; $used(($getter ())) ; $int

step = $again(%) ; $again(%)
  ; (if $bool then $step(%) else $int)
  ; (if $test () then $step(%) else $site)
  ; ($let(#test = $closedTest) if #test () then $again[#test](%) else $int)
  ; ($let(#getter = \_ -> $item) if $guard((#getter ())) then $again[#getter](%) else $int)
  ; ($let(#action = $newAction) $step[#action](%))
  ; ($let(#item = $item) $step[#item](%))
  ; ($let(#int = $rely) $step[#int](%))
  ; ($let(#wrapper #action = $guarded[#action]($item)) $wrapped[#wrapper](%))
  ; ($let(#wrapper #action = $newAction[#action]) $step[#wrapper](%))
  ; ($let(#repeat #times #action = if #times > 1 then #repeat 1 (#repeat (#times - 1) #action) else
  $guarded[#action]($item)~#wrapper = #repeat $count) $wrapped[#wrapper](%))
again = go % $item $action $test $getter ; go % $item (defer $newGetter $action) $test $getter
wrapped = go % $item ($wrapper $action) $test $getter ; $step(%)
count = 1 ; 2

action = identity ; $newAction ; ($wrapper $action)
newAction = (\#int -> $int[#int]) ; $guarded($item) ; $guarded($item) ; ($action >> $action)
  ; (if $bool then $action else $action)
guarded = (if $guard(%) then $using(%) else $action)
  ; (if not $guard(%) then $action else $using(%))
  ; (\#int -> if $guard(%) then $action #int + $used(%) else $action #int)
using = (\#int -> $action (#int + $used(%))) ; (\#int -> $action #int + $used(%))
  ; ($action >> (+) $used(%)) ; ($let(#item = %) \#int -> $action #int + $used(#item))
used = (need %) ; $use(%)
wrapper = identity
test = (always True) ; $closedTest
closedTest = (\_ -> $guard($item)) ; (\_ -> $guard($item)) ; (always $guard($item))
  ; (\_ -> $test () && $bool)
getter = (always $constant) ; $newGetter
newGetter = (\_ -> $item) ; (\_ -> $item) ; (always $item)
item = $constant ; $next($item) ; ($getter ())
bool = $guard($item) ; ($test ()) ; (not $bool)
int = 0 ; 1 ; ($action $int) ; (if $bool then $int else $int)
)";

} // namespace

Sources programOfLoops(Choices& choices) {
  const char* itemKind = choices.pick(itemKinds);
  return {.modules = {{"Loops", expandForms("$program~", {loopRules, itemKind}, choices)}}};
}

} // namespace matchproof::generator
