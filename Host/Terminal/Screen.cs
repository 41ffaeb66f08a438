using System.Diagnostics;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace Cslid.Host;

/// <summary>How a word should strike the reader.</summary>
internal enum Tone
{
    Holds,
    Fails,
    Undecided,
    Alarm,
    Aside,
}

/// <summary>Colour and progress. Nothing else touches Spectre.Console, so piped runs never load it.</summary>
internal sealed class Screen(TextWriter output, bool colour)
{
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(400);
    private static readonly TimeSpan Refresh = TimeSpan.FromMilliseconds(100);

    private readonly IAnsiConsole console = AnsiConsole.Create(new()
    {
        Ansi = AnsiSupport.Yes,
        ColorSystem = colour ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,
        Interactive = InteractionSupport.Yes,
        Out = new AnsiConsoleOutput(output),
        Enrichment = new() { UseDefaultEnrichers = false },
    });

    public static Option<Screen> Detect(TextWriter output) =>
        Console.IsOutputRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb"
            ? Option<Screen>.None
            : new Screen(output, string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")));

    /// <summary>Writes a few words in colour.</summary>
    public void Write(string words, Tone tone)
    {
        if (colour)
        {
            console.Write(new Unwrapped(new Segment(words, StyleOf(tone))));
        }
        else
        {
            output.Write(words);
        }
    }

    /// <summary>Waits until <paramref name="isDoneWithin"/> holds, and shows a spinner if that takes a while.</summary>
    public void Await(Func<TimeSpan, bool> isDoneWithin, string activity)
    {
        var start = Stopwatch.GetTimestamp();
        if (isDoneWithin(Patience))
        {
            return;
        }

        string Status() => Markup.Escape($"{activity}, {Stopwatch.GetElapsedTime(start).TotalSeconds:0} s");
        console.Status().AutoRefresh(false).SpinnerStyle(Style.Plain).Start(Status(), status =>
        {
            do
            {
                status.Status(Status()).Refresh();
                output.Flush();
            }
            while (!isDoneWithin(Refresh));
        });
    }

    /// <summary>Takes away the line of a spinner that a restart cut short, and shows the cursor again.</summary>
    public void ClearProgress() => output.Write("\r\e[2K\e[?25h");

    private static Style StyleOf(Tone tone) => tone switch
    {
        Tone.Holds => new(Color.Green, decoration: Decoration.Bold),
        Tone.Fails => new(Color.Purple, decoration: Decoration.Bold),
        Tone.Undecided => new(Color.Olive, decoration: Decoration.Bold),
        Tone.Alarm => new(Color.Red, decoration: Decoration.Bold),
        _ => new(decoration: Decoration.Dim),
    };

    /// <summary>Spectre's own text widgets break lines at the terminal's width, which would spoil copying.</summary>
    private sealed class Unwrapped(Segment segment) : Renderable
    {
        protected override IEnumerable<Segment> Render(RenderOptions options, int maxWidth) => [segment];
    }
}
