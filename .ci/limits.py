"""Has `cslid verify` refuse certificates that are written to exhaust it, and `cslid check` stop at its timeout.

Usage: limits.py CSLID FOLDER [NAME...]. The files are written to the folder.
"""
import json
import os
import random
import subprocess
import sys
import time
from pathlib import Path

MOST_SECONDS = 3
MOST_MEGABYTES = 300

NOTHING = [[], []]
X = ["variable", "x"]
TRUE = ["true", [], []]
TREES = "pred both() := both() * both()\npred none() := emp"


def proof(**members):
    return {"format": 2, "definitions": [], "added": [], "table": [], "roots": [], "nodes": [], **members}


def node(goal, rule, **witness):
    return {"goal": goal, "rule": rule, "matchings": [], "premises": [], **witness}


def call(name, outside=()):
    return ["call", name, [], [], list(outside)]


def frame(disjuncts):
    follows = proof(definitions=[0, 1])
    return certificate("frame emp |- emp", {"format": 2, "frame": disjuncts, "follows": follows}, TREES)


def below_an_axiom(hostile, **members):
    """The root is a true proof of `emp |- emp`, so the checker goes on to the hostile nodes."""
    axiom = node([NOTHING, NOTHING], "emp", matchings=[[0]])
    return certificate("check emp |- emp", proof(roots=[[0, [0], [], [[0]]]], nodes=[axiom, *hostile], **members))


def certificate(query, evidence, definitions="", recorded=None):
    entries = [{"name": "query1", "query": text, "verdict": "valid", "evidence": evidence} for text in recorded or [query]]
    source = {"file": "problem.sl", "definitions": definitions, "queries": entries}
    return f"{definitions}\n{query}\n", json.dumps({"version": 2, "sources": [source]}, separators=(",", ":"))


def with_text(problem_and_certificate, **texts):
    """Puts texts that json would be slow to write in the place of strings."""
    problem, text = problem_and_certificate
    for name, replacement in texts.items():
        text = text.replace(f'"{name}"', replacement)
    return problem, text


def numeral(digits, seed):
    return "9" + "".join(random.Random(seed).choices("0123456789", k=digits - 1))


def empty_predicate(clauses):
    return {"added": [{"name": "p", "arity": 0, "clauses": [NOTHING] * clauses}], "table": [[0, [[False, []]]]]}


def many_downs():
    return frame([[[], [["down", X]] * 14, [TRUE] * 5]])


def downs_beside_many_atoms():
    return frame([[[], [["down", X]], [call("none")] * 50_000]])


def many_ups():
    return frame([[[], [["up", X]] * 20_000, [call("none")] * 20_000]])


def many_marks():
    return frame([[[], [], [call("none", [X] * 30_000)]]])


def many_holes():
    holes = [call("both")] * 40 + [call("none")]
    return frame([[[], [], [["wand", holes, call("both"), False, [], []]]]])


def deep_holes():
    return frame([[[], [], [["wand", [call("both")] * 100_000, call("both"), False, [], []]]]])


def many_minima():
    bounds = [["atmost", ["min", X, ["sum", i]], X] for i in range(12)]
    return frame([[[], bounds, []]] * 1000)


def minima_beside_many_bounds():
    bounds = [["atmost", ["min", X, ["sum", i]], X] for i in range(12)] + [["less", X, ["sum", i]] for i in range(20_000)]
    return frame([[[], bounds, []]] * 4)


def long_numerals():
    goal = [[[], [], [[0, 0, 1, "FIRST", 2, "SECOND"]]]]
    evidence = proof(nodes=[node(goal, "emp")])
    return with_text(certificate("check a < b & emp |- emp", evidence), FIRST=numeral(700_000, 1), SECOND=numeral(700_000, 2))


def growing_numerals():
    """Sums that grow while their gcd is plainly 1, and then lose the term that made it so."""
    facts = [[1, 0, 1, 1], [1, 0, 2, 1], [1, 0, 3, 1], [1, 0, 1, 1, 2, 1, 3, 1]]
    # The negated claim has place 4, and the sums follow it.
    steps = [["sum", 4 + i if i else 3, "LONG", 0, "LESS", 1, i + 1] for i in range(150)] + [["sum", 154, 1, 0, -1]]
    root = node([NOTHING, NOTHING], "emp", matchings=[[0]])
    hostile = node([[[], [], facts]], "calculate", steps=[["derive", [0, -1], steps]])
    evidence = proof(roots=[[0, [0], [], [[0]]]], nodes=[root, hostile])
    long = numeral(9_000, 3) + "0"
    return with_text(certificate("check a < b & emp |- emp", evidence), LONG=long + "1", LESS=f"-{long}0")


def padding(text):
    evidence = {"format": 2, "frame": [[[], [], []]], "follows": proof(padding="PADDING")}
    return with_text(certificate("frame emp |- emp", evidence), PADDING=text)


def padding_of_blanks():
    return padding(" " * 30_000_000 + "0")


def padding_of_text():
    return padding('"' + "a" * 30_000_000 + '"')


def padding_of_numbers():
    return with_text(certificate("check emp |- emp", proof(definitions="PADDING")), PADDING="[" + "0," * 15_000_000 + "0]")


def wide_unfolding():
    goal = [[[[0, []]], []]] + [NOTHING] * 70_000
    return below_an_axiom([node(goal, "unfold", atom=0, fresh=1)], **empty_predicate(70_000))


def wide_invariant():
    return below_an_axiom([], invariants=[[[[0, [NOTHING] * 70_000]], []]], **empty_predicate(70_000))


def many_subjects():
    query = "check " + " * ".join(f"(v{i} = a | v{i} = b)" for i in range(16)) + " |- emp"
    return certificate("check emp |- emp", {}, recorded=[query] * 40)


CERTIFICATES = [
    many_downs, downs_beside_many_atoms, many_ups, many_marks, many_holes, deep_holes, many_minima, minima_beside_many_bounds,
    long_numerals, growing_numerals, padding_of_blanks, padding_of_text, padding_of_numbers, wide_unfolding, wide_invariant,
    many_subjects,
]


def run(command):
    """The status, the output, the seconds and the peak of memory in megabytes."""
    start = time.monotonic()
    with subprocess.Popen(["timeout", "60", *command], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as process:
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    return os.waitstatus_to_exitcode(status), output, time.monotonic() - start, usage.ru_maxrss / 1024


def write(generate, problem, evidence):
    """In a process of its own, since a child's peak of memory starts from its parent's."""
    if (child := os.fork()) == 0:
        for path, text in zip((problem, evidence), generate()):
            path.write_text(text)
        os._exit(0)
    assert os.waitpid(child, 0)[1] == 0


def is_refused(cslid, folder, generate):
    problem, evidence = (folder / f"{generate.__name__}.{suffix}" for suffix in ("sl", "json"))
    write(generate, problem, evidence)
    status, output, seconds, megabytes = run([cslid, "verify", problem, evidence, "--timeout", "1", "--memory", "100"])
    reason = output.partition("refused: ")[2].partition("\n")[0]
    print(f"{generate.__name__:26} {seconds:4.1f} s {megabytes:4.0f} MB  {reason[:100]}")
    return status == 1 and "0 verified, 1 refused" in output and seconds <= MOST_SECONDS and megabytes <= MOST_MEGABYTES


def stops_in_time(cslid, folder):
    """Both sides have 16,384 disjuncts, so nothing may pass over each pair of them without counting."""
    formula = " * ".join(f"(k{i} < 0 & c{i} -> k{i} | k{i} > 0 & c{i} -> k{i})" for i in range(14))
    problem = folder / "many_disjuncts.sl"
    problem.write_text(f"check {formula} |- {formula}\n")
    status, _, seconds, _ = run([cslid, "check", problem, "--timeout", "2"])
    print(f"{problem.stem:26} {seconds:4.1f} s")
    return status in (0, 3) and seconds <= 2 + MOST_SECONDS


def main(cslid, folder, *names):
    chosen = [generate for generate in CERTIFICATES if not names or generate.__name__ in names]
    failed = [generate.__name__ for generate in chosen if not is_refused(cslid, Path(folder), generate)]
    failed += [] if names or stops_in_time(cslid, Path(folder)) else ["many_disjuncts"]
    sys.exit(f"FAILED: {', '.join(failed)}" if failed else 0)


main(*sys.argv[1:])
