using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CsCheck;
using Cslid.Core.Certificates;
using Cslid.Core.Matchers;

namespace Cslid.Tests;

/// <summary>
/// Real evidence for a query is offered for the same query under slightly other definitions, where its verdict is the opposite.
/// Accepting any edit of it would be a wrong verdict.
/// </summary>
public sealed partial class ForgeryProperties
{
    private const int ForgeriesPerPair = 60;

    private static readonly Budget Steps = new() { Steps = 300_000 };

    [Theory]
    [InlineData(Family.Cone, false, 60)]
    [InlineData(Family.Cone, true, 300)]
    [InlineData(Family.Decidable, false, 60)]
    [InlineData(Family.Open, false, 120)]
    public void NoForgeryShowsTheOppositeVerdict(Family family, bool isSatisfiability, int count) =>
        Check(isSatisfiability ? Generators.Formulas(family) : Generators.Entailments(family), count, WithSlip);

    [Fact]
    public void NoForgeryWithIntegersShowsTheOppositeVerdict() => Check(IntegerGenerators.OnTwoPredicates, 64, WithOtherNumber);

    private static void Check(Gen<Case> problems, int count, Func<string, int, string> change)
    {
        var (proofs, models) = (new List<string>(), new List<string>());
        Seeded.ForAll(Gen.Select(problems, Gen.Int[0, 9999].Array[8], Gen.Int), count, drawn =>
        {
            var (first, slips, seed) = drawn;
            var definitions = string.Join('\n', first.Document.Definitions.AsEnumerable());
            var decided = slips
                .Select(slip => new Case(change(definitions, slip), $"{(first.Query is Satisfiable ? "sat" : "check")} {first.Query}"))
                .Prepend(first)
                .Select(problem => (Problem: problem, Verdict: problem.Decide(Strategies.Default, 100_000)))
                .ToList();
            var proved = decided.Find(result => result.Verdict is Verdict.Valid or Verdict.Unsat);
            var refuted = decided.Find(result => result.Verdict is Verdict.Invalid or Verdict.Sat);
            if (proved.Problem is not null && refuted.Problem is not null)
            {
                proofs.AddRange(Refusals(proved.Verdict, refuted.Problem, new(seed)));
                models.AddRange(Refusals(refuted.Verdict, proved.Problem, new(seed)));
            }
        });

        Assert.InRange(proofs.Count, 10 * ForgeriesPerPair, int.MaxValue);
        Assert.InRange(proofs.Count(refusal => AtARule().IsMatch(refusal)), proofs.Count / 2, proofs.Count);
        Assert.InRange(models.Count(refusal => refusal.Contains("satisf", StringComparison.Ordinal)), models.Count / 3, models.Count);
    }

    private static List<string> Refusals(Verdict verdict, Case target, Forger forger)
    {
        var evidence = JsonOf(verdict);

        // The definitions and the base pairs come from an honest proof about the target, so the forgery starts out well-formed.
        var falsum = new SymbolicHeap([], [new Distinct(Term.Nil, Term.Nil)], []);
        var unsatisfiable = target.Entailment.Antecedent.Map(
            heap => new SymbolicHeap(heap.Exists, heap.Constraints.AddRange(falsum.Constraints), heap.Atoms));
        Query trivial = target.Query is Satisfiable
            ? new Satisfiable(unsatisfiable)
            : new Entailment(unsatisfiable, target.Entailment.Succedent);
        foreach (var (name, value) in JsonOf(Prover.Decide(target.Theory, trivial, target.Options).Verdict))
        {
            if (name is "definitions" or "normal" or "table" && evidence.ContainsKey(name))
            {
                evidence[name] = value?.DeepClone();
            }
        }

        var refusals = new List<string>();
        while (refusals.Count < ForgeriesPerPair)
        {
            // An edit that is no longer evidence is tried too, but does not count.
            var forgery = forger.Forge(evidence);
            var asWritten = Evidence.Verify(target.Theory, target.Query, forgery, Steps).Map(shown => Wrong(shown, forgery, target));
            refusals.AddRange(asWritten.LeftToSeq().Exists(refusal => refusal.Contains("not a proof", StringComparison.Ordinal))
                ? []
                : [Completed(forgery, target)]);
        }

        return refusals;
    }

    /// <summary>The refusal of a forgery whose forger has also looked for the best matchings.</summary>
    private static string Completed(string forgery, Case target)
    {
        var meter = new Meter(Steps);
        return Meter.Run(
            () => from evidence in EvidenceReader.Open(forgery, target.Theory.Pose(target.Query, meter))
                  from read in EvidenceReader.Read(evidence, chosen => target.Theory.Inquire(target.Query, chosen ?? [], meter), meter)
                  let problem = read.Prepared.Problem
                  from shown in Matchings.AddTo(read.Finding, problem, meter)
                      .Check(problem, (_, _) => throw new NotSupportedException(), meter)
                  select shown,
            stop => stop.Reason)
            .Match(Left: refusal => refusal, Right: shown => Wrong(shown, forgery, target));
    }

    private static string Wrong(Verdict shown, string forgery, Case target) =>
        throw new InvalidOperationException($"{shown}: {forgery}\nfor\n{target}");

    /// <summary>The definitions with one term or relation changed.</summary>
    private static string WithSlip(string definitions, int slip)
    {
        var places = Changeable().Matches(definitions);
        var place = places[slip % places.Count];
        var changed = place.Value switch
        {
            "!=" => "=",
            "=" => "!=",
            "nil" => "b",
            _ => slip % 2 == 0 ? "nil" : place.Value == "a" ? "b" : "a"
        };
        return definitions.Remove(place.Index, place.Length).Insert(place.Index, changed);
    }

    /// <summary>The definitions with one integer term or one comparison changed by one.</summary>
    private static string WithOtherNumber(string definitions, int slip)
    {
        var places = Countable().Matches(definitions);
        var place = places[slip % places.Count];
        var changed = place.Value switch { "<=" => "<", "<" => "<=", var term => $"{term} {(slip % 2 == 0 ? '+' : '-')} 1" };
        return definitions.Remove(place.Index, place.Length).Insert(place.Index, changed);
    }

    private static JsonObject JsonOf(Verdict verdict) => JsonNode.Parse(Evidence.Write(verdict).IfNone("{}"))?.AsObject() ?? [];

    [GeneratedRegex(@"(?<=:=.*)(\b(nil|a|b)\b|!=|(?<= )=)")]
    private static partial Regex Changeable();

    [GeneratedRegex(@"(?<=:=.*)(\b(n|\d+)\b|<=?)")]
    private static partial Regex Countable();

    [GeneratedRegex(@"^(node \d+, |invariant \d+ )")]
    private static partial Regex AtARule();
}
