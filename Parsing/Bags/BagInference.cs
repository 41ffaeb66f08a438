namespace Cslid.Parsing;

/// <summary>
/// Finds which parameters of a <c>.sl</c> file are bags, and so what each <c>+ - = != &lt; &lt;=</c> means. That comes before the
/// translation, which would flatten a difference of bags like one of integers. <see cref="SortInference"/> later finds the sort
/// of the members.
/// </summary>
internal sealed class BagInference
{
    private readonly Dictionary<(string Predicate, int Index), BagSlot> parameters = [];
    private readonly Dictionary<BagSlot, BagSlot> copies = [];
    private BagInference? earlier;

    /// <summary>Tells the bags among the parameters of predicates that are defined elsewhere.</summary>
    public Func<string, int, bool>? IsGivenBag { get; init; }

    /// <summary>The declarations of a whole file, with their bags told from the rest.</summary>
    public static Parsed<List<Declaration>> Sorted(List<Declaration> declarations)
    {
        if (!declarations.Exists(declaration => declaration.HasBags))
        {
            return declarations;
        }

        var inference = new BagInference();
        return inference.Learn(declarations) is { } error ? error : declarations.ConvertAll(inference.Sorted);
    }

    /// <summary>An inference that starts from all that this one knows, at no cost, and leaves it as it is.</summary>
    public BagInference Trial() => new() { earlier = this };

    /// <summary>Takes in what the declarations show of the parameters, and gives the first clash.</summary>
    public InputError? Learn(IEnumerable<Declaration> declarations) =>
        Parts(declarations).Select(declaration => Read(declaration).Error).FirstOrDefault(error => error is not null);

    /// <summary>
    /// The same for declarations that have been translated, so that what was not read as a bag can no longer become one.
    /// </summary>
    public void Settle(Declaration[] declarations)
    {
        Learn(declarations);
        foreach (var declaration in Parts(declarations))
        {
            Read(declaration).Settle();
        }
    }

    /// <summary>A declaration that has been learnt, with its bags told from the rest.</summary>
    public Declaration Sorted(Declaration declaration) => declaration switch
    {
        Declaration.Predicate predicate => predicate with { Body = BagRewriting.Of(predicate.Body, Read(predicate)) },
        Declaration.Question question => Sorted(question),
        Declaration.Shelved many => many with { Reread = () => many.Reread().Select(Sorted) },
        _ => declaration,
    };

    public BagSlot Parameter(string predicate, int index, Token at) =>
        Known((predicate, index))
        ?? (parameters[(predicate, index)] = IsGivenBag?.Invoke(predicate, index) == true ? BagSlot.Bag(at) : new());

    private static IEnumerable<Declaration> Parts(IEnumerable<Declaration> declarations) =>
        declarations.SelectMany(
            declaration => declaration is Declaration.Shelved many ? many.Reread() : new[] { declaration }.AsEnumerable());

    private Declaration.Question Sorted(Declaration.Question question)
    {
        var slots = Read(question);
        return question with
        {
            Antecedent = BagRewriting.Of(question.Antecedent, slots),
            Succedent = question.Succedent is { } succedent ? BagRewriting.Of(succedent, slots) : null,
            Bags = slots.FreeBags(),
        };
    }

    private BagSlot? Known((string, int) parameter) =>
        parameters.GetValueOrDefault(parameter) ?? earlier?.Known(parameter)?.CopyIn(copies);

    private BagSlots Read(Declaration declaration)
    {
        var slots = new BagSlots(this);
        if (declaration is Declaration.Predicate predicate)
        {
            slots.Read(new Phrase.Apply(predicate.Name, predicate.Name.Text, [.. predicate.Parameters]));
            slots.Read(predicate.Body);
        }
        else if (declaration is Declaration.Question question)
        {
            slots.Read(question.Antecedent);
            slots.Read(question.Succedent ?? new Phrase.Emp(question.At));
        }

        return slots;
    }
}
