namespace Cslid.Parsing;

/// <summary>Finds the variables of a <c>.cy</c> clause that are existential only because a name is mistyped.</summary>
internal static class MistypedVariables
{
    public static void Report(Branch clause, Name[] parameters, Dictionary<string, Variable> undeclared, Linter linter)
    {
        var uses = (clause.Constraints + clause.Atoms).ToArray()
            .SelectMany(occurrence => occurrence.Terms.Select((term, i) => (Variable: (Variable)term, occurrence.Leaf, Index: i)))
            .ToArray();
        var unused = parameters.Select(parameter => parameter.Text).Except(uses.Select(use => use.Variable.Text)).ToArray();
        var existential = uses.Where(use => undeclared.GetValueOrDefault(use.Variable.Text) == use.Variable);
        foreach (var group in existential.GroupBy(use => use.Variable))
        {
            var (variable, leaf, index) = group.First();
            var suggestion = Wording.Suggestion(variable.Text, unused);

            // A field that holds any value is common, so it is suspect only beside a parameter that it may have replaced.
            var isSuspect = group.Count() == 1
                ? leaf is not Phrase.Cell || index == 0 || suggestion.Length > 0
                : group.All(use => use.Leaf is Phrase.Comparison);
            if (isSuspect)
            {
                var at = leaf.Terms[index].At;
                var where = group.Count() > 1
                    ? "in comparisons only"
                    : leaf is Phrase.Comparison ? "in one comparison only" : "only once";
                linter.Add(at, $"{at} is no parameter, so it is existential, and it occurs {where}{suggestion}");
            }
        }
    }
}
