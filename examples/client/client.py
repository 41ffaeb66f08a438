#!/usr/bin/env python3
"""Symbolic execution through `cslid serve`: pops a list's first cell and pushes it back. Usage: client.py [PATH-OF-CSLID]"""
import itertools
import json
import subprocess
import sys
from typing import Any, NamedTuple

Json = Any


class Solver:
    """One process for all the queries. Each statement gets one line back."""

    def __init__(self, cslid: str) -> None:
        self.process = subprocess.Popen(
            [cslid, "serve", "--timeout", "10"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8")

    def ask(self, statement: str) -> Json:
        assert self.process.stdin and self.process.stdout
        print(f"{statement};", file=self.process.stdin, flush=True)
        reply = json.loads(self.process.stdout.readline())
        if "error" in reply or reply.get("verdict") == "unknown":
            raise RuntimeError(f"{statement}: {reply}")
        return reply

    def close(self) -> None:
        self.process.communicate()


class State(NamedTuple):
    """A formula, and the symbol that each variable of the program holds."""
    heap: str
    values: dict[str, str]


class Fault(Exception):
    """A step that may touch a cell which is not there."""


class Executor:
    def __init__(self, solver: Solver) -> None:
        self.solver, self.symbols = solver, (f"v{i}" for i in itertools.count(1))

    def take_cell(self, state: State, pointer: str) -> tuple[str, str]:
        """A symbol for the field of the cell, and the rest of the heap."""
        field = next(self.symbols)
        reply = self.solver.ask(f"frame {state.heap} |- exists {field}. {state.values[pointer]} -> node({field})")
        if reply["verdict"] != "valid":
            raise Fault(f"{pointer} may point to no cell, as with {reply['model']['store']}")
        print(f"    beside {pointer}: {[[describe(atom) for atom in case['atoms']] for case in reply['frameTree']]}")
        return field, f"({reply['frame']})"

    def load(self, state: State, target: str, pointer: str) -> State:
        """target := pointer.next"""
        field, rest = self.take_cell(state, pointer)
        return State(f"{rest} * {state.values[pointer]} -> node({field})", state.values | {target: field})

    def free(self, state: State, pointer: str) -> State:
        return State(self.take_cell(state, pointer)[1], state.values)

    def new(self, state: State, target: str, field: str) -> State:
        """target := new node(field)"""
        address = next(self.symbols)
        return State(f"{state.heap} * {address} -> node({state.values[field]})", state.values | {target: address})

    def ensures(self, state: State, condition: str) -> bool:
        return bool(self.solver.ask(f"check {state.heap} |- {condition.format(**state.values)}")["verdict"] == "valid")


def describe(atom: Json) -> str:
    """Reads a frame's atom from its tree, with no parser."""
    return f"{atom['predicate']} at {atom['arguments'][0]}" if atom["kind"] == "call" else atom["kind"]


def pop_and_push(executor: Executor, requires: str) -> str:
    print(f"requires {requires}")
    try:
        state = executor.load(State(f"({requires})", {"x": "x"}), "y", "x")
        state = executor.new(executor.free(state, "x"), "x", "y")
        outcome = "verified" if executor.ensures(state, "list({x}, n)") else "the postcondition may fail"
    except Fault as fault:
        outcome = f"fault: {fault}"
    print(f"    {outcome}")
    return outcome


def main() -> None:
    solver = Solver(sys.argv[1] if len(sys.argv) > 1 else "cslid")
    solver.ask("pred list(x, n) := x = nil & n = 0 | exists y. x -> node(y) * list(y, n - 1)")
    executor = Executor(solver)
    right, wrong = pop_and_push(executor, "n > 0 & list(x, n)"), pop_and_push(executor, "list(x, n)")
    solver.close()
    if right != "verified" or not wrong.startswith("fault"):
        sys.exit("the outcomes are not the expected ones")


if __name__ == "__main__":
    main()
