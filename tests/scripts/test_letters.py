"""The table of letters is what its generator writes."""
import sys
import unicodedata
import unittest

from harness import ROOT, run


class Letters(unittest.TestCase):
    @unittest.skipUnless(unicodedata.unidata_version == "14.0.0", "it needs Python 3.11")
    def test_the_table_is_up_to_date(self) -> None:
        ran = run([sys.executable, ROOT / "scripts/generate-letters", "--check"], ROOT)
        self.assertEqual((ran.returncode, ran.stderr), (0, ""))


if __name__ == "__main__":
    unittest.main()
