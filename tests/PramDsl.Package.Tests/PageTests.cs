using System.Xml.Linq;

namespace PramDsl.Package.Tests;

/// <summary>Follows pages as a reader would: in an empty folder, with their own files and commands.</summary>
[Collection(nameof(PackedFeed))]
public class PageTests(PackedFeed feed)
{
    [Fact]
    public void The_tutorial_gives_the_error_the_output_and_the_files_that_it_promises()
    {
        int quotes = Follow("docs/guide/tutorial.md", "sums");

        Assert.Equal(4, quotes);
        Assert.Contains("Total.Run#1", File.ReadAllText(feed.PathTo("sums", "run.html")));
        Assert.Contains("Folding", XDocument.Load(feed.PathTo("sums", "cost.svg")).Root.Value);
    }

    [Theory]
    [InlineData("PramDsl")]
    [InlineData("PramDsl.Primitives")]
    [InlineData("PramDsl.Geometry")]
    public void The_example_in_a_package_readme_prints_what_it_says(string package) =>
        Assert.Equal(1, Follow($"src/{package}/README.md", "Try" + package));

    /// <summary>Gives the number of quoted outputs that it checked.</summary>
    private int Follow(string page, string folder)
    {
        Directory.CreateDirectory(feed.PathTo(folder));
        Page.Instruction[] instructions = [.. Page.Instructions(page)];
        foreach (Page.Instruction instruction in instructions)
        {
            if (instruction is Page.Save save)
                File.WriteAllText(feed.PathTo(folder, save.File), save.Text);
            else if (instruction is Page.Command command)
                command.Check(feed.Run(PackedFeed.Dotnet, command.Arguments, folder));
        }

        return instructions.Count(instruction => instruction is Page.Command { Quoted: not null });
    }
}
