using System.Numerics;
using PramDsl.Ir.Analyses;
using PramDsl.Ir.Analyses.Logic;
using PramDsl.Ir.Analyses.Solving;

namespace PramDsl.Analyzers.Tests.Conflicts;

public class SolverTests
{
    private const int Reach = 4;

    private static readonly int[][] Points = [.. from x in Axis from y in Axis from z in Axis select new[] { x, y, z }];

    private static IEnumerable<int> Axis => Enumerable.Range(-Reach, (2 * Reach) + 1);

    [Fact]
    public void Linear_systems_are_decided_as_brute_force_decides_them()
    {
        int solvable = 0;
        const int Systems = 1500;
        for (int seed = 0; seed < Systems; seed++)
        {
            var random = new Random(seed);
            Polynomial[] unknowns = [.. Enumerable.Range(1, 3).Select(id => Polynomial.Of(Monomial.Of(id)))];
            List<Polynomial> rows = [.. unknowns.SelectMany(x => new[] { Reach - x, x + Reach })];
            for (int count = random.Next(1, 4); count > 0; count--)
            {
                // Thin strips are where a rational solution and an integer one part ways.
                Polynomial form = unknowns.Aggregate((Polynomial)random.Next(-20, 21), (sum, x) =>
                    sum.Plus(random.Next(-9, 10), x)
                );
                rows.AddRange([form, random.Next(0, 5) - form]);
            }

            var solver = new LinearSolver(new Budget(1_000_000, default));
            bool solved = solver.Refute([.. rows.Select(row => new Row(row, default))]) is null;

            Assert.True(
                solved == Points.Any(point => rows.All(row => row.Evaluate(x => point[x[0] - 1]) >= 0)),
                $"seed {seed}"
            );
            Assert.True(!solved || rows.All(row => row.Evaluate(x => solver.Solution[x]) >= 0), $"seed {seed}");
            solvable += solved ? 1 : 0;
        }

        Assert.InRange(solvable, Systems / 5, Systems * 4 / 5);
    }

    [Fact]
    public void Coefficients_that_explode_end_the_search_although_the_budget_lasts()
    {
        Polynomial x = Polynomial.Of(Monomial.Of(1));
        Polynomial y = Polynomial.Of(Monomial.Of(2));
        Integer large = Integer.PowerOfTwo(600);
        var solver = new LinearSolver(new Budget(1_000_000, default));

        // Solving the equation for y multiplies the two large coefficients.
        Polynomial[] rows = [y - x.Times(large), x.Times(large) - y, y.Times(large) + x];

        Assert.Throws<TooHardException>(() => solver.Refute([.. rows.Select(row => new Row(row, default))]));
    }

    [Fact]
    public void Formulas_with_every_operation_get_no_verdict_that_brute_force_contradicts()
    {
        var verdicts = new List<Verdict>();
        for (int seed = 0; seed < 500; seed++)
        {
            var maker = new FormulaMaker(new Random(seed));
            (Formula formula, Func<int[], bool> holds) = maker.Conjunction();

            Answer answer = Solver.Solve(maker.Symbols, formula, new Budget(Limits.Lemma, default));

            if (answer.Verdict == Verdict.Impossible)
                Assert.False(Points.Any(holds), $"seed {seed}: {formula}");
            if (answer.Verdict == Verdict.Possible)
                Assert.True(
                    holds([.. maker.Unknowns.Select(x => (int)answer.Example.ValueOf(x))]),
                    $"seed {seed}: {formula}"
                );
            verdicts.Add(answer.Verdict);
        }

        // The theory is undecidable, so some stay open; both checks above must have had plenty to check.
        Assert.InRange(verdicts.Count(verdict => verdict == Verdict.Possible), verdicts.Count / 5, verdicts.Count);
        Assert.InRange(verdicts.Count(verdict => verdict == Verdict.Impossible), verdicts.Count / 5, verdicts.Count);
    }

    [Fact]
    public void A_congruence_is_refuted_without_enumerating_values()
    {
        var symbols = new SymbolTable();
        Polynomial x = symbols.Free(Interval.Signed(64)).Value;
        Polynomial y = symbols.Free(Interval.Signed(64)).Value;
        Formula formula =
            Formula.Equal(symbols.FloorDivide(x, 6).Remainder, 1)
            & Formula.Equal(symbols.FloorDivide(y, 4).Remainder, 0)
            & Formula.Equal(x, y + 2);

        Assert.Equal(Verdict.Impossible, Solver.Solve(symbols, formula, new Budget(500, default)).Verdict);
        Assert.Equal(Verdict.Unknown, Solver.Solve(symbols, formula, new Budget(5, default)).Verdict);
    }

    /// <summary>Makes each random term twice: for the solver, and as C# that computes it.</summary>
    private sealed class FormulaMaker
    {
        private readonly Random _random;

        public FormulaMaker(Random random)
        {
            _random = random;
            Unknowns =
            [
                .. Enumerable.Range(0, 3).Select(k => Symbols.Free(new Interval(-Reach, Reach), uniform: k == 0).Value),
            ];
        }

        public SymbolTable Symbols { get; } = new();

        public Polynomial[] Unknowns { get; }

        public (Formula, Func<int[], bool>) Conjunction()
        {
            (Formula Formula, Func<int[], bool> Holds)[] parts =
            [
                Comparison(2),
                Comparison(1),
                Comparison(1),
                Comparison(1),
                Comparison(1),
            ];
            return (
                parts[0].Formula & parts[1].Formula & (parts[2].Formula | parts[3].Formula) & parts[4].Formula,
                point =>
                    parts[0].Holds(point)
                    && parts[1].Holds(point)
                    && (parts[2].Holds(point) || parts[3].Holds(point))
                    && parts[4].Holds(point)
            );
        }

        private (Formula, Func<int[], bool>) Comparison(int depth)
        {
            var ((p, f), (q, g)) = (Term(depth), Term(1));
            return _random.Next(4) switch
            {
                0 => (Formula.Less(p, q), point => f(point) < g(point)),
                1 => (!Formula.Equal(p, q), point => f(point) != g(point)),
                _ => (Formula.Equal(p, q), point => f(point) == g(point)),
            };
        }

        private (Polynomial, Func<int[], long>) Term(int depth)
        {
            int k = _random.Next(3);
            int c = _random.Next(-6, 7);
            if (depth == 0)
                return _random.Next(4) == 0 ? (c, _ => c) : (Unknowns[k], point => point[k]);
            var ((p, f), (q, g)) = (Term(depth - 1), Term(depth - 1));
            Polynomial power = Symbols.Power(Symbols.FloorDivide(q, 4).Remainder);
            return _random.Next(16) switch
            {
                0 => (p.Plus(c, q), point => f(point) + (c * g(point))),
                1 => (Symbols.Multiply(p, q), point => f(point) * g(point)),
                2 => (Symbols.Divide(p, q).Quotient, point => g(point) == 0 ? 0 : f(point) / g(point)),
                3 => (Symbols.Divide(p, q).Remainder, point => g(point) == 0 ? f(point) : f(point) % g(point)),
                4 => (Symbols.And(p, q), point => f(point) & g(point)),
                5 => (Symbols.Or(p, q), point => f(point) | g(point)),
                6 => (Symbols.Xor(p, q), point => f(point) ^ g(point)),
                7 => (Symbols.Multiply(p, power), point => f(point) << (int)(g(point) & 3)),
                8 => (Symbols.FloorDivide(p, power).Quotient, point => f(point) >> (int)(g(point) & 3)),
                9 => (Symbols.Min(p, q), point => Math.Min(f(point), g(point))),
                10 => (Symbols.Max(p, q), point => Math.Max(f(point), g(point))),
                11 => (Symbols.Wrap(p, Interval.Signed(2)), point => f(point) << 62 >> 62),
                12 => (Symbols.And(p, power.Times(c < 0 ? -1 : 1) - (k % 2)), point =>
                    f(point) & (((c < 0 ? -1L : 1L) << (int)(g(point) & 3)) - (k % 2))
                ),
                13 => (Symbols.And(p, k == 0 ? -p : p - 1), point => f(point) & (k == 0 ? -f(point) : f(point) - 1)),
                14 => (Symbols.And(p, Symbols.FloorDivide(power, 2).Quotient - (k % 2)), point =>
                    f(point) & ((1L << (int)(g(point) & 3) >> 1) - (k % 2))
                ),
                _ => (Symbols.Logarithm(p), point => BitOperations.Log2((ulong)Math.Max(f(point), 1))),
            };
        }
    }
}
