#include "driver/check/filter.h"

#include <doctest/doctest.h>

namespace matchproof::driver {
namespace {

TEST_CASE("globs match as in .gitignore") {
  for (const char* glob :
       {"src/Gen/Api/User.elm", "./src/Gen", "src/Gen/", "src/**", "**/User.elm",
        "src/**/Api/*.elm", "src/Gen/Api/**/User.elm", "U?er.*", "Gen", "**", "/src", "src/[A-H]*"})
    CHECK_MESSAGE(matchesGlob(glob, "src/Gen/Api/User.elm"), glob);
  for (const char* glob : {"src/*.elm", "Gen/**", "src/Ge", "/Gen", "User", "tests/**", "src/Api"})
    CHECK_MESSAGE(!matchesGlob(glob, "src/Gen/Api/User.elm"), glob);
  CHECK(matchesGlob(".elm-pages/**", ".elm-pages/Main.elm"));
  CHECK(matchesGlob("../shared/**", "../shared/A.elm"));
}

} // namespace
} // namespace matchproof::driver
