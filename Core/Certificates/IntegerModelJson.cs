using System.Numerics;
using Cslid.Core.Definitions;
using Cslid.Core.Kernel;
using Cslid.Core.Kernel.Models;
using Cslid.Core.Models;

namespace Cslid.Core.Certificates;

/// <summary>Reads and writes the model of a query with integers.</summary>
internal static class IntegerModelJson
{
    public static Finding.IntegerModel Read(JsonCursor.Members model, PreparedQuery prepared, Meter meter)
    {
        static BigInteger[] Values(JsonCursor json) => json.List(value => value.Integer(NumeralLimit.InModels));
        var cells = model["heap"].List(item => item.Tuple(cell => new IntegerCell(cell.Symbol(), Values(cell))));
        var steps = model["unfolding"].List(item => item.Tuple(step => new Unrolling.Step(step.Number(), Values(step))));
        return new(new(Values(model["store"]), cells), new(steps), new ModelAdvisor(prepared, meter));
    }

    public static JsonSink Write(this JsonSink json, Finding.IntegerModel model) =>
        json.Member("store").Values(model.Memory.Store)
            .Member("heap").List(model.Memory.Cells, static (sink, cell) =>
                sink.Open().Number(cell.Tag.Code).Values(cell.Values).Close())
            .Member("unfolding").List(model.Unrolling.Steps, static (sink, step) =>
                sink.Open().Number(step.Clause).Values(step.Locals).Close());

    private static JsonSink Values(this JsonSink json, BigInteger[] values) =>
        json.List(values, static (sink, value) => sink.Integer(value));
}
