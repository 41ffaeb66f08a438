using Cslid.Core.Analysis;
using Cslid.Core.Kernel.Formulas;
using Cslid.Core.Kernel.Pairs;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Syntax;

namespace Cslid.Tests;

/// <summary>
/// Interns formulas under one numbering of the variables, so that tests can write kernel steps in <c>.sl</c> syntax.
/// </summary>
internal static class Bench
{
    public const string Definitions =
        Case.Lists
        + """
            pred opt(x) := x = nil | x -> nil
            pred ajar(x) := exists d. x -> d
            pred same(x, y) := x = y & x -> nil
            pred passed(x) := exists d. ls(x, d)
            pred any(x, y) := x = y | exists z. x -> z * any(z, y)

            """;

    public const int X = 1,
        Y = 2,
        Z = 3,
        U = 4,
        V = 5;

    private static readonly string[] Names = ["nil", "x", "y", "z", "u", "v"];
    private static readonly Theory Theory = new Case(Definitions, "sat emp").Theory;

    public static int[] Identity => Terms.Identity(V);

    public static Context Setting => Theory.Study.Context([], new(Budget.Unlimited));

    public static Sequent Goal(string text)
    {
        var entailment = new Case(Definitions, $"check {text}").Entailment;
        return new(Intern(entailment.Antecedent[0]), [.. entailment.Succedent.Map(Intern)]);
    }

    public static Formula Disjunct(string text) => Goal($"emp |- {text}").Right[0];

    public static Atom Atom(string text) => Disjunct(text).Atoms[0];

    public static Facts Facts(Sequent goal) => new(Setting, goal.Left);

    public static string Show(Sequent goal) =>
        new Externalizer(Setting.Signature, [null])
            .Entailment(goal, [Term.Nil, .. Names[1..].Select(Term.Variable), "n6", "n7"])
            .ToString();

    private static Formula Intern(SymbolicHeap heap) =>
        Theory.NewInterner().Formula(heap, name => Array.IndexOf(Names, name), (_, i) => Terms.Existential(i), (wand, _) => wand);
}
