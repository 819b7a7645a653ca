"""Prints how many of some levels stock clingo accepts: replay.py RULES.lp LEVELS.jsonl"""

import json
import os
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
os.environ["CLINGOPATH"] = str(HERE.parents[1] / "encodings")

import clingo


def facts(level: dict) -> list[str]:
    """The level as replay.lp takes it. Its own atoms must hold too."""
    found = ["grid_size({width},{height}).".format(**level["size"]), f"room_count({len(level['rooms'])})."]
    for room in level["rooms"]:
        cell = tuple(room["cell"])
        found.append(f"level_room({cell},{room['room_id']},{room['turns']},{room['distance']}).")
        found += [f"level_key({cell},{key})." for key in room["keys"]]
    found += [f"level_link({tuple(link['cell'])},{link['side']},{link['lock'] or 0})." for link in level["links"]]
    return found + [f":- not {atom}." for atom in level["atoms"]]


def is_accepted(rules: str, level: dict) -> bool:
    control = clingo.Control(["--warn=none"])
    control.add("base", [], f'#include "{HERE / "replay.lp"}". #include "{rules}".' + "\n".join(facts(level)))
    control.ground([("base", [])])
    return control.solve().satisfiable


lines = Path(sys.argv[2]).read_text().splitlines()
print(sum(is_accepted(sys.argv[1], json.loads(line)["level"]["level"]) for line in lines))
