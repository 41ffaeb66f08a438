using Cslid.Core.Common;
using Cslid.Core.Definitions.BasePairs;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Kernel.Proofs;
using Cslid.Core.Matchers;

namespace Cslid.Core.Rules;

/// <summary>A variant that has the cell: what is left of it, and the literals that the antecedent has to supply.</summary>
internal sealed record Remainder(RefinedDisjunct Refined, Formula Rest, Literal[] Guards);

/// <summary>
/// (∗↦): removes a cell that both sides share, once (Pred R) has brought it out. Cycles pass through this rule.
/// <code>
///       x↑ ∧ F ⊢ G₁, …, Gₙ
///   ─────────────────────────────────────
///   F ∗ x↦u ⊢ G₁ ∗ x↦u, …, Gₙ ∗ x↦u
/// </code>
/// </summary>
internal sealed class Match(Goal goal, int index)
{
    private readonly Atom cell = goal.Left.Atoms[index].Head;
    private readonly Side rest = Side.Of(index).Other;

    // Nil, and the terms of the other atoms.
    private readonly VariableSet live = VariableSet.Of(goal.Sequent, Side.Of(index).Other.Among(goal.Left.Atoms));

    private TermId Root => cell.Args[0];

    public static IEnumerable<Alternative> All(Goal goal) =>
        Arrays
            .Range(0, goal.Left.Atoms.Length)
            .Where(atom => goal.Left.Atoms[atom].IsCell)
            .Select(atom => new Match(goal, atom).Eager());

    /// <summary>Whether a ↓ of the antecedent means this cell: the premise cannot say "here or in the rest".</summary>
    public Literal? OpenPlacement() =>
        goal.Left.Pure.Keep(literal => literal.IsDown && !goal.Decides(Literal.Equal(literal.A, Root))) is [var open, ..]
            ? Literal.Equal(open.A, Root)
            : null;

    /// <summary>
    /// The remainders that need no guess: an atom is rooted at the cell, one clause fits, and nothing has to be equal by chance.
    /// Where several clauses fit, taking them all would double the disjuncts at each cell, so models choose among them.
    /// </summary>
    public Remainder[] Evident()
    {
        var mayBeEmpty = !goal.Facts.AtomsOf(rest).Any(goal.Context.Table.IsNeverEmpty);
        bool IsEvident(Remainder remainder) =>
            remainder.Guards.All(guard => guard.IsDistinct)
            && remainder.Rest.Pure.All(literal =>
                (mayBeEmpty || !literal.IsEqual) && !IsTiedToDead(literal)
            )
            && HasOwnRoots(remainder.Rest);
        return Arrays.Range(0, goal.Right.Length).Gather(source => Exposures(source, false).Keep(IsEvident) is [_] only ? only : []);
    }

    /// <summary>
    /// Whether these are all the ways in which a disjunct can take the cell and others, so that each countermodel of their premise
    /// that has a cell extends. That is plain where each disjunct is one call at the cell, whose clauses have no atom or a cell there.
    /// </summary>
    public bool AreAll(Remainder[] remainders)
    {
        var context = goal.Context;
        bool IsDirect(Atom call) =>
            call is { IsCall: true, IsBare: true }
            && context.Roots.PositionOf(call.Symbol) is { } root
            && call.Args[root] == Root
            && context.Signature[call.Symbol].Clauses
                .All(clause => clause.Cell is { } own ? own.Args[0] == TermId.Free(root + 1) : clause.Body.Atoms.Length == 0);
        return goal.Right.All(disjunct => disjunct is { Atoms: [var call], Pure: [] } && IsDirect(call))
            && Arrays.Range(0, goal.Right.Length)
                .Gather(source => Exposures(source, false))
                .All(way => way.Rest.Atoms.Length == 0 || remainders.Any(known => known.Rest.Equals(way.Rest)));
    }

    /// <summary>The remainder that the observed model satisfies. It is nothing only if the model is none of the antecedent.</summary>
    public Remainder? Along(SatisfiedDisjunct seen)
    {
        var guided = new ModelGuidedRefinement(goal, seen);
        var position = guided.PositionOf(Root);
        bool HasCell(UnfoldingTree tree) => position is { } at && tree.Cells.Contains(at);
        var empty = guided.TracedAtoms.FindAll(traced => traced.Tree.Cells.IsEmpty);
        var holder = guided.TracedAtoms.Find(traced => HasCell(traced.Tree));
        while (holder is { Atom.IsCell: false })
        {
            var node = holder.Tree;
            while (holder.Tree.Cell is not null && !(node.Cell is { } own && HasCell(own)))
            {
                node = node.Children.First(HasCell);
            }

            var parts = guided.Unfold(node == holder.Tree ? holder : guided.Factor(holder.Atom, node).Inner);
            empty.AddRange(parts.Where(part => part.Tree.Cells.IsEmpty));
            holder = parts.First(part => HasCell(part.Tree));
        }

        var refinement = guided.Refinement;
        var matched = holder?.Atom ?? refinement.Draw(cell);
        refinement.Equate(matched.Args, cell.Args);
        guided.DropEmpty(empty, root => live.Contains(root) && !goal.Facts.IsOutside(rest, root));
        foreach (
            var down in refinement.Pure.FindAll(literal =>
                literal.IsDown && guided.PositionOf(literal.A) == position
            )
        )
        {
            refinement.Add(Literal.Equal(down.A, Root));
        }

        SettleExistentials(guided);
        return Finish(refinement, matched);
    }

    /// <summary>The premise, which keeps what is known of every variable so that its countermodels extend to the goal.</summary>
    public Goal Premise(Remainder[] remainders) =>
        goal.Restricted(rest, remainders.Convert(remainder => remainder.Rest), TermId.UpTo(goal.Sequent.Highest));

    public Memory Extend(Memory memory)
    {
        var covering = memory.Covering(goal.Sequent.Highest);
        return covering with { Cells = [cell.Into(term => covering[term]), .. covering.Cells] };
    }

    /// <summary>The proof of the goal under an antecedent that entails the guards of the remainders which the premise used.</summary>
    public Proved Conclude(Sequent guarded, Remainder[] used, Proved premise) =>
        RefinedDisjunct.Conclude(guarded, used.Convert(remainder => remainder.Refined), refined =>
            Proved.All(refined, new Inference.Match(index, used.Convert(remainder => remainder.Rest)), premise)
        );

    private Alternative Eager()
    {
        var all = Arrays.Range(0, goal.Right.Length)
            .Gather(source => Exposures(source, true))
            .Convert(remainder => new Remainder(remainder.Refined, remainder.Rest.And(remainder.Guards), []));
        return new(
            [Premise(all)],
            premises => Conclude(goal.Sequent, premises[0].Used.Convert(i => all[i]), premises[0]),
            (_, memory) => Alternative.IfRefuting(goal, Extend(memory))
        );
    }

    private Remainder[] Exposures(int source, bool guesses)
    {
        var (start, found) = (new Refinement(goal, source), new List<Remainder>());
        Expose(start, goal.Right[source].Atoms, guesses, 0, found);
        if (guesses && start.Atoms.Contains(Atom.True))
        {
            DropSpentCalls(start.Branch(copy => copy.Draw(cell)), cell, found);
        }

        return [.. found];
    }

    /// <summary>Unfolds an atom that is rooted at the cell's address, or with guesses at an existential, down to that cell.</summary>
    private void Expose(Refinement refinement, Atom[] atoms, bool guesses, int depth, List<Remainder> found)
    {
        var signature = goal.Context.Signature;
        foreach (var atom in atoms.Keep(a => refinement.RootOf(a) is { } root && (root == Root || (guesses && root.IsExistential))))
        {
            if (atom.IsLike(cell))
            {
                DropSpentCalls(refinement.Branch(copy => copy.Equate(atom.Args, cell.Args)), atom, found);
            }

            var clauses = atom.IsCell || depth > signature.Predicates.Length ? [] : signature[atom.Symbol].Clauses;
            for (var clause = 0; clause < clauses.Length; clause++)
            {
                var mayHaveCell = clauses[clause].Cell?.IsLike(cell) ?? clauses[clause].Body.Atoms.Length > 0;
                foreach (var homes in mayHaveCell ? signature.Homes(clauses[clause], atom.Holes) : [])
                {
                    goal.Context.Meter.Descend();
                    var unfolded = refinement.Copy();
                    var parts = unfolded.Unfold(atom, clause, homes).Parts;
                    if (Array.Find(parts, part => part.IsCell) is { } own)
                    {
                        unfolded.Equate(own.Args, cell.Args);
                        DropSpentCalls(unfolded, own, found);
                    }
                    else
                    {
                        Expose(unfolded, parts, guesses, depth + 1, found);
                    }
                }
            }
        }
    }

    /// <summary>An atom whose root the rest of the heap does not allocate is empty, so it gives way to its empty clauses.</summary>
    private void DropSpentCalls(Refinement refinement, Atom matched, List<Remainder> found)
    {
        var signature = goal.Context.Signature;
        bool IsSpent(Atom atom) =>
            atom.IsCall
            && !ReferenceEquals(atom, matched)
            && refinement.RootOf(atom) is { IsBound: false } root
            && goal.Facts.IsOutside(rest, root)
            && signature[atom.Symbol].Clauses.All(clause => clause.Cell is not null || clause.Body.Atoms.Length == 0);
        if (refinement.Atoms.Find(IsSpent) is not { } spent)
        {
            if (Finish(refinement, matched) is { } remainder)
            {
                found.Add(remainder);
            }

            return;
        }

        goal.Context.Meter.Descend();
        var clauses = signature[spent.Symbol].Clauses;
        var emptied =
            spent.Holes.Length == 0
                ? Arrays
                    .Range(0, clauses.Length)
                    .Keep(i => clauses[i].Cell is null)
                    .Convert(i => refinement.Branch(copy => copy.Unfold(spent, i, [])))
            : spent.Holes is [var hole] && hole.Symbol == spent.Symbol ? [refinement.Branch(copy => copy.Collapse(spent))]
            : [];
        Array.ForEach(emptied, next => DropSpentCalls(next, matched, found));
    }

    /// <summary>
    /// An existential that must differ from the address of each removed cell would collect those literals for ever.
    /// Saying what it is, or that it is allocated, settles them all.
    /// </summary>
    private void SettleExistentials(ModelGuidedRefinement guided)
    {
        var refinement = guided.Refinement;
        foreach (var literal in refinement.Pure.ToArray())
        {
            var (tie, variable) = (literal.Map(refinement.Resolve), literal.Map(refinement.Resolve).B);
            var isTied = IsTiedToDead(tie) || (tie.IsUp && (variable = tie.A).IsExistential);
            if (!isTied)
            {
                continue;
            }

            if (guided.PositionOf(variable) is not null && guided.ValueOf(variable) != guided.ValueOf(Root))
            {
                refinement.Add(Literal.Down(variable));
            }
            else if (
                Cases.Variables(goal).Any(term => guided.ValueOf(term) == guided.ValueOf(variable))
                || guided.ValueOf(variable) is { IsNil: true } or { IsSpare: true }
            )
            {
                guided.Name(variable, [.. Cases.Variables(goal).OrderBy(term => !live.Contains(term))]);
            }
        }
    }

    private Remainder? Finish(Refinement refinement, Atom matched)
    {
        foreach (var up in refinement.Pure.FindAll(literal => literal.IsUp))
        {
            refinement.Add(Literal.Distinct(up.A, Root));
        }

        var variant = refinement.Finish();
        bool IsAddress(TermId term) => term == Root || variant.Formula.Pure.Contains(Literal.Equal(term, Root));
        var pure = variant.Formula.Pure.Keep(literal =>
            literal.IsBinary
                ? literal.HasBound || !goal.Facts.Entails(literal)
                : literal.IsUp || !IsAddress(literal.A)
        );
        bool IsGuard(Literal literal) =>
            literal.IsBinary && !literal.HasBound && !(live.Contains(literal.A) && live.Contains(literal.B));
        return Normalize.Simplify(goal.Facts, variant.Formula) is null
            ? null
            : new(
                variant,
                new(
                    Side.Of(refinement.Atoms.IndexOf(matched)).Other.Among(variant.Formula.Atoms),
                    pure.Keep(literal => !IsGuard(literal)),
                    variant.Formula.Comparisons
                ),
                Literal.Sorted(pure.Keep(IsGuard))
            );
    }

    private bool IsTiedToDead(Literal literal) =>
        literal.IsDistinct && literal.B.IsExistential && literal.A.IsFree && !live.Contains(literal.A);

    /// <summary>Whether no two atoms have one root, and each root is still in play.</summary>
    private bool HasOwnRoots(Formula formula)
    {
        var roots = formula.Atoms.Convert(goal.Context.Roots.Of).Keep(root => root is not null).Convert(root => root ?? TermId.Nil);
        return roots.All(root => root.IsBound || goal.Facts.IsInside(rest, root) || (root.IsFree && live.Contains(root)))
            && roots.Unique().Length == roots.Length;
    }
}
