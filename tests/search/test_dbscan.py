import subprocess
import sys

import pytest

pytestmark = pytest.mark.slow

SCRIPT = """
import sys
from cloison.search import dbscan
dbscan.start_dbscan_helper()
apart = [[0, 1, 5], [1, 0, 5], [5, 5, 0]]
print(dbscan.dbscan(apart, 2, 2), "sklearn" in sys.modules)
dbscan._helpers[0].kill()
print(dbscan.dbscan(apart, 2, 2), "sklearn" in sys.modules)
"""


def test_a_second_process_answers_for_dbscan_and_the_first_takes_over_if_it_dies():
    said = subprocess.run([sys.executable, "-c", SCRIPT], capture_output=True, text=True, check=True).stdout
    assert said.splitlines() == ["[ 0  0 -1] False", "[ 0  0 -1] True"]
