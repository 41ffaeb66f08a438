"""Compares `cslid smt` with cvc5. Arguments: the executable, a seed, and the number of scripts."""
import random
import subprocess
import sys
from collections import Counter

PRELUDE = "(set-logic QF_ALL) (declare-sort L 0) (declare-heap (L L)) (declare-const p L) (declare-const q L) (declare-const r L)"
# On a few scripts cvc5 runs on and on. A limit on its steps gives up on the same ones on every machine.
CVC5 = ["cvc5", "--lang", "smt2", "--rlimit-per", "20000"]
TERMS = ["p", "q", "r", "p", "q", "(as sep.nil L)"]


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


def answer(command: list[str], text: str) -> str:
    done = subprocess.run(command, input=text, capture_output=True, text=True, timeout=60, check=False)
    return done.stdout.strip() or done.stderr.strip()


def main(cslid: str, seed: str, count: str) -> int:
    dice, agreed, differing = random.Random(seed), Counter[str](), 0
    for _ in range(int(count)):
        text = script(dice)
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
