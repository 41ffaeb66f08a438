using Cslid;

namespace Sample;

/// <summary>The predicates and the procedures. A string stands for the variable of that name.</summary>
internal static class Programs
{
    public const string Predicates = """
        pred list(x, n) := x = nil & n = 0 | exists y d. x -> node(y, d) * list(y, n - 1)
        pred seg(x, y, n) := x = y & n = 0 | exists z d. x -> node(z, d) * seg(z, y, n - 1)
        pred sorted(x, lo) := x = nil | exists y d. lo <= d & x -> node(y, d) * sorted(y, d)
        pred dll(h, p, t, e) := h = e & p = t | exists z. h -> link(z, p) * dll(z, h, t, e)
        pred tree(t) := t = nil | exists l r. t -> fork(l, r) * tree(l) * tree(r)
        """;

    private static readonly Field Next = new("node", 2, 0), Key = new("node", 2, 1);
    private static readonly Field Forward = new("link", 2, 0), Back = new("link", 2, 1);
    private static readonly Field Left = new("fork", 2, 0), Right = new("fork", 2, 1);

    public static Procedure[] Correct => [Reverse, Append, Insert("insert", new AtMost("v", "k")), Unlink, Dispose];

    /// <summary>Each with the words that its rejection must have.</summary>
    public static (Procedure Procedure, string Fault)[] Faulty =>
    [
        (Second, "y may point to no node"),
        (DisposeLeft, "may leak memory"),
        (Insert("insertLate", new AtMost("v", Term.Variable("k").Plus(Term.Number(1)))), "the postcondition may fail"),
    ];

    private static Procedure Reverse => new("reverse", ["x"], "list(x, n)", "list(result, n)",
    [
        new Assign("result", Term.Nil),
        new Assign("c", "x"),
        new While(IsCell("c"), "exists a b. a + b = n & list(c, a) * list(result, b)",
        [
            new Load("t", "c", Next),
            new Store("c", Next, "result"),
            new Assign("result", "c"),
            new Assign("c", "t"),
        ]),
    ]);

    private static Procedure Append => new("append", ["x", "y"], "list(x, n) * list(y, m)", "list(result, n + m)",
    [
        new If(IsCell("x"),
        [
            new Assign("c", "x"),
            new Load("t", "c", Next),
            new While(IsCell("t"), "exists a b d. a + b + 1 = n & seg(x, c, a) * c -> node(t, d) * list(t, b) * list(y, m)",
            [
                new Assign("c", "t"),
                new Load("t", "c", Next),
            ]),
            new Store("c", Next, "y"),
            new Assign("result", "x"),
        ],
        [new Assign("result", "y")]),
    ]);

    private static Procedure Unlink => new("unlink", ["h", "c"], "dll(h, nil, t, nil) & down(c)",
        "exists u. dll(result, nil, u, nil)",
    [
        new Load("n", "c", Forward),
        new Load("p", "c", Back),
        new Free("c", "link", 2),
        new If(IsCell("p"), [new Store("p", Forward, "n"), new Assign("result", "h")], [new Assign("result", "n")]),
        new If(IsCell("n"), [new Store("n", Back, "p")], []),
    ]);

    private static Procedure Dispose => new("dispose", ["t"], "tree(t)", "emp",
    [
        new If(IsCell("t"),
        [
            new Load("l", "t", Left),
            new Load("r", "t", Right),
            new Invoke("unit", "dispose", ["l"]),
            new Invoke("unit", "dispose", ["r"]),
            new Free("t", "fork", 2),
        ],
        []),
    ]);

    private static Procedure Second => new("second", ["x"], "n > 0 & list(x, n)", "list(x, n)",
        [new Load("y", "x", Next), new Load("result", "y", Key)]);

    private static Procedure DisposeLeft => new("disposeLeft", ["t"], "tree(t)", "emp",
        [new If(IsCell("t"), [new Load("l", "t", Left), new Invoke("unit", "dispose", ["l"]), new Free("t", "fork", 2)], [])]);

    /// <summary>Puts v before the first key k that passes the test.</summary>
    private static Procedure Insert(string name, Constraint goesBefore) =>
        new(name, ["x", "v"], "lo <= v & sorted(x, lo)", "sorted(result, lo)",
    [
        new If(IsCell("x"),
        [
            new Load("k", "x", Key),
            new If(goesBefore,
            [new Allocate("result", "node", ["x", "v"])],
            [
                new Load("y", "x", Next),
                new Invoke("y", name, ["y", "v"]),
                new Store("x", Next, "y"),
                new Assign("result", "x"),
            ]),
        ],
        [new Allocate("result", "node", [Term.Nil, "v"])]),
    ]);

    private static Distinct IsCell(string pointer) => new(pointer, Term.Nil);
}
