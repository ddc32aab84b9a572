using System.Diagnostics;
using System.Reflection;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace PramDsl.Tests;

/// <summary>
/// The runtime fixes its instruction sets at start-up, so the differential tests run again in processes that have
/// fewer.
/// </summary>
public static class InstructionSetTests
{
    private static readonly Type[] Differential =
    [
        .. typeof(InstructionSetTests).Assembly.GetTypes().Where(type => type.IsDefined(typeof(DifferentialAttribute))),
    ];

    [Theory]
    [InlineData("EnableAVX512")]
    [InlineData("EnableAVX2")]
    [InlineData("EnableHWIntrinsic")]
    public static async Task The_differential_tests_pass_with_an_instruction_set_switched_off(string setting)
    {
        var start = new ProcessStartInfo(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            [typeof(InstructionSetTests).Assembly.Location, setting]
        )
        {
            Environment = { ["DOTNET_" + setting] = "0" },
            RedirectStandardError = true,
        };

        using Process child = Process.Start(start);
        string errors = await child.StandardError.ReadToEndAsync();
        await child.WaitForExitAsync();

        Assert.True(child.ExitCode == 0, errors);
    }

    internal static void Main(string[] arguments)
    {
        Assert.NotEmpty(Differential);
        Assert.False(
            arguments[0] switch
            {
                "EnableAVX512" => Avx512F.IsSupported,
                "EnableAVX2" => Avx2.IsSupported,
                _ => Vector128.IsHardwareAccelerated,
            }
        );
        foreach (
            MethodInfo test in Differential
                .SelectMany(type => type.GetMethods())
                .Where(method => method.IsDefined(typeof(FactAttribute)))
        )
        {
            IEnumerable<object[]> cases = test.IsDefined(typeof(TheoryAttribute))
                ? test.GetCustomAttributes<Xunit.Sdk.DataAttribute>().SelectMany(data => data.GetData(test))
                :
                [
                    [],
                ];
            foreach (object[] values in cases)
                test.Invoke(test.IsStatic ? null : Activator.CreateInstance(test.DeclaringType), values);
        }
    }
}

/// <summary>Marks a class of tests that <see cref="InstructionSetTests"/> runs again.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class DifferentialAttribute : Attribute;
