using System.Diagnostics;
using System.Numerics;
using Cslid;
using Cslid.Parsing;
using Sample;

var definitions = Reader.Parse(Programs.Predicates, Language.Sl).IfLeft(error => throw new FormatException(error.ToString()))
    .Definitions;
(Procedure Procedure, string? Fault)[] cases = [.. Programs.Correct.Select(procedure => (procedure, (string?)null)),
    .. Programs.Faulty];

// The first round also pays for compiling the libraries, so a second one shows the time of the work.
var (first, second) = (Round(Console.Out), Round(TextWriter.Null));
Console.WriteLine(
    $"{cases.Length} procedures in {second.Time.TotalMilliseconds:F0} ms, and {first.Time.TotalMilliseconds:F0} ms with start-up");
return first.IsAsExpected ? 0 : 1;

(bool IsAsExpected, TimeSpan Time) Round(TextWriter output)
{
    var (start, isAsExpected) = (Stopwatch.GetTimestamp(), true);
    var theory = Theory.Prepare(definitions).IfLeft(error => throw new ArgumentException(error));
    var verifier = new Verifier(theory, [.. cases.Select(entry => entry.Procedure)]);
    foreach (var (procedure, fault) in cases)
    {
        var rejection = verifier.Verify(procedure);
        output.WriteLine($"{procedure.Name}: {rejection?.Message ?? "verified"}");
        if (rejection?.Model is { } model)
        {
            output.WriteLine($"    store  {string.Join(", ", model.Store.AsEnumerable().Select(ShowBinding))}");
            output.WriteLine($"    heap   {string.Join(" * ", model.Heap.AsEnumerable().Select(ShowCell).DefaultIfEmpty("emp"))}");
        }

        isAsExpected &= fault is null ? rejection is null : rejection is { Model: not null }
            && rejection.Message.Contains(fault, StringComparison.Ordinal);
    }

    return (isAsExpected, Stopwatch.GetElapsedTime(start));
}

static string ShowBinding(Binding binding) =>
    $"{binding.Variable} = {binding.Bag.Match(ShowBag, () => Show(binding.Value, binding.Number))}";

static string ShowBag(BagValue bag) => $"{{{string.Join(", ", bag.Members.AsEnumerable())}}}";

static string ShowCell(Cell cell)
{
    var fields = cell.Fields.AsEnumerable().Select((field, i) => Show(field, cell.Number(i)));
    return $"{cell.Address} -> {cell.Tag.IfNone("")}({string.Join(", ", fields)})";
}

static string Show(int value, LanguageExt.Option<BigInteger> number) =>
    number.Match(exact => $"{exact}", () => value == 0 ? "nil" : $"{value}");
