using System.CommandLine;
using PramDsl.Cli.Catalogue;
using PramDsl.Cli.Reading;
using PramDsl.Cli.Writing;

namespace PramDsl.Cli.Commands;

/// <summary>A command that reads a file, runs its problem's only algorithm and writes the answer.</summary>
internal abstract class OneAlgorithmCommand : Command
{
    protected OneAlgorithmCommand(Entry entry, string description, Wanted wanted, params Format[] formats)
        : base(entry.Command, description)
    {
        Add(
            new Choice<Entry>("--algorithm", "Both name the only algorithm.", ("auto", entry), (entry.Algorithm, entry))
        );
        var machine = new MachineOptions(this);
        var result = new ResultOptions(this, formats);
        var file = new InputOptions(this);
        SetAction(parsed =>
        {
            Input input = file.Read(parsed, wanted);
            using Pram pram = machine.Create(parsed, entry);
            Answer answer;
            using (Terminal.Of(parsed).Show("computing"))
                answer = Solve(pram, input);
            result.Write(parsed, answer);
        });
    }

    protected abstract Answer Solve(Pram pram, Input input);
}
