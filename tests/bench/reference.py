"""Times the `gdatalog` Python package in process, on the files that the Rust side is timed on."""

import json
import re
import statistics
import time
from pathlib import Path

from gdatalog.program import Program, Repeat

ROOT = Path(__file__).resolve().parents[2]
STATS = [("hp", 0, 100), ("speed", 50, 100), ("shot_speed", 100, 100), ("shot_delay", 1, 10), ("damage", 10, 90)]


def flattened(path: Path) -> str:
    """The file with its includes put in and its comments taken out, so that neither is timed."""

    def include(match: re.Match) -> str:
        beside = ROOT / "tests/bench/pick_by_flips.lp" if match[1] == "pick.lp" else path.parent / match[1]
        return flattened(beside if beside.exists() else ROOT / "encodings" / match[1])

    return re.sub(r'#include "(.*)"\.', include, re.sub(r"%.*", "", path.read_text()))


def seconds(batches: int, calls: int, call) -> float:
    """The mean time of a call, in the median batch."""
    times = []
    for batch in range(batches):
        started = time.perf_counter()
        for index in range(batch * calls, (batch + 1) * calls):
            call(index)
        times.append((time.perf_counter() - started) / calls)
    return statistics.median(times)


LOOT = flattened(ROOT / "tests/samples/loot.lp")
COINS = flattened(ROOT / "tests/samples/coins.lp")


def roll(index: int) -> None:
    facts = "".join(f"player_stat({stat},{lowest + index * 7 % span})." for stat, lowest, span in STATS)
    assert len(Program(LOOT + facts).sms().models) == 1


def analysis(_: int) -> None:
    repeat = Repeat.on(Program(COINS), smart=True)
    repeat.repeat(2**12)
    assert len(repeat.sets_of_stable_models_frequency()) == 13


print(json.dumps({"roll": seconds(7, 100, roll), "analysis": seconds(1, 1, analysis)}))
