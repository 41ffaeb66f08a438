using static Cslid.Host.Json;

namespace Cslid.Host;

/// <summary>The output for programs: one object per query, on one line.</summary>
internal static class JsonReport
{
    public static void Write(TextWriter output, QueryResult answer, Detail detail) => output.WriteLine(
        $"{{\"file\":{Quote(answer.Job.Source.Path)},\"name\":{Quote(answer.Job.Statement.Name)}"
        + $",\"verdict\":\"{answer.Verdict}\""
        + (detail.Times ? $",\"ms\":{Milliseconds(answer.Time)}" : "")
        + Also("expected", answer.Unexpected, Quote)
        + Also("reason", answer.Reason, Quote)
        + Also("model", answer.Model, Of)
        + Also("fact", answer.Contradiction, contradiction => Quote(contradiction.ToString()))
        + Also("missing", answer.Missing, missing => Quote(missing.ToString()))
        + Also("frame", answer.Frame, frame => Quote(frame.ToString()))
        + Also("exact", answer.Frame, frame => Truth(frame.IsExact))
        + Also("degraded", Printable.Degradation(answer.Verdict), Quote)
        + (detail.Trees ? Also("missingTree", answer.Missing, missing => FormulaTree.Of(new([missing.Formula]))) : "")
        + (detail.Trees ? Also("frameTree", answer.Frame, frame => FormulaTree.Of(frame.Disjuncts)) : "")
        + (detail.Proofs
            ? Also("proof", answer.Proof, Of) + Also(answer.Contradiction.IsSome ? "denial" : "converse", answer.Converse, Of)
            : "")
        + (detail.Proofs ? Also("proofOmitted", answer.ProofOmitted, Quote) : "")
        + (detail.Statistics ? $",\"stats\":{Statistics(answer, detail)}" : "")
        + "}");

    public static void Write(TextWriter output, ReadFailure.Unfinished file) =>
        output.WriteLine($"{{\"file\":{Quote(file.Path)},\"name\":\"\",\"verdict\":\"unknown\",\"reason\":{Quote(file.Reason)}}}");

    public static string Of(Model model) =>
        $"{{\"store\":{{{Join(model.Store, binding => Member(binding.Variable, ModelValue.Of(binding).Digits))}}}"
        + $",\"heap\":{Array(model.Heap, Of)}}}";

    private static string Of(Cell cell) =>
        $"{{\"at\":{cell.Address},\"tag\":{cell.Tag.Match(Quote, "null")}"
        + $",\"fields\":[{string.Join(',', ModelValue.FieldsOf(cell).Select(field => field.Digits))}]}}";

    private static string Of(Proof proof) =>
        $"{{\"auxiliary\":{Array(proof.Auxiliary, definition => Quote(definition.ToString()))}"
        + $",\"steps\":{Array(proof.Steps, Of)}}}";

    private static string Of(ProofStep step) =>
        $"{{\"step\":{step.Number},\"rule\":{Quote(step.Rule)},\"goal\":{Quote(step.Goal.ToString())}"
        + $",\"premises\":{Numbers(step.Premises)}{Also("companion", step.Companion, number => $"{number}")}"
        + (step.Substitution.IsEmpty
            ? ""
            : $",\"substitution\":{{{Join(step.Substitution, pair => Member(pair.Variable, Quote(pair.Value.ToString())))}}}")
        + (step.Equalities.IsEmpty ? "" : $",\"equalities\":{Array(step.Equalities, equality => Quote(equality.ToString()))}")
        + (step.Invariants.IsEmpty ? "" : $",\"invariants\":{Numbers(step.Invariants)}")
        + "}";

    private static string Statistics(QueryResult answer, Detail detail)
    {
        var (goals, memoHits, caseSplits, proofSize) = answer.Statistics;
        var times = $",\"parseMs\":{Milliseconds(answer.Job.Source.ParseTime)},\"searchMs\":{Milliseconds(answer.SearchTime)}"
            + $",\"checkMs\":{Milliseconds(answer.CheckTime)}";
        return $"{{\"goals\":{goals},\"memoHits\":{memoHits},\"caseSplits\":{caseSplits},\"proofSize\":{proofSize}"
            + $"{(detail.Times ? times : "")}}}";
    }

    private static string Numbers(Arr<int> numbers) => Array(numbers, number => $"{number}");
}
