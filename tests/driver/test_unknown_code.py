"""Code that Elm or Lamdera compiles, but that has no typed body."""

from typing import Any

from fixture import SAFE_AREA, ProjectTest

# Elm 0.19.1 and 0.19.3 accept these two, though `first` is a number.
LOOSE = """
widths folders =
    List.map
        (\\folder ->
            case inside folder of
                first :: _ ->
                    String.length first

                [] ->
                    EMPTY
        )
        folders


inside (Folder children) =
    widths children
"""
FOLDER = "\n\ntype Folder\n    = Folder (List Folder)\n"

BOX = """module Box exposing (Box, one, open)

type Box = Box (List Int)

one = Box [ 1 ]

open (Box list) =
    case list of
        x :: _ -> x
"""


class UnknownCodeTest(ProjectTest):
    def verdicts(self, status: int) -> Any:
        return {s["definition"]: s["verdict"] for s in self.report(status=status)["sites"]}


class Untyped(UnknownCodeTest):
    def area(self, empty: str, more: str = "") -> None:
        self.write("src/Area.elm", SAFE_AREA.replace("(area)", "(..)") + FOLDER
                   + LOOSE.replace("EMPTY", empty) + more)

    def test_its_own_sites_are_not_proved(self) -> None:
        for empty in ('Debug.todo ""', "case [ 1 ] of x :: _ -> x",
                      "if True then 0 else {- @unreachable -} 1"):
            self.area(empty)
            self.assertEqual(self.verdicts(1)["widths"], "unproven")
            self.assertIn("Add a type annotation to `widths`", self.matchproof("check", status=1))

    def test_the_report_says_so_unless_its_file_is_ignored(self) -> None:
        self.area("0")
        self.write("src/Shape.elm", "module Shape exposing (..)\n"
                   "type Shape = Square Int\nside (Square n) = n\n")
        self.assertEqual({note["title"] for note in self.report(status=0)["notes"]},
                         {"UNKNOWN CODE"})
        for form in "text", "short", "sarif":
            self.assertIn("`widths` as unknown code",
                          self.matchproof("check", f"--format={form}", status=0))
        self.assertEqual(self.report("--ignore=Area.elm", status=0)["notes"], [])

    def test_it_may_call_what_it_can_name_with_anything(self) -> None:
        self.area("Shape.side Blob + hidden []", "\nhidden (x :: _) = x\n")
        self.write("src/Area.elm", (self.root / "src/Area.elm").read_text()
                   .replace("exposing (..)\n", "exposing (area, widths)\n"))
        self.assertEqual(self.verdicts(1), {"side": "unproven", "hidden": "unproven"})

    def test_the_rest_is_still_proved_and_its_result_is_unknown(self) -> None:
        self.write("src/Loose.elm", "module Loose exposing (..)" + FOLDER
                   + LOOSE.replace("EMPTY", "0"))
        self.write("src/Area.elm", SAFE_AREA.replace("(area)", "(..)").replace(
            "import", "import Loose\nimport") + "\nw = case Loose.widths [] of [] -> 0\n")
        self.assertEqual(self.verdicts(1), {"side": "safe", "w": "unproven"})

    def test_it_may_forge_a_value_of_an_opaque_type(self) -> None:
        self.write("src/Box.elm", BOX)
        self.write("src/Loose.elm", "module Loose exposing (cast)\n"
                   "cast x = a x\na x = b x\nb x = always x ( a x, String.length x, not x )\n")
        self.write("src/Area.elm", "module Area exposing (..)\nimport Box\nimport Loose\n"
                   "box : Box.Box\nbox = Loose.cast 0\nopen = Box.open\n")
        self.assertEqual(self.verdicts(1), {"open": "unproven"})

    def test_in_a_let(self) -> None:
        indented = LOOSE.replace("EMPTY", 'Debug.todo ""').replace("\n", "\n        ")
        self.write("src/Area.elm", f"module Area exposing (..){FOLDER}\nf : Int\nf =\n"
                   f"    let{indented}\n    in\n    0\n")
        self.assertEqual(self.verdicts(1), {"f": "unproven"})

    def test_errors_that_elm_reports_stay_errors(self) -> None:
        for pair in ("a x = always (b 1) ( String.length x, not x )\nb x = a []",
                     "a x = b [ x ]\nb x = always (a x) (not 1)",
                     "a x = if b x then 1 else 2\nb x = String.fromInt (a x)",
                     "a x = ( b 1, b [] )\nb x = always 0 (a x)",
                     "a x = always (a x) ( String.length x, not x )"):
            self.write("src/Area.elm", f"module Area exposing (..)\n{pair}\n")
            self.assertIn("TYPE", self.report(status=2)["errors"][0]["title"], pair)


class Derived(UnknownCodeTest):
    def area(self, body: str, exposing: str = "") -> None:
        self.write("src/Box.elm", BOX)
        self.write("src/Data.elm", "module Data exposing (Data)\nimport Box\n"
                   "type alias Data = { boxes : List Box.Box }\n")
        self.write("src/Area.elm", f"module Area exposing (..)\nimport Box\nimport Data{exposing}\n"
                   f"open = Box.open\none = Box.one\n{body}\n")

    def test_an_encoder_changes_no_verdict(self) -> None:
        self.area("x = Box.w3_encode_Box Box.one")
        self.assertEqual(self.verdicts(0), {"open": "safe"})

    def test_a_decoder_makes_any_value_of_the_types_within(self) -> None:
        for body, exposing in (("x = Box.w3_decode_Box", ""), ("x = Data.w3_decode_Data", ""),
                               ("x = w3_decode_Data", " exposing (w3_decode_Data)"),
                               ("type Own = Own Box.Box\nx = w3_decode_Own", "")):
            self.area(body, exposing)
            self.assertEqual(self.verdicts(1), {"open": "unproven"})

    def test_there_must_be_such_a_type(self) -> None:
        self.area("x = Box.w3_encode_Crate")
        self.assertEqual(self.report(status=2)["errors"][0]["title"], "NAMING ERROR")
