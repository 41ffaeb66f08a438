namespace Cslid.Host;

/// <summary>The output for people: a line per query, and its evidence indented below.</summary>
internal sealed class PlainReport(TextWriter output, Option<Screen> screen, Detail detail)
{
    // One step with many premises should not push every goal to the right.
    private const int WidestRuleColumn = 24;

    private const int MostCells = 200;
    private const int CellsAtEachEnd = 20;

    public void Write(QueryResult answer)
    {
        output.Write($"{answer.Job.Title}: ");
        Write(answer.Verdict.ToString(), answer.Verdict switch
        {
            Verdict.Valid or Verdict.Sat => Tone.Holds,
            Verdict.Unknown => Tone.Undecided,
            _ => Tone.Fails,
        });
        answer.Unexpected.IfSome(expected => Write($", but {expected} was expected", Tone.Alarm));
        EndLine(answer.Time);
        answer.Reason.IfSome(reason => output.WriteLine($"    {Printable.Line(reason)}"));
        Array.ForEach(Printable.Of(answer.Verdict), line => output.WriteLine($"    {line}"));
        answer.Model.Filter(_ => detail.Proofs || answer.Missing.IsNone).IfSome(Write);
        if (detail.Proofs)
        {
            answer.Proof.IfSome(Write);
            answer.Converse.IfSome(converse =>
            {
                output.WriteLine($"    {Printable.ConverseTitle(answer.Verdict)}:");
                Write(converse);
            });
            answer.ProofOmitted.IfSome(reason => output.WriteLine($"    {Printable.Omission(reason)}"));
        }

        if (detail.Statistics)
        {
            output.WriteLine($"    {Printable.Counts(answer.Statistics)}{(detail.Times ? $"; {Printable.Phases(answer)}" : "")}");
        }
    }

    public void Write(ReadFailure.Unfinished file)
    {
        output.Write($"{Printable.Line(file.Path)}: ");
        Write("unknown", Tone.Undecided);
        output.WriteLine($"\n    {file.Reason}");
    }

    public void WriteSummary(Tally tally, TimeSpan time)
    {
        output.Write(tally);
        EndLine(time);
    }

    public void Write(Model model)
    {
        output.WriteLine($"    store  {Printable.Of(model.Store)}");
        output.Write("    heap   ");
        output.WriteLine(model.Heap.IsEmpty ? "emp" : string.Join("\n           ", Cells(model.Heap)));
    }

    public void Write(Proof proof)
    {
        foreach (var definition in proof.Auxiliary)
        {
            output.WriteLine($"    {Printable.Line(definition.ToString())}");
        }

        string[] rules = [.. proof.Steps.AsEnumerable().Select(step => $"[{Printable.Justification(step)}]")];
        var ruleWidth = rules.Select(rule => rule.Length).Where(length => length <= WidestRuleColumn).DefaultIfEmpty().Max();
        var numberWidth = $"{proof.Steps.Count}".Length;
        foreach (var step in proof.Steps)
        {
            output.Write($"    {$"{step.Number}".PadLeft(numberWidth)}. ");
            Write(rules[step.Number - 1].PadRight(ruleWidth), Tone.Aside);
            output.Write($" {Printable.Line(step.Goal.ToString())}");
            if (Remark.Line(step) is { Length: > 0 } remarks)
            {
                // As a comment, so that the rest of the line still parses.
                Write($"   # {Printable.Line(remarks)}", Tone.Aside);
            }

            output.WriteLine();
        }

        var legend = Legend.Of(proof);
        foreach (var (i, entry) in legend.Index())
        {
            var notation = entry.Notation.PadRight(legend.Max(other => other.Notation.Length));
            Write($"    {(i == 0 ? "legend" : ""),-6}  {notation}  {entry.Meaning}", Tone.Aside);
            output.WriteLine();
        }
    }

    private static IEnumerable<string> Cells(Arr<Cell> heap) => heap.Count <= MostCells
        ? heap.AsEnumerable().Select(Printable.Of)
        : [
            .. heap.AsEnumerable().Take(CellsAtEachEnd).Select(Printable.Of),
            $"... {heap.Count - (2 * CellsAtEachEnd)} more cells; --json gives all {heap.Count}",
            .. heap.AsEnumerable().Skip(heap.Count - CellsAtEachEnd).Select(Printable.Of),
        ];

    private void EndLine(TimeSpan time)
    {
        if (detail.Times)
        {
            Write($" ({Printable.Time(time)})", Tone.Aside);
        }

        output.WriteLine();
    }

    private void Write(string words, Tone tone)
    {
        if (screen.Case is Screen terminal)
        {
            terminal.Write(words, tone);
        }
        else
        {
            output.Write(words);
        }
    }
}
