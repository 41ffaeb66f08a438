using Cslid;
using Cslid.Parsing;
using Sample;

var document = Reader.Parse(Programs.Predicates, Language.Sl).IfLeft(error => throw new FormatException(error.ToString()));
var theory = Theory.Prepare(document.Definitions).IfLeft(error => throw new ArgumentException(error));
var analyser = new Analyser(theory, Programs.Correct, [.. Unannotated.All.Select(entry => entry.Procedure)]);
var isAsExpected = true;
foreach (var (procedure, contracts, fault) in Unannotated.All)
{
    var summary = analyser.Analyse(procedure.Name);
    Console.WriteLine($"{procedure.Name}({string.Join(", ", procedure.Parameters)})");
    summary.Contracts.ForEach(contract => Console.WriteLine($"    requires  {contract.Requires}\n    ensures   {contract.Ensures}"));
    summary.Faults.ForEach(found => Console.WriteLine($"    fault     {found}"));
    isAsExpected &= summary.Contracts.Count == contracts
        && (fault is null ? summary.Faults is [] : summary.Faults is [var only] && only.Contains(fault, StringComparison.Ordinal));
}

return isAsExpected ? 0 : 1;
