#include "tests/generator/fact_table.h"

#include "tests/generator/layout.h"

namespace matchproof::generator {
namespace {

// A choice cannot hold `|` or braces, so OR stands for `||`. An indented line continues its row.
constexpr std::string_view listFacts = R"(
{not (List.isEmpty $xs)|$xs /= []|List.length $xs {>|>=|/=} {0|1}|List.any $p $xs|List.all $p $xs}
  ==> {$xs|List.reverse $xs|List.map $f $xs|List.filter $p $xs|$ys ++ $xs|List.drop {0|1} $xs}
  ~ _ :: _
List.length $xs {==|>=|>|<=} {1|2|3} ==> {$xs|List.take 2 $xs|List.intersperse $a $xs}
  ~ {[ _, _ ]|_ :: _ :: _|[ _ ]}
{List.reverse|List.map $f|List.take {0|1|$i}|List.drop {0|$i}|List.filter $p|List.sortBy (always
  $i)}
  ($a :: $xs) ~ _ :: _
List.{maximum|minimum|head} ({$i ::|List.sort [ $i, $j ] ++|List.range 0 $i ++|List.repeat {1|$i} 0
  ++}
  {$ns|List.filter ((<) 0) $ns}) ~ Just _
$i {<|<=|>} $j ==> List.{range $i $j|repeat ($j - $i) $a} ~ _ :: _
List.concatMap (\item -> {[ item ]|$ys|item :: $ys}) ({$a ::|[] ++} $xs) ~ _ :: _
List.map2 Tuple.pair ($a :: $xs) {$ys|($z :: $ys)|(List.range 0 $i)} ~ _ :: _
List.head (List.filter (\item -> item {/=|==} Nothing) $ms) ~ {Just Nothing|Just (Just _)}
List.{all|any} (\item -> item /= Nothing) $ms ==> List.all (\item -> item /= Nothing)
  ({List.reverse|List.take $i|(::) $m} $ms) ~ True
List.all (\item -> item > 0) (Tuple.{first|second} (List.partition (\item -> item {>|>=|<=} 0) $ns))
  ~ True
List.member $i [ 1, 2, {2|3} ] ==> $i == 1 OR $i == 2 ~ True
List.member $a $xs ==> List.filter ((==) {$a|$z}) $xs ~ _ :: _
List.length $xs {==|<=|>=} List.length $ys && $xs /= [] ==> {$ys|List.map2 always $xs $ys} ~ _ :: _
$i {<|<=} List.length $xs {&& $i >= 0|} ==> List.head (List.drop $i $xs) ~ Just _
List.length ({List.map $f|List.reverse|List.filter $p|List.take $i|(++) $ys} $xs)
  {==|<=|>=} List.length $xs ~ True
List.sortWith (\one two -> compare {one two|two one}) [ $i, {0|$j}, 1 ] ~ {[ _, _, _ ]|1 :: _}
List.sortBy Tuple.first [ ( $i, True ), ( {$i|$j}, False ) ] ~ ( _, True ) :: _
List.foldl (\item _ -> {Just item|$g 0}) {Nothing|(Just $a)} ({$a ::|[] ++} $xs) ~ Just _
List.reverse (List.reverse $ns {|++ [ 0 ]}) == $ns ~ True
List.head (List.indexedMap (\index _ -> index) ($a :: $xs) {|++ $ns}) ~ Just {0|1}
)";

constexpr std::string_view keyFacts = R"(
Dict.get $i (Dict.insert {$i|$j} $a $d) ~ Just _
Dict.get $i ({Dict.remove $j|Dict.insert $j $z|Dict.map (always $f)|Dict.union $e|Dict.intersect $e|
  Dict.filter (always $p)|Dict.update $j (always $m)} (Dict.insert $i $a $d)) ~ Just _
Dict.member $i $d {&& $i /= $j|} ==> Dict.get {$i|$i|$j} {$d|$e|(Dict.remove $j $d)} ~ Just _
Dict.get $i (Dict.remove {$i|$j} $d) ~ Nothing
Dict.get $x (Dict.insert $x $a {$df|Dict.empty}) ~ Just _
List.all (\key -> Dict.get key {$d|$e} /= Nothing) (Dict.keys $d) ~ True
{not (Dict.isEmpty $d)|Dict.size $d {>|>=} 0} ==> Dict.{values|keys|toList} {$d|(Dict.remove $i $d)}
  ~ _ :: _
Dict.get {(modBy {2|3} $i)|1|$i} (Dict.fromList [ ( 0, $a ), ( 1, $z ) ]) ~ Just _
Dict.size (Dict.fromList [ ( $i, $a ), ( {$j|$i + 1}, $z ) ]) ~ 2
Set.member $i (Set.{insert|remove} $j (Set.insert $i $set)) ~ True
Set.toList (Set.{map (modBy 2)|filter ((<) 0)|union $set|intersect $set} (Set.singleton $i))
  ~ _ :: _
$i {>=|>} {0|-1} && $i {<|<=} Array.length $arr
  ==> Array.get {$i|$i|($i + 1)|($i - 1)} {$arr|(Array.set $j $a $arr)|(Array.slice 0 $j $arr)}
  ~ Just _
Array.length $arr {>|>=} {0|1} ==> Array.get ({modBy|remainderBy} (max 1 (Array.length $arr)) $i)
  $arr
  ~ Just _
Array.get {0|(Array.length $arr)|$i} (Array.push $a $arr) ~ Just _
Array.get (clamp 0 {2|3} $i) (Array.{repeat 3 $a|initialize 3 (always $a)|fromList [ $a, $z, $a ]})
  ~ Just _
)";

constexpr std::string_view numberFacts = R"(
{modBy|remainderBy} {2|3|-2|(max 1 $j)} $i {<|<=} {1|2} && {modBy|remainderBy} 2 $i >= 0 ~ True
{modBy|remainderBy} {1|2|-1} $i ~ 0
clamp {0|1|3|$j} {1|2} $i {>=|<=} {1|2} ~ True
Bitwise.{and|or|xor|shiftRightBy|shiftRightZfBy|shiftLeftBy} {0|1|3|31|-1} $i {>= 0|<= 3} ~ True
$i {>|>=} 0 ==> {$i // {1|2}|truncate (toFloat $i)|Bitwise.or 0 $i|$i * 2|$i - 1|negate $i} >= 0
  ~ True
$i {>|>=} 0 && $i {<|<=} 2 ==> {$i|$i * $i|2 - $i|abs $i} ~ 1
{abs $i|$i * $i|max 0 $i|min 0 $i|$i - abs $j|String.length $s|Char.toCode $c} {>=|>} 0 ~ True
$i {<|<=} $j && $j {<|<=|/=} $k ==> compare $i $k ~ LT
$i {/=|<=|>=} $j ==> compare $i $j == EQ ~ False
$i // {0|2|-2|$j} * 2 {<=|==} $i ~ True
not ($x {<|<=|>|>=} {$y|0|1}) ==> $x {>=|>|<=|<} {$y|0|1} ~ True
{$x == $x|$x <= $x|$x >= $x|compare $x $x == EQ|Just $x == Just $x|$x * 0 == 0|$x - $x < 1} ~ True
{not (isNaN $x)|$x == {0|$y}|$x /= 0|$x {<|>} $y} ==> compare $x {$x|0|$y} ~ {EQ|LT|GT}
{clamp 0 1|max 0|min 1|abs|sqrt} $x {>= 0|<= 1} ~ True
$x {>|>=} 0 && $x {<|<=} 1 ==> {floor|round|ceiling|truncate} $x ~ {0|1}
let between low value = low < value && value < low + 1 in ( between $j $i, between {0|1|$y} $x )
  ~ {( _, False )|( False, _ )}
let same value = value {==|<=} value in ( same $i, same {$x|[ $x ]|( 1, $x )|$s} ) ~ ( _, True )
let positive value = value {>|>=} 0 in positive {$x|(toFloat $i / 2)} && not (positive ($x - 1))
  ~ False
{toFloat $i|toFloat (modBy 2 $i)|1} {==|<|<=} $x
  ==> {$x|$x / 2|$x + 0.5} {>= 0|>= 1|== toFloat (round $x)} ~ True
{$x /= $x|$x == 0|not ($x < 1)|compare $x 0 == GT} ==> {$x > 0|$x >= 0|isNaN $x|$x + 1 == 1}
  ~ {True|False}
$i {==|/=} {0|2147483648|$j} ==> {$i // 1|Bitwise.xor $i $j|modBy 4294967296 $i|$i + 1 - 1} == $i
  ~ True
{$i ^ 2|2 ^ modBy 3 $i|$i * $j|negate $i * negate $j|(-1) ^ abs $i} {>= 0|> 0|== $j * $i} ~ True
( $i, $s ) {<|<=} ( $j, $t ) ==> $i {<|<=} $j ~ True
Char.{isDigit|isHexDigit|isUpper} $c ==> Char.toCode $c {- 48 < 10|>= 48|< 91} ~ True
Char.toCode (Char.fromCode $i) {== $i|>= 0} ~ True
)";

constexpr std::string_view textFacts = R"(
String.{split ","|split ""|split $t|words|lines|toList|indexes ""} {$s|($s ++ "a")} ~ _ :: _
{not (String.isEmpty $s)|$s /= ""|String.length $s {>|>=} 0|String.{startsWith|contains} {"a"|$t}
  $s}
  ==> String.uncons ({identity|String.trim|String.reverse|String.toUpper|String.dropLeft
  1|String.left $i} $s)
  ~ Just _
String.contains {","|$t} $s ==> String.split {","|$t} $s ~ _ :: _ :: _
String.length $s == {1|2} ==> String.toList $s ~ {[ _ ]|[ _, _ ]}
String.{toInt|toFloat} (String.{fromInt $i|fromFloat $x|fromChar $c}) ~ Just _
String.toInt {"12"|"+5"|"1.0"|"-"|(String.repeat 2 "7")} ~ Just _
String.uncons ({String.cons $c $s|$s ++ $t|String.join "," [ $s, $t ]|String.repeat $i "a"})
  ~ Just _
$s == "a" OR $s == {"b"|$t} ==> {$s|String.toLower $s} {/= ""|== "a"} ~ True
Char.{toUpper|toLower} $c == {'A'|'a'} ==> $c ~ {'a'|'A'}
)";

constexpr std::string_view functionFacts = R"(
{$m /= Nothing|$m == Just $a|$m == $n|Maybe.map $p $m {==|/=} Just True|Maybe.withDefault $b
  (Maybe.map $p $m)}
  ==> {$m|Maybe.map $f $m|Maybe.map2 always $m $n} ~ Just _
$g $i /= Nothing ==> $g {$i|$j|($i + 0)} ~ Just _
$p $a && $a == $z ==> $p {$z|($f $a)} ~ True
$x == $y ==> String.fromFloat (1 / $x) == String.fromFloat (1 / {$x|$y}) ~ True
{xor $b|(&&) $b|always $b} ($m == Nothing) ==> ( $b, $m ) ~ {( True, _ )|( _, Nothing )}
let go count later = if count <= 0 then later () else {go|identity go} (count - 1) (\_ -> count)
  in go (modBy 3 $i) (\_ -> 1) {>|>=} 0 ~ True
let go count later = if count > 0 then {go|identity go} (count - 1)
  (\_ -> if count > 0 then 1 else Debug.todo "later") else later () in go (modBy 3 $i) (always 1)
  ~ 1
let go list found = if list == [] then found else go (List.drop 1 list)
  ({(\_ -> List.head list)|always (List.head list)|(let front = List.head list
  in \_ -> front)} :: found)
  in List.all (\later -> later () /= Nothing) (go $ns []) ~ True
let go value later = let copy = value in if value == Nothing then later () else
  go Nothing (\_ -> {copy|value|Just 0}) in go (Just $i) (\_ -> Just 1) ~ Just _
let go count later = if count == 1 then let seen = Just count in go 0 (\_ -> seen) else
  let {seen|other} = Maybe.map negate Nothing in later () in go (modBy 2 $i) (\_ -> Just 1) ~ Just _
let go count later = if count == 1 then let seen = 1 in go 0 (\_ -> seen) else
  let {seen|other} = $j + 0 in later () in go (modBy 2 $i) (\_ -> 1) ~ 1
let twice act = act >> act in ( twice not $b, twice (Maybe.andThen {Just|(always $n)}) (Just $a) )
  ~ ( _, Just _ )
let go count total = if count <= 0 then total else go (count - 1) (total {+ 1|- 1|* -2|+ count})
  in go (modBy {4|20|60} $i) {0|1} {< 3|< 19|< 40|> -19|/= 16} ~ True
let go count = if count <= 0 then [] else {count|modBy 9 count|-count} :: go (count - 1)
  in List.{any|all} (\item -> item {> 7|< 8|> -15}) (go (modBy {5|30} $i)) ~ {True|False}
let go count = if count <= 0 then identity
  else go (count - 1) >> {(::) count|List.drop 1|List.reverse}
  in go (modBy {3|30} $i) [ 1, 2 ] ~ {_ :: _|[ _, _ ]|1 :: _}
List.foldl (\_ ( one, two, three ) -> ( two, three, {Nothing|one} )) ( Just 1, Just 2, {Just
  3|Nothing} ) $xs
  ~ ( Just _, _, _ )
List.foldl (\item found -> if item > 0 then item :: found else {found|0 :: found}) [] $ns
  ~ {[]|1 :: _|_ :: _ :: _ :: _}
List.foldl {(<<)|(>>)} identity [ Maybe.map $f, always {(Just $a)|$m}, Maybe.map $f ] $n ~ Just _
)";

// Where JavaScript and the real elm/core depart from the textbook.
constexpr std::string_view edgeFacts = R"(
Dict.get {0|1|$y} (Dict.fromList [ ( 0, $a ), ( $x, $z ), ( {1|$y}, $a ) ]) ~ Just _
Dict.get 0 (Dict.{insert $x $z|remove $x|update $x identity|union $df} (Dict.insert 0 $a
  {$df|Dict.empty})) ~ Just _
Dict.member $y $df ==> Dict.get $y (Dict.{insert $x $a|filter (\_ _ -> True)|map (always $f)} $df)
  ~ Just _
List.all (\key -> Dict.member key $df) (Dict.keys $df) ~ True
Set.member {0|$x} (Set.{insert $y|union $sf|map identity} (Set.fromList [ 0, $x ])) ~ True
Set.size (Set.fromList [ $x, {$x|$y|negate $x} ]) ~ {1|2}
List.member {$x|(List.sum $fs)} ({identity|List.sort} ($x :: $fs)) ~ True
List.{sort|sortBy negate|sortWith compare} [ 1, $x, 0 ] ~ {[ _, _, _ ]|_ :: _}
List.head (List.{sort|sortBy identity} ({$x|0} :: $fs)) == List.minimum ({$x|0} :: $fs) ~ True
List.sortWith (\one two -> if one == {9|1|$i} then {LT|GT|EQ} else compare one two) [ 1, 9, 5, 3 ]
  ~ {1 :: _|9 :: _|[ _, _, _, 9 ]|[ _, _, _, _ ]}
List.sortWith (\one two -> if one {<|>|==} two then {LT|Debug.todo "order"} else GT) [ 1, 2, {3|$i} ]
  ~ _ :: _
$i {>|>=} 0 ==> String.uncons (String.{repeat $i "a"|padLeft $i 'a' ""|pad $i 'a' ""}) ~ Just _
List.range $i {$i|($i + 1)} ~ {[ _ ]|[ _, _ ]|_ :: _}
{$i + 1 > $i|$i - 1 < $i|$i + 1 - 1 == $i|$i * 2 // 2 == $i|modBy 2 ($i + 1) /= modBy 2 $i} ~ True
String.{all|any} $q $s ==> String.{foldl|foldr} (\char ok -> ok && $q char) True $s ~ True
let ok = {Char.isDigit|(\char -> Char.toCode char < 128)} in not (String.all ok $s)
  OR {String.filter ok $s == $s|String.foldl ((&&) << ok) True $s|List.all ok (String.toList $s)}
  ~ True
{String.foldl (::) [] $s|List.reverse (String.foldr (::) [] $s)} == List.reverse (String.toList $s)
  ~ True
({String.map identity|String.fromList << String.toList|String.reverse << String.reverse}) $s == $s
  ~ True
$s /= "" ==> String.{foldl|foldr} (::) [] {$s|(String.left 1 $s)|(String.right 1 $s)} ~ _ :: _
String.{foldl|foldr} (max << Char.toCode) 0 {$s|($s ++ $t)} {<= 1114111|>= 0|< 65536} ~ True
Maybe.map (\( char, _ ) -> Char.toCode char {> 1114111|< 0|/= Char.toCode char})
  (String.uncons {$s|(String.left 1 $s ++ $t)}) == Just True ~ False
let shown value = Debug.toString value in shown $ns
  == shown ({Array.fromList|Set.fromList|List.map toFloat|identity} $ns) ~ {True|False}
List.map Debug.toString [ $ns ]
  == List.map Debug.toString [ {Array.fromList|List.map toFloat|identity} $ns ] ~ {True|False}
let shown value = Debug.toString value in shown $set
  == shown ({Set.toList|Set.foldl (\key -> Dict.insert key ()) Dict.empty} $set) ~ {True|False}
$i == $j ==> Debug.toString {$i|(1 / toFloat $i)} == Debug.toString {$j|(1 / toFloat $j)} ~ True
let below number = {1 / toFloat number|atan2 (toFloat number) -1} < 0 in below $i
  == below ({$i + 0|$i * 1|0 - negate $i|abs $i|$i // 1}) ~ True
$i == {$j|0} ==> $g $i == $g {$j|0|(negate $i)} ~ True
$i {==|>=} 0 ==> 1 / toFloat {$i|(negate $i)|($i * $j)|(remainderBy 2 $j)} > 0 ~ True
)";

std::vector<std::string> readFacts() {
  std::vector<std::string> rows;
  for (std::string_view group :
       {listFacts, keyFacts, numberFacts, textFacts, functionFacts, edgeFacts})
    for (std::string& row : split(joined(split(group, "\n  "), " "), "\n"))
      if (!row.empty())
        rows.push_back(std::move(row));
  return rows;
}

} // namespace

const std::vector<std::string>& factTable() {
  static const std::vector<std::string> rows = readFacts();
  return rows;
}

} // namespace matchproof::generator
