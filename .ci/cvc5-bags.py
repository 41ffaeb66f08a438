#!/usr/bin/env python3
"""Compares the answers of cslid and cvc5 on random pure scripts about sets and bags, and has cvc5 check each model of cslid."""
from __future__ import annotations

import random
import re
import subprocess
import sys
from collections import Counter
from dataclasses import dataclass

CVC5 = ["cvc5", "--lang", "smt2", "--fmf-bound", "--tlimit-per", "1000"]
OPERATORS = {
    "Set": ["set.union", "set.inter", "set.minus"],
    "Bag": ["bag.union_disjoint", "bag.union_max", "bag.inter_min", "bag.difference_subtract"],
}


@dataclass(frozen=True)
class Script:
    dice: random.Random
    kind: str

    def key(self) -> str:
        return self.dice.choice(["a", "b", "c", "a", "b", "0", "1", "(+ a 1)", "(- b c)"])

    def leaf(self) -> str:
        single = f"(set.singleton {self.key()})" if self.kind == "Set" else f"(bag {self.key()} {self.dice.choice([1, 1, 2])})"
        return self.dice.choice([*"STUSTU", single, single, f"(as {self.kind.lower()}.empty ({self.kind} Int))"])

    def term(self, depth: int) -> str:
        roll = self.dice.random()
        if depth <= 0 or roll < 0.3:
            return self.leaf()
        if roll < 0.37:
            return f"(ite {self.fact(0)} {self.term(depth - 1)} {self.leaf()})"
        if roll < 0.47 and self.kind == "Set":
            return f"(set.insert {self.key()} {self.key()} {self.term(depth - 1)})"
        return f"({self.dice.choice(OPERATORS[self.kind])} {self.term(depth - 1)} {self.term(depth - 1)})"

    def member(self, key: str, depth: int) -> str:
        return f"({self.kind.lower()}.member {key} {self.term(depth)})"

    def order(self) -> str:
        sign = self.dice.choice(["<", "<=", ">", ">="])
        if self.dice.random() < 0.7:
            return f"(forall ((i Int)) (=> {self.member('i', 1)} ({sign} i {self.key()})))"
        return f"(forall ((i Int) (j Int)) (=> (and {self.member('i', 0)} {self.member('j', 0)}) ({sign} i j)))"

    def fact(self, depth: int) -> str:
        roll = self.dice.random()
        if roll < 0.5:
            relation = self.dice.choice(["=", "set.subset" if self.kind == "Set" else "bag.subbag"])
            return f"({relation} {self.term(depth)} {self.term(depth)})"
        if roll < 0.75:
            return self.member(self.key(), depth)
        return self.order() if roll < 0.9 else f"({self.dice.choice(['<', '=', '<='])} {self.key()} {self.key()})"

    def formula(self, depth: int) -> str:
        if depth <= 0 or self.dice.random() < 0.6:
            fact = self.fact(2)
            return f"(not {fact})" if self.dice.random() < 0.35 else fact
        return f"({self.dice.choice(['or', 'and', '=>', 'xor', '='])} {self.formula(depth - 1)} {self.formula(depth - 1)})"

    def declarations(self) -> str:
        sorts = {**dict.fromkeys("abc", "Int"), **dict.fromkeys("STU", f"({self.kind} Int)")}
        return "".join(f"(declare-const {name} {sort})" for name, sort in sorts.items())

    def assertions(self) -> str:
        return "\n".join(f"(assert {self.formula(2)})" for _ in range(self.dice.randint(2, 6)))


def ask_cvc5(commands: str) -> str:
    text = f"(set-logic ALL){commands}(check-sat)"
    done = subprocess.run(CVC5, input=text, capture_output=True, text=True, timeout=60, check=False)
    return done.stdout.strip() if done.stdout.strip() in ("sat", "unsat") else "unknown"


def ask_cslid(cslid: str, scripts: list[str]) -> list[str]:
    """For each script, the answer and then the model or an error."""
    text = "".join(f'(push){script}(check-sat)(get-model)(pop)(echo "next")\n' for script in scripts)
    done = subprocess.run([cslid, "smt", "--timeout", "10"], input=text, capture_output=True, text=True, check=False)
    return [reply.strip() for reply in done.stdout.split('"next"')[:-1]]


def main(cslid: str, seed: str, count: int) -> int:
    dice, tally = random.Random(seed), Counter[str]()
    writers = [Script(dice, dice.choice([*OPERATORS])) for _ in range(count)]
    scripts = [(writer.declarations(), writer.assertions()) for writer in writers]
    for (declarations, assertions), reply in zip(scripts, ask_cslid(cslid, ["".join(script) for script in scripts]), strict=True):
        ours, theirs = reply.split()[0], ask_cvc5(declarations + assertions)
        model = "".join(re.findall(r"^ *\(define-fun .*$", reply, re.MULTILINE))
        is_refuted = ours == "sat" and ask_cvc5(model + assertions) == "unsat"
        if ours in ("sat", "unsat") and theirs in (ours, "unknown") and not is_refuted:
            tally[theirs] += 1
        else:
            tally["differ"] += 1
            remark = ", and it refutes the model" if is_refuted else ""
            print(f"cslid: {reply}\ncvc5: {theirs}{remark}\n{declarations}\n{assertions}\n")
    print(f"{tally['sat']} sat and {tally['unsat']} unsat agree, {tally['differ']} differ, and cvc5 gave up on {tally['unknown']}")
    shows_little = min(tally["sat"], tally["unsat"]) < count // 10 or tally["unknown"] > count // 3
    return int(tally["differ"] > 0 or shows_little)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], sys.argv[2], int(sys.argv[3])))
