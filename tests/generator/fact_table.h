#pragma once

#include <string>
#include <vector>

namespace matchproof::generator {

/// What real programs rely on, and its near misses. A row is "guard ==> subject ~ pattern": where
/// the guard holds, the subject should match. The guard may be left out.
///
/// `{a|b}` is a choice, which may stand inside another. `$name` is a value whose name gives its
/// type, where `a` is any one type:
///
///   i j k : Int      x y : Float      s t : String      c : Char      b : Bool      a z : a
///   xs ys : List a   ns : List Int    m n : Maybe a     ms : List (Maybe a)
///   d e : Dict Int a   df : Dict Float a   set : Set Int   arr : Array a
///   p : a -> Bool    f : a -> a       g : Int -> Maybe a   q : Char -> Bool
///   fs : List Float  sf : Set Float
const std::vector<std::string>& factTable();

} // namespace matchproof::generator
