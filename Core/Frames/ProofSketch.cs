using System.Collections.Immutable;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Matchers;
using Cslid.Core.Rules;

namespace Cslid.Core.Frames;

/// <summary>One case of an antecedent, in which the footprint is folded. The left remainder is a disjunct of the frame.</summary>
/// <param name="Goal">The goal of the case.</param>
/// <param name="Fold">The fold, which has no right remainder.</param>
internal sealed record FoldedCase(Goal Goal, PartialFold Fold)
{
    /// <summary>The position of its goal among those of the query.</summary>
    public int Source { get; init; }

    /// <summary>The steps from that goal to this one, each with the position of the premise that leads here.</summary>
    public ImmutableList<(Step Step, int Premise)> Path { get; init; } = [];

    /// <summary>Whether something on the way was assumed and not proved.</summary>
    public bool IsGuessed { get; init; }

    /// <summary>The atoms of the footprint, on the terms that the fold gave them.</summary>
    public Atom[] Footprint =>
        Goal.Right[Fold.Source].WithoutTrue().Atoms.Keep(atom => !Goal.Context.Signature.IsCondition(atom)).Convert(Fold.Resolve);

    /// <summary>The goal's atoms that the footprint has taken.</summary>
    public Side Consumed =>
        Multisets.Find(Goal.Left.Atoms, [.. Fold.LeftRemainder, .. Goal.Antecedent.Conditions], Goal.Meter)?.Other ?? Side.Whole;

    /// <summary>The atoms that lemmas have replaced by others on the way.</summary>
    public IEnumerable<Atom> Rewritten =>
        from lemma in Path.Select(edge => edge.Step.Inference).OfType<Inference.Cut>().Select(cut => cut.Lemma)
        where !lemma.Left.Atoms.SequenceEqual(lemma.Right[0].Atoms)
        from atom in lemma.Left.Atoms
        select atom;

    /// <summary>Whether every step was an equivalence, so that read backwards they prove that nothing was lost.</summary>
    public bool IsReversible => !IsGuessed && Fold.Moves.IsEmpty && !Rewritten.Any();
}

/// <summary>
/// A proof by rules on the left whose leaves are still open, because its succedent will be made from them. Only a branch that ends in
/// such a leaf uses a disjunct, and that tells it from a branch which was closed by a contradiction.
/// </summary>
internal static class ProofSketch
{
    public static Proved Leaf(Goal goal, PartialFold fold) => Open(goal.Sequent, new OpenLeaf(new(goal, fold)));

    /// <summary>A step that no rule gives. A frame that comes of it is left to the ordinary prover.</summary>
    public static Proved Guess(Sequent goal, Proved[] premises) => Open(goal, new GuessedStep(premises));

    /// <summary>The leaves, from the left.</summary>
    public static IEnumerable<FoldedCase> Cases(Proved sketch) =>
        sketch.Target switch
        {
            OpenLeaf leaf => [leaf.Case],
            GuessedStep guess => guess.Premises.SelectMany(Cases).Select(one => one with { IsGuessed = true }),
            Step step when sketch.Used.Length > 0 =>
                from premise in Arrays.Range(0, step.Premises.Length)
                where !IsLemma(step, premise)
                from one in Cases(step.Premises[premise])
                let assumesLemma = IsLemma(step, 0) && step.Premises[0].Target is GuessedStep
                select one with { Path = one.Path.Insert(0, (step, premise)), IsGuessed = one.IsGuessed || assumesLemma },
            _ => [],
        };

    /// <summary>The same steps with a succedent, if the function proves it at each leaf. No step may be a guess.</summary>
    public static Proved? Conclude(Proved sketch, Formula[] succedent, Func<FoldedCase, Proved?> close)
    {
        if (sketch.Used.Length == 0 || sketch.Target is not Step step)
        {
            return sketch.Target is OpenLeaf leaf ? close(leaf.Case) : sketch;
        }

        Proved[] premises =
            [.. step.Premises.Select((premise, i) => IsLemma(step, i) ? premise : Conclude(premise, succedent, close)).OfType<Proved>()];
        int[] used = [.. premises.Where((_, i) => !IsLemma(step, i)).SelectMany(premise => premise.Used)];
        return premises.Length < step.Premises.Length
            ? null
            : Proved.By(step.Goal.WithRight(succedent), used, step.Inference, premises, step.Invariants);
    }

    private static bool IsLemma(Step step, int premise) => premise == 0 && step.Inference is Inference.Cut;

    private static Proved Open(Sequent goal, ProofTarget target) => new(target, Renaming.Identity(goal.Highest), [0], []);

    private sealed class OpenLeaf(FoldedCase folded) : ProofTarget
    {
        public FoldedCase Case => folded;
    }

    private sealed class GuessedStep(Proved[] premises) : ProofTarget
    {
        public Proved[] Premises => premises;
    }
}
