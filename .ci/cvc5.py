"""Compares `cslid smt` with cvc5. Arguments: the executable, a seed, and the number of scripts."""
import random
import subprocess
import sys
from collections import Counter

PRELUDE = "(set-logic QF_ALL) (declare-sort L 0) (declare-heap (L L)) (declare-const p L) (declare-const q L) (declare-const r L)"
# On a few scripts cvc5 runs on and on. A limit on its steps gives up on the same ones on every machine.
CVC5 = ["cvc5", "--lang", "smt2", "--rlimit-per", "20000"]
TERMS = ["p", "q", "r", "p", "q", "(as sep.nil L)"]
NAMES = ["nil", "emp", "implies", "q", "|q'1|", "-1", "-2", "|1|", "min", "cells", "|let|"]


def pure(dice: random.Random) -> str:
    return f"({dice.choice(['=', 'distinct'])} {' '.join(dice.sample(TERMS, 2))})"


def disjunct(dice: random.Random, cells: list[str]) -> str:
    parts = dice.sample(cells, dice.randint(0, 2)) + dice.choice([[], [], ["true"], ["true"], [pure(dice)], ["sep.emp"]])
    heap = f"(sep {' '.join(parts)})" if len(parts) > 1 else parts[0] if parts else pure(dice)
    return f"(and {pure(dice)} {heap})" if dice.random() < 0.25 else heap


def formula(dice: random.Random, cells: list[str]) -> str:
    return f"(or {disjunct(dice, cells)} {disjunct(dice, cells)})" if dice.random() < 0.3 else disjunct(dice, cells)


def script(dice: random.Random) -> str:
    """Both sides draw on the same few cells, so that many scripts are unsatisfiable."""
    cells = [f"(pto {dice.choice('pqr')} {dice.choice(TERMS)})" for _ in range(3)]
    positive = [formula(dice, cells)] if dice.random() < 0.9 else []
    negative = [f"(not {formula(dice, cells)})" for _ in range(dice.randint(0 if positive else 1, 2))]
    return "\n".join([PRELUDE, *(f"(assert {assertion})" for assertion in positive + negative), "(check-sat)\n"])


class Arithmetic:
    """Scripts with Boolean operators, macros and labels, whose names are ones that the reader knows or invents."""

    def __init__(self, dice: random.Random) -> None:
        self.dice, self.unused = dice, dice.sample(NAMES, len(NAMES))
        self.numbers, self.truths = [self.unused.pop(), self.unused.pop()], [self.unused.pop()]
        self.macro = self.unused.pop()

    def number(self) -> str:
        return self.dice.choice([*self.numbers, *self.numbers, "1", "(- 1)", "(- 2)", f"(+ {self.numbers[0]} 1)"])

    def condition(self, depth: int) -> str:
        if depth == 0:
            comparison = f"({self.dice.choice(['<', '=', 'distinct'])} {self.number()} {self.number()})"
            divisible = f"((_ divisible {self.dice.randint(1, 3)}) {self.number()})"
            return self.dice.choice([comparison, comparison, divisible, self.dice.choice(self.truths)])
        head = self.dice.choice(["xor", "xor", "and", "=>", self.macro])
        text = f"({head} {self.condition(depth - 1)} {self.condition(self.dice.randrange(depth))})"
        if self.unused and self.dice.random() < 0.4:
            self.truths.append(self.unused.pop())
            return f"(! {text} :named {self.truths[-1]})"
        return text

    def script(self) -> str:
        (a, b), on = self.numbers, self.truths[0]
        lines = [
            f"(set-logic ALL) (declare-const {a} Int) (declare-const {b} Int) (declare-const {on} Bool)",
            f"(define-fun {self.macro} (({a} Bool) ({on} Bool)) Bool (and (not {a}) (or {on} (< {b} 0))))",
            *(f"(assert {self.condition(depth)})" for depth in (2, 1, 0)),
        ]
        return "\n".join([*lines, "(check-sat)\n"])


def addresses(dice: random.Random) -> str:
    """Cells at numerals, and at constants that are spelt like numerals or like nil."""
    constants = dice.sample(["-1", "|-2|", "|1|", "nil", "emp"], 2)
    terms = [*constants, "1", "(- 1)", "(- 2)"]
    cells = " ".join(f"(pto {address} {dice.choice(terms)})" for address in dice.sample(terms, 3))
    declarations = " ".join(f"(declare-const {name} Int)" for name in constants)
    equation = f"(= {' '.join(dice.sample(terms, 2))})"
    return f"(set-logic QF_ALL) (declare-heap (Int Int)) {declarations}\n(assert (and {equation} (sep {cells})))\n(check-sat)\n"


def answer(command: list[str], text: str) -> str:
    done = subprocess.run(command, input=text, capture_output=True, text=True, timeout=60, check=False)
    return done.stdout.strip() or done.stderr.strip()


def main(cslid: str, seed: str, count: str) -> int:
    dice, agreed, differing = random.Random(seed), Counter[str](), 0
    for turn in range(int(count)):
        text = [script, lambda dice: Arithmetic(dice).script(), script, addresses][turn % 4](dice)
        ours, theirs = answer([cslid, "smt"], text), answer(CVC5, text)
        if ours in ("sat", "unsat") and theirs in (ours, "unknown"):
            agreed[theirs] += 1
        else:
            differing += 1
            print(f"cslid: {ours}\ncvc5: {theirs}\n{text}")
    print(f"{agreed['sat']} sat and {agreed['unsat']} unsat agree, {differing} differ, and cvc5 gave up on {agreed['unknown']}")
    return int(differing > 0 or min(agreed["sat"], agreed["unsat"]) < int(count) // 10 or agreed["unknown"] > int(count) // 10)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
