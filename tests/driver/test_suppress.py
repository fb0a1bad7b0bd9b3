"""`matchproof suppress`, and what `check` makes of its file."""

import json
from pathlib import Path

from fixture import SAFE_AREA, SHAPE, ProjectTest

FILE = "matchproof-suppressions.json"
TODOS = """module Area exposing (area)

area : Int -> Int
area n =
    case n of
        0 -> Debug.todo "later"
        _ -> n
"""


class Suppress(ProjectTest):
    def excused(self, status: int) -> list[bool]:
        return [site.get("suppressed", False) for site in self.report(status=status)["sites"]]

    def test_a_recorded_site_is_reported_but_does_not_fail(self) -> None:
        self.assertIn("Recorded 1 open site", self.matchproof("suppress", status=0))
        self.assertEqual(self.excused(0), [True])
        self.matchproof("check", "--no-suppressions", status=1)
        self.assertEqual({path.name for path in self.root.iterdir()}, {"elm.json", "src", FILE})

    def test_it_survives_moved_lines_and_reformatting(self) -> None:
        self.write("src/Area.elm", TODOS)
        self.matchproof("suppress", status=0)
        moved = TODOS.replace("area :", "\n\narea :").replace("todo ", "todo\n            ")
        self.write("src/Area.elm", moved.replace("\n", "\r\n"))
        self.assertEqual(self.excused(0), [True])

    def test_a_new_site_in_the_same_definition_fails(self) -> None:
        self.write("src/Area.elm", TODOS)
        self.matchproof("suppress", status=0)
        twice = TODOS.replace("0 ->", '1 -> Debug.todo "later"\n        0 ->')
        self.write("src/Area.elm", twice)
        self.assertEqual(self.excused(1), [False, True])

    def test_a_match_may_miss_less_but_not_more(self) -> None:
        wider = SHAPE.replace("| Blob", "| Blob | Dot")
        self.write("src/Shape.elm", wider)
        self.matchproof("suppress", status=0)
        self.write("src/Shape.elm", SHAPE)
        self.assertEqual(self.excused(0), [True])
        self.matchproof("suppress", status=0)
        self.write("src/Shape.elm", wider)
        self.assertEqual(self.excused(1), [False])

    def is_excused_after(self, before: str, after: str) -> bool:
        head = "module Area exposing (..)\n\ntype T = A | B | C\n\narea a b =\n    "
        (self.root / FILE).unlink(missing_ok=True)
        self.write("src/Area.elm", head + before)
        self.matchproof("suppress", status=0)
        self.write("src/Area.elm", head + after)
        [site] = json.loads(self.start("check", "--format=json").communicate()[0])["sites"]
        return bool(site.get("suppressed"))

    def test_it_survives_what_elm_format_does(self) -> None:
        long = " ++ ".join(['(String.trim "a")'] * 20)
        for before, after in [
            ('("none")', '"none"'),
            ('((String.trim a) ++ ("b"))', '(String.trim a ++ "b")'),
            ("(a |> \\x -> x ++ x)", "(a |> (\\x -> x ++ x))"),
            ("(Debug.toString ( 0xf, 1e3 ))", "(Debug.toString ( 0x0F, 1.0e3 ))"),
            ('"\\u{00e9} \\\'a\\\'"', "\"é 'a'\""),
            ('( -- why\n        "a")', '{- because -} "a"'),
            (f"({long})", "(" + long.replace("(", "").replace(")", "") + ")"),
        ]:
            site = 'if b then "" else Debug.todo '
            self.assertTrue(self.is_excused_after(site + before, site + after), before)
        self.assertTrue(self.is_excused_after(
            'case a of\n     Just x :: _ -> Debug.todo ""\n     _ -> 0',
            'case a of\n     (Just x) :: _ -> Debug.todo ""\n     _ -> 0'))

    def test_other_code_is_new(self) -> None:
        for before, after in [("(a + 1) * 2", "a + 1 * 2"), ("a + 1", "a + 2"),
                              ('String.length "(a)"', 'String.length "a"')]:
            match = "case {} of 0 -> 0"
            self.assertFalse(self.is_excused_after(match.format(before), match.format(after)))

    def test_added_branches_never_make_a_match_new_but_removed_ones_do(self) -> None:
        def match(*patterns: str) -> str:
            return "case a of" + "".join(f"\n        {pattern} -> 0" for pattern in patterns)

        for fewer, more in [
            (["[]"], ["[]", "[ x ]"]),
            (["Nothing"], ["Nothing", "Just (Ok A)"]),
            (["( A, A )", "( B, A )", "( C, A )"], ["( _, B )", "( _, A )"]),
            (["( True, 1 )"], ["( True, 1 )", "( False, _ )"]),
        ]:
            self.assertTrue(self.is_excused_after(match(*fewer), match(*more)), more)
            self.assertFalse(self.is_excused_after(match(*more), match(*fewer)), more)

    def test_a_file_of_the_first_release_still_excuses_its_sites(self) -> None:
        stored = Path(__file__).parent / "first-release"
        source = (stored / "Area.elm").read_text()
        self.write(FILE, (stored / FILE).read_text())
        for text in (source, source.replace('("none")', '"none"')):
            self.write("src/Area.elm", text)
            self.assertEqual(self.excused(0), [True] * 6)
            self.assertNotIn("no longer needed", self.matchproof("check", status=0))

    def test_a_mended_site_is_pointed_out_and_then_dropped(self) -> None:
        self.matchproof("suppress", status=0)
        self.write("src/Area.elm", SAFE_AREA)
        self.assertIn("no longer needed", self.matchproof("check", status=0))
        self.assertIn("1 dropped", self.matchproof("suppress", status=0))
        self.assertEqual(json.loads((self.root / FILE).read_text())["suppressions"], [])

    def test_naming_a_file_keeps_the_entries_of_the_others(self) -> None:
        self.matchproof("suppress", status=0)
        self.matchproof("suppress", "src/Area.elm", status=0)
        self.assertEqual(self.excused(0), [True])

    def test_a_project_with_errors_records_nothing(self) -> None:
        self.write("src/Shape.elm", SHAPE + "(")
        self.matchproof("suppress", status=2)
        self.assertFalse((self.root / FILE).exists())

    def test_a_file_that_cannot_be_used_is_refused_and_kept(self) -> None:
        for text, cause in [
            ('{"version": 2, "other": []}', "Upgrade"),
            ('{"version": 1, "suppressions": [', "not valid JSON"),
            ("", "not valid JSON"),
            ("[" * 100_000, "too deeply"),
            ("[]", "version"),
            ('{"version": 1, "suppressions": [{"path": 3}]}', "Suppression 1"),
        ]:
            with self.subTest(text[:50]):
                file = self.write(FILE, text)
                self.assertIn(cause, self.report(status=2)["errors"][0]["message"])
                self.matchproof("suppress", status=2)
                self.assertEqual(file.read_text(), text)
