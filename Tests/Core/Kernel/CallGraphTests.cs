using CsCheck;

namespace Cslid.Tests;

public sealed class CallGraphTests
{
    [Fact]
    public void APredicateReachesJustWhatAWalkFromItFinds() =>
        Seeded.ForAll(Gen.Int[0, 6].Array[0, 2].Array[7], 60, calls =>
        {
            var definitions = calls.Select((callees, i) =>
                $"pred p{i}(x) := emp{string.Concat(callees.Select(callee => $" | p{callee}(x)"))}");
            var signature = new Case(string.Join('\n', definitions), "sat emp").Problem.Signature;
            Assert.All(signature.Symbols, caller =>
                Assert.Equal(signature.Reached([caller]).Order(), signature.Symbols.Where(callee => signature.Reaches(caller, callee)))
            );
        });
}
