using Cslid;
using static Sample.Programs;

namespace Sample;

/// <summary>Procedures with no contract, each with how many the analyser should find and the words of its fault.</summary>
internal static class Unannotated
{
    public static (Procedure Procedure, int Contracts, string? Fault)[] All =>
    [
        (Swap, 1, null),
        (Bare("pushTwice", ["s", "v"], new Invoke("unit", "prepend", ["s", "v"]), new Invoke("unit", "prepend", ["s", "v"])), 1, null),
        (Bare("prepend", ["s", "v"], new Load("x", "s", Top), new Allocate("y", "node", ["x", "v"]), new Store("s", Top, "y")), 1, null),
        (Detach, 4, null),
        (Rotate, 1, null),
        (Bare("turnAndJoin", ["x", "y"], new Invoke("r", "reverse", ["x"]), new Invoke("result", "append", ["r", "y"])), 1, null),
        (Bare("freeAlias", ["x"], new Assign("y", "x"), new Free("x", "node", 2), new Free("y", "node", 2)), 0, "freed twice"),
        (Bare("wrongTest", ["x"], new If(IsCell("x"), [new Assign("result", "x")], [new Load("result", "x", Next)])), 1, "x is nil"),
    ];

    private static Procedure Swap => Bare("swap", ["x", "y"],
        new Load("a", "x", Key),
        new Load("b", "y", Key),
        new Store("x", Key, "b"),
        new Store("y", Key, "a"));

    /// <summary>Takes a cell out of a doubly linked list. Either neighbour may be nil.</summary>
    private static Procedure Detach => Bare("detach", ["c"],
        new Load("n", "c", Forward),
        new Load("p", "c", Back),
        new If(IsCell("n"), [new Store("n", Back, "p")], []),
        new If(IsCell("p"), [new Store("p", Forward, "n")], []),
        new Free("c", "link", 2));

    private static Procedure Rotate => Bare("rotate", ["t"],
        new Load("result", "t", Left),
        new Load("middle", "result", Right),
        new Store("t", Left, "middle"),
        new Store("result", Right, "t"));

    private static Procedure Bare(string name, string[] parameters, params Command[] body) => new(name, parameters, "", "", body);
}
