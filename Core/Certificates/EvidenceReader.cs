using System.Text;
using System.Text.Json;
using Cslid.Core.Definitions;
using Cslid.Core.Kernel;
using Cslid.Core.Kernel.Definitions;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Matchers;
using LanguageExt;

namespace Cslid.Core.Certificates;

/// <summary>
/// Reads evidence of any format, and upgrades it to the current one. It tests only the shape: what the evidence says is for
/// the kernel.
/// </summary>
internal static class EvidenceReader
{
    /// <summary>The members of the object that the text is.</summary>
    public static Either<string, JsonCursor.Members> Open(string json, Question question)
    {
        // The copy is paid for before it is made.
        question.Meter.Scan(json.Length / 8);
        return Shaped<JsonCursor.Members>(() => new JsonCursor(Encoding.UTF8.GetBytes(json), new(question), question.Meter).Document());
    }

    /// <param name="evidence">A proof or a model.</param>
    /// <param name="inquire">The query on the definitions at some positions, or on all of them.</param>
    /// <param name="meter">The budget.</param>
    public static Either<string, (PreparedQuery Prepared, Finding Finding)> Read(
        JsonCursor.Members evidence, Func<int[]?, Either<string, PreparedQuery>> inquire, Meter meter) =>
        Shaped<(PreparedQuery, Finding)>(() =>
        {
            var format = evidence.Has("format") ? evidence["format"].Number() : 1;
            return format is < 1 or > EvidenceWriter.Format
                ? $"the evidence is in format {format}, and this release reads formats 1 to {EvidenceWriter.Format}"
                : from prepared in inquire(format == 1 ? null : evidence["definitions"].Numbers())
                  from finding in Finding(evidence, format, prepared, meter)
                  select (prepared, finding);
        });

    /// <summary>What the function reads, or a refusal if the text has another shape than it asks for.</summary>
    public static Either<string, T> Shaped<T>(Func<Either<string, T>> read)
    {
        try
        {
            return read();
        }
        catch (JsonException)
        {
            return "the evidence is not a proof or a model in a format of cslid";
        }
        catch (NumeralLimit.ExceededException exceeded)
        {
            return exceeded.Message;
        }
    }

    private static Either<string, Finding> Finding(JsonCursor.Members evidence, int format, PreparedQuery prepared, Meter meter)
    {
        if (!evidence.Has("nodes"))
        {
            return prepared.Problem.HasIntegers
                ? IntegerModelJson.Read(evidence, prepared, meter)
                : Model(evidence, (atom, bindings) => prepared.Analysis.WrittenRoots(meter).Cost(atom, bindings));
        }

        if (format > 1)
        {
            return Normal(evidence, prepared.Problem.Signature, meter) is { } normal
                ? new Finding.Proof(new ProofReader(format).Graph(evidence, normal))
                : "a change to the definitions refers to something that does not exist";
        }

        // Format 1 leaves the normal form and the matchings for its reader to find.
        var implied = prepared.IsSatisfiability
            ? NormalForm.AsWritten(prepared.Problem.Signature)
            : Normalization.OfFirstFormat(prepared.Analysis.WrittenRoots(meter), meter);
        return Matchings.AddTo(new Finding.Proof(new ProofReader(format).Graph(evidence, implied)), prepared.Problem, meter);
    }

    private static Finding.Model Model(JsonCursor.Members model, AtomCost cost)
    {
        static Address[] Addresses(JsonCursor json) =>
            json.List(item => item.Number() is >= 0 and var number ? new Address(number) : throw new JsonException());
        static Kernel.Formulas.Atom<Address> Ground(JsonCursor json) =>
            json.Tuple(atom => new Kernel.Formulas.Atom<Address>(atom.Symbol(), Addresses(atom)));
        static Derivation.Step Step(JsonCursor json) =>
            json.Tuple(step =>
            {
                var call = Ground(step);
                return new Derivation.Step(call.Symbol, call.Args, step.Number(), Addresses(step), step.Numbers());
            });
        var derivation = model.Has("steps") ? new Derivation(model["steps"].List(Step), model["roots"].Numbers()) : null;
        return new(new(Addresses(model["store"]), model["heap"].List(Ground)), derivation, cost);
    }

    private static NormalForm? Normal(JsonCursor.Members proof, Signature written, Meter meter)
    {
        static InliningPlan Plan(JsonCursor json) =>
            json.Tuple(plan => new InliningPlan(plan.Symbol(), plan.List(choice => choice.OrNull(at => at.Number()))));
        static Restatement Change(JsonCursor json) =>
            json.Tuple<Restatement>(change => change.Text() switch
            {
                "inline" => new Restatement.Inline(change.List(Plan)),
                "extract" => new Restatement.Extract(change.Symbol(), change.Number(), change.Numbers(), change.Text()),
                _ => throw new JsonException(),
            });
        var restater = new NormalForm.Restater(written, meter);
        return !proof.Has("normal") ? NormalForm.AsWritten(written)
            : proof["normal"].List(Change).All(restater.Apply) ? restater.Finish()
            : null;
    }
}
