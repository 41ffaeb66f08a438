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
        pred stack(s, n) := exists x. s -> header(x) * list(x, n)
        pred bst(t, n, lo, hi) := t = nil & n = 0
            | exists l r k a b. lo < k & k < hi & n = a + b + 1 & t -> branch(l, r, k) * bst(l, a, lo, k) * bst(r, b, k, hi)
        pred keys(x, K) := x = nil & K = {} | exists y d R. K = {d} + R & x -> node(y, d) * keys(y, R)
        pred ordered(x, K) := x = nil & K = {} | exists y d R. d <= R & K = {d} + R & x -> node(y, d) * ordered(y, R)
        """;

    public static readonly Field Next = new("node", 2, 0), Key = new("node", 2, 1);
    public static readonly Field Forward = new("link", 2, 0), Back = new("link", 2, 1);
    public static readonly Field Left = new("fork", 2, 0), Right = new("fork", 2, 1);
    public static readonly Field Lower = new("branch", 3, 0), Higher = new("branch", 3, 1), Pivot = new("branch", 3, 2);
    public static readonly Field Top = new("header", 1, 0);

    public static Procedure[] Correct =>
    [
        Reverse, Append, Insert("insert", new AtMost("v", "k")), Unlink, Dispose, Push, Pop, PushPop, Plant("plant", "v", "k"),
        Insert("place", new AtMost("v", "k")) with { Requires = "ordered(x, K)", Ensures = "ordered(result, K + {v})" },
        Sort("sort", "k"),
    ];

    /// <summary>Each with the words that its rejection must have.</summary>
    public static (Procedure Procedure, string Fault)[] Faulty =>
    [
        (Second, "y may point to no node"),
        (DisposeLeft, "may leak memory"),
        (Insert("insertLate", new AtMost("v", Term.Variable("k").Plus(Term.Number(1)))), "the postcondition may fail"),
        (Plant("plantMirrored", "k", "v"), "the postcondition may fail"),
        (Sort("sortAsZeros", Term.Number(0)), "the postcondition may fail"),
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

    private static Procedure Push => new("push", ["s", "v"], "stack(s, n)", "stack(s, n + 1)",
        [new Load("x", "s", Top), new Allocate("y", "node", ["x", "v"]), new Store("s", Top, "y")]);

    private static Procedure Pop => new("pop", ["s"], "n > 0 & stack(s, n)", "stack(s, n - 1)",
    [
        new Load("x", "s", Top),
        new Load("result", "x", Key),
        new Load("y", "x", Next),
        new Store("s", Top, "y"),
        new Free("x", "node", 2),
    ]);

    /// <summary>The pop is safe because the frame of the push keeps that a length is never negative.</summary>
    private static Procedure PushPop => new("pushPop", ["s", "v"], "stack(s, n)", "stack(s, n)",
        [new Invoke("unit", "push", ["s", "v"]), new Invoke("result", "pop", ["s"])]);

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

    /// <summary>Insertion sort. With any other key than k it still gives a sorted list of the same length.</summary>
    private static Procedure Sort(string name, Term key) => new(name, ["x"], "keys(x, K)", "ordered(result, K)",
    [
        new If(IsCell("x"),
        [
            new Load("y", "x", Next),
            new Load("k", "x", Key),
            new Free("x", "node", 2),
            new Invoke("y", name, ["y"]),
            new Invoke("result", "place", ["y", key]),
        ],
        [new Assign("result", Term.Nil)]),
    ]);

    /// <summary>Puts v into a search tree that lacks it, or leaves the tree as it is. It goes left if one key is below another.</summary>
    private static Procedure Plant(string name, string one, string other) =>
        new(name, ["t", "v"], "lo < v & v < hi & bst(t, n, lo, hi)", "exists m. n <= m & m <= n + 1 & bst(result, m, lo, hi)",
    [
        new If(IsCell("t"),
        [
            new Load("k", "t", Pivot),
            new If(new Less(one, other),
                [new Load("l", "t", Lower), new Invoke("l", name, ["l", "v"]), new Store("t", Lower, "l")],
                [
                    new If(new Less(other, one),
                        [new Load("r", "t", Higher), new Invoke("r", name, ["r", "v"]), new Store("t", Higher, "r")],
                        []),
                ]),
            new Assign("result", "t"),
        ],
        [new Allocate("result", "branch", [Term.Nil, Term.Nil, "v"])]),
    ]);

    public static Distinct IsCell(string pointer) => new(pointer, Term.Nil);
}
