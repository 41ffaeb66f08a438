#!/usr/bin/env python3
"""Writes random SMT-LIB scripts with Boolean structure to a folder, and compares the verdicts of cslid with the answers of z3.

z3 has no heap. So both sides of an entailment describe the same one, and z3 gets the pure facts that are exactly what that heap says.
"""
from __future__ import annotations

import json
import random
import subprocess
import sys
from dataclasses import dataclass, replace
from pathlib import Path

NIL = "(as nil Ref)"
CONSTANTS = "".join(
    f"(declare-const {name} {sort})" for sort, names in (("Int", "abcdn"), ("Bool", "fg"), ("Ref", "pqrs")) for name in names)
HEAP = f"""(declare-datatypes ((Cell 0)) (((cell (next Ref) (key Int)))))(declare-heap (Ref Cell))
(define-fun-rec list ((x Ref) (m Int)) Bool (or (and (= x {NIL}) (= m 0) (_ emp Ref Cell))
  (exists ((y Ref) (k Int)) (sep (pto x (cell y k)) (list y (- m 1))))))"""
LIST = f"(>= n 0) (= (= n 0) (= r {NIL}))"

# The heap on the left, the same on the right with the existentials u and v, what it says, and the values that it gives to those two.
HEAPS = [
    ("(sep (pto p (cell q a)) (pto q (cell s b)))", "(sep (pto p (cell q u)) (pto q (cell s v)))", f"(distinct p q {NIL})", "(u a) (v b)"),
    ("(list r n)", "(list r n)", LIST, ""),
    ("(sep (pto p (cell s a)) (list r n))", "(sep (pto p (cell s u)) (list r n))", f"(distinct p {NIL}) (distinct p r) {LIST}", "(u a)"),
]


@dataclass(frozen=True)
class Scope:
    pick: random.Random
    integers: tuple[str, ...] = tuple("abcdn")
    flags: tuple[str, ...] = tuple("fg")

    def numeral(self, low: int = -3) -> str:
        value = self.pick.randint(low, 4)
        return str(value) if value >= 0 else f"(- {-value})"

    def term(self, depth: int) -> str:
        if depth <= 0 or self.pick.random() < 0.3:
            return self.pick.choice([*self.integers, self.numeral(), self.numeral()])
        first, second = self.term(depth - 1), self.term(depth - 1)
        return self.pick.choice([
            f"(+ {first} {second})", f"(- {first} {second})", f"(* {self.numeral()} {first})", f"(abs {first})",
            f"(ite {self.formula(depth - 2)} {first} {second})", f"(ite (< {first} {second}) {second} {first})",
            f"({self.pick.choice(['div', 'mod'])} {first} {self.pick.randint(2, 3)})"])

    def location(self, depth: int) -> str:
        if depth > 0 and self.pick.random() < 0.15:
            return f"(ite {self.formula(depth - 1)} {self.location(0)} {self.location(depth - 1)})"
        return self.pick.choice([*"pqrs", NIL])

    def atom(self, depth: int) -> str:
        kind = self.pick.random()
        if kind < 0.15:
            return self.pick.choice(self.flags)
        if kind < 0.35:
            return f"({self.pick.choice(['=', 'distinct'])} {self.location(depth)} {self.location(depth)})"
        return f"({self.pick.choice(['=', 'distinct', '<', '<=', '>='])} {self.term(depth)} {self.term(depth - 1)})"

    def formula(self, depth: int) -> str:
        if depth <= 0 or self.pick.random() < 0.2:
            return self.atom(min(depth + 1, 2))
        if self.pick.random() < 0.1:
            number, flag = f"t{depth}", f"h{depth}"
            inner = replace(self, integers=(*self.integers, number, number), flags=(flag,))
            return f"(let (({number} {self.term(3)}) ({flag} {self.formula(depth - 1)})) {inner.formula(depth - 1)})"
        head, count = self.pick.choice([("and", 2), ("or", 2), ("or", 3), ("=>", 2), ("not", 1), ("xor", 2), ("=", 2), ("ite", 3)])
        return f"({head} {' '.join(self.formula(depth - 1) for _ in range(count))})"


def problem(pick: random.Random) -> tuple[str, str]:
    """The assertions for cslid, and those for z3."""
    scope = Scope(pick)
    parts = [scope.formula(pick.randint(1, 3)) for _ in range(pick.randint(1, 9))]
    known = " ".join(parts)
    if pick.random() < 0.35:
        return f"(assert (and {known}))", f"(assert (and {known}))"
    left, right, facts, values = pick.choice(HEAPS)
    if pick.random() < 0.25:
        return f"(assert (and {known} {left}))", f"(assert (and {known} {facts}))"
    bound = [name for name in "uv" if f"({name} " in values]
    more = replace(scope, integers=(*scope.integers, *bound, *bound)).formula(2)
    wanted = pick.choice([more, f"(or {more} {pick.choice(parts)})", f"(and {' '.join(parts[:3])})"])
    claim, meaning = f"(and {wanted} {right})", wanted
    if bound:
        claim, meaning = f"(exists ({' '.join(f'({name} Int)' for name in bound)}) {claim})", f"(let ({values}) {wanted})"
    return f"(assert (and {known} {left}))\n(assert (not {claim}))", f"(assert (and {known} {facts} (not {meaning})))"


def main(cslid: str, seed: str, count: int, folder: Path) -> int:
    pick = random.Random(seed)
    problems = [problem(pick) for _ in range(count)]
    folder.mkdir(parents=True, exist_ok=True)
    for number, (ours, _) in enumerate(problems):
        (folder / f"{number:05}.smt2").write_text(f"(declare-sort Ref 0){HEAP}\n{CONSTANTS}\n{ours}\n(check-sat)\n")
    script = f"(declare-sort Ref 0)(declare-const null Ref){CONSTANTS}" + "".join(
        f"(push){theirs.replace(NIL, 'null')}(check-sat)(pop)\n" for _, theirs in problems)
    answers = subprocess.run(["z3", "-in"], input=script, capture_output=True, text=True, check=True).stdout.split()
    run = subprocess.run([cslid, "check", "--json", "--jobs", "1", "--timeout", "10", str(folder)], capture_output=True, text=True)
    results = [json.loads(line) for line in run.stdout.splitlines()]
    same = {"valid": "unsat", "invalid": "sat"}
    differing = [(result, answer) for result, answer in zip(results, answers) if same.get(result["verdict"], result["verdict"]) != answer]
    for result, answer in differing:
        print(f"{result['file']}: z3 says {answer}, and cslid {result['verdict']} {result.get('reason', '')}")
    print(f"{run.stderr}{len(results) - len(differing)} of {count} agree; z3 finds {answers.count('unsat')} unsatisfiable")
    return int(bool(differing) or len(results) != count or len(answers) != count)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], sys.argv[2], int(sys.argv[3]), Path(sys.argv[4])))
