namespace Cslid.Core.Theories.Conditions;

/// <summary>The VSIDS heuristic: the next decision is on the variable that recent conflicts have met most.</summary>
internal sealed class VariableOrder
{
    private const double Decay = 0.95;
    private const double RescaleAbove = 1e100;

    // An entry whose priority is no longer the variable's is skipped.
    private readonly PriorityQueue<int, double> queue = new();
    private readonly List<(double Activity, bool IsQueued)> variables = [default];
    private double increment = 1;

    /// <summary>Adds the next variable. Until there are conflicts, the urgent ones come first, and otherwise the earlier.</summary>
    public void Add(bool isUrgent)
    {
        variables.Add(((isUrgent ? 1e-3 : 1e-12) / variables.Count, false));
        Offer(variables.Count - 1);
    }

    /// <summary>Tells that a variable has no value.</summary>
    public void Offer(int variable)
    {
        if (variables[variable] is (var activity, false))
        {
            variables[variable] = (activity, true);
            queue.Enqueue(variable, -activity);
        }
    }

    /// <summary>The most active of those that were offered. It may have got a value since.</summary>
    public int? Take()
    {
        while (queue.TryDequeue(out var variable, out var priority))
        {
            if (variables[variable] == (-priority, true))
            {
                variables[variable] = (-priority, false);
                return variable;
            }
        }

        return null;
    }

    /// <summary>Tells that a conflict has met a variable, which has a value.</summary>
    public void Bump(int variable) => variables[variable] = (variables[variable].Activity + increment, false);

    /// <summary>Makes the next conflict count for more than those before it.</summary>
    public void Age()
    {
        if ((increment /= Decay) < RescaleAbove)
        {
            return;
        }

        increment /= RescaleAbove;
        queue.Clear();
        for (var variable = 1; variable < variables.Count; variable++)
        {
            variables[variable] = (variables[variable].Activity / RescaleAbove, false);
            Offer(variable);
        }
    }
}
