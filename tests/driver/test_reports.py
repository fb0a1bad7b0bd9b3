"""What the reports say of a site, and which sites they show whole."""

import re
from typing import Any

from fixture import SHAPE, ProjectTest

# No prover rules this out and no search finds it, so whatever it guards is unproven.
RARE = "sin x == 0.123456"

HEADER = """module Area exposing (..)

import Array exposing (Array)
import Dict exposing (Dict)


crash : String -> a
crash message =
    crash message

"""


def rarely(name: str, parameters: str, body: str) -> str:
    return f"\n{name} x {parameters} =\n  if {RARE} then\n    {body}\n  else 0\n"


class Facts(ProjectTest):
    def site(self, source: str) -> Any:
        self.write("src/Area.elm", HEADER + source)
        [site] = [site for site in self.report(status=1)["sites"] if site["definition"] == "f"]
        return site

    def test_the_missing_fact_is_in_the_authors_terms(self) -> None:
        fallback = 'of\n      Just v -> v\n      Nothing -> crash ""'
        for parameters, body, fact in [
            ("from acc", f"case Dict.get from acc {fallback}", "`from` is a key of `acc`"),
            ("k d", f"let m = d |> Dict.get k in case m {fallback}", "`k` is a key of `d`"),
            ("i a", f"case Array.get (i + 1) a {fallback}", "`i + 1` is an index of `a`"),
            ("l", f"case List.head l |> Maybe.map abs {fallback}", "`l` is not empty"),
            ("s", f"case String.toInt s {fallback}", "`s` spells an Int"),
            ("m", f"case m {fallback}", "`m` is always a `Just`"),
            ("l", "case l of\n      n :: _ -> n", "`l` is not empty"),
            ("n", 'if n < 0 then crash "" else n', "`n` is at least 0"),
            ("n", 'if 0 < n then crash "" else n', "`n` is at most 0"),
            ("n m", 'if n > m then n else crash ""', "`n` is greater than `m`"),
            ("n m", 'if not (n >= m) then n else crash ""', "`n` is less than `m`"),
            ("n", 'if n /= 0 then n else crash ""', "`n` is different from 0"),
            ("n", 'if n < 0 then 1 else if n < 5 then 2 else crash ""',
             "one of the conditions above it always holds"),
            ("l", 'if List.isEmpty l then crash "" else 1', "`l` is not empty"),
            ("o", 'case o of\n      LT -> crash ""\n      _ -> 1', "`o` never matches `LT`"),
            ("a b", 'case compare a b of\n      GT -> crash ""\n      _ -> 1',
             "`a` is at most `b`"),
            ("s", 'case s of\n      "a" -> 1\n      "b" -> 2\n      _ -> crash ""',
             "`s` always matches another branch"),
            ("l m", 'case ( l, m ) of\n      ( a :: _, Just b ) -> a + b\n      _ -> crash ""',
             "`l` is not empty and `m` is always a `Just`"),
            ("l", 'List.foldl (\\_ _ -> crash "") 0 l', "`List.foldl` never calls this function"),
        ]:
            with self.subTest(body):
                site = self.site(rarely("f", parameters, body))
                self.assertEqual(site["missingFact"], fact)
                self.assertTrue(site["message"].endswith(f"I could not show that {fact}."))
                self.assertNotIn("--effort", site.get("hint", ""))

    def test_the_hint_fits_the_fact_or_is_left_out(self) -> None:
        lookup = 'case Dict.get k d of\n      Just v -> v\n      _ -> crash ""'
        self.assertIn("nothing to look up", self.site(rarely("f", "k d", lookup))["hint"])
        self.assertNotIn("hint", self.site(rarely("f", "n", 'if n < 0 then crash "" else n')))

    def test_a_trace_names_what_the_source_names_and_ends_at_the_site(self) -> None:
        self.write("src/Area.elm", """module Area exposing (area)
import Shape as S exposing (Shape(..))
area n = List.map label [ Square n, Blob ]
label = String.fromInt << S.side
""")
        [site] = self.report(status=1)["sites"]
        notes = [step["note"] for step in site["trace"]]
        self.assertIn("`area` calls `List.map`, which leads to `side`", notes)
        self.assertNotIn("compose", " ".join(notes))
        self.assertEqual([site["trace"][-1][key] for key in ("path", "region")],
                         [site["path"], site["region"]])

    def test_a_trace_tells_which_way_a_comparison_goes(self) -> None:
        site = self.site('\nf n m = if n > m then crash "" else n + 1\n')
        self.assertEqual(site["trace"][-2]["note"], "`n` may be greater than `m`")

    def test_the_repl_is_suggested_only_where_it_loads(self) -> None:
        self.assertNotIn("elm repl", self.matchproof("check", status=1))
        self.write("src/Shape.elm", SHAPE + '\n        Blob ->\n            Debug.todo ""\n')
        self.assertIn("elm repl", self.matchproof("check", status=1))

    def test_a_safe_site_says_what_proved_it(self) -> None:
        self.write("src/Area.elm", """module Area exposing (a, b)
a n = case Just n of Just m -> m
b n m = if n < m then (if m < n + 0 then Debug.todo "" else n // 2) else m
c (Just n) = n
""")
        sites = self.report(status=0)["sites"]
        self.assertEqual([site["provedBy"] for site in sites], ["paths", "values", "unused"])
        lines = self.matchproof("check", status=0).splitlines()
        self.assertEqual(["nothing uses it" in line for line in lines[:3]], [False, False, True])


class Listing(ProjectTest):
    def setUp(self) -> None:
        super().setUp()
        unproven = [rarely(f"f{n}", "n", 'if n < 0 then crash "" else n') for n in range(13)]
        twice = '\nboth n = if n == 1 then crash "a" else if n == 2 then crash "b" else 0\n'
        self.write("src/Area.elm", HEADER + twice + "".join(unproven))

    def titles(self, text: str) -> list[str]:
        return re.findall(r"^-- ([A-Z, ]+) -", text, re.M)

    def test_ten_unproven_sites_are_whole_and_the_unsafe_come_last(self) -> None:
        text = self.matchproof("check", status=1)
        self.assertEqual(
            self.titles(text), ["UNPROVEN, IN BRIEF", *["UNPROVEN CRASH"] * 10, "REACHABLE CRASH"]
        )
        self.assertIn("3 calls of `crash`:\n", text)
        self.assertRegex(text, r"\n +src/Area.elm:\d+:\d+  in `f12`: .* `n` is at least 0\n")
        self.assertRegex(text, r"1 more unsafe call of `crash`:\n\n +\S+  reached by Area.both 2\n")
        self.assertIn("Add --full to see them whole", text)

    def test_full_shows_every_site_whole(self) -> None:
        text = self.matchproof("check", "--full", status=1)
        self.assertEqual(self.titles(text), ["UNPROVEN CRASH"] * 13 + ["REACHABLE CRASH"] * 2)
        self.assertNotIn("--full", text)

    def test_short_has_one_line_for_each_finding(self) -> None:
        lines = self.matchproof("check", "--format=short", status=1).splitlines()
        self.assertEqual(len(lines), 15)
        self.assertEqual(
            lines[0],
            "src/Area.elm:12:25: unsafe: call of `crash` in `both`: reached by Area.both 1",
        )
        for line in lines[2:]:
            self.assertRegex(line, r"^src/Area.elm:\d+:\d+: unproven: .* `n` is at least 0$")

    def test_short_has_one_line_for_an_error_and_none_for_success(self) -> None:
        self.write("src/Area.elm", 'module Area exposing (a)\na = 1 + ""\n')
        text = self.matchproof("check", "--format=short", status=2)
        self.assertRegex(text, r"\Asrc/Area.elm:2:\d+: error: TYPE MISMATCH: [^\n]+\n\Z")
        self.write("src/Area.elm", "module Area exposing (a)\na = let (Just n) = Just 1 in n\n")
        self.assertEqual(self.matchproof("check", "--format=short", status=0), "")
