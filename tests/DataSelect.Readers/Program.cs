using System.Globalization;
using DataSelect.Readers;

// Asks the programs that really read each kind of file whether they get what DataSelect wrote. See .ci/readers.
const int UsualSeeds = 60;
const int UsualFaultsShown = 12;

string[] unknownNames = [.. args.Except(FileKinds.All.Select(kind => kind.Name))];
if (unknownNames.Length > 0)
{
    string names = string.Join(", ", FileKinds.All.Select(kind => kind.Name));
    Console.Error.WriteLine($"There is no reader called {unknownNames[0]}. The names are: {names}.");
    return 2;
}

Awkward awkward = new(NumberFrom("DSEL_SEEDS", UsualSeeds));
int faultsShown = NumberFrom("DSEL_FAULTS", UsualFaultsShown);
FileKind[] chosen = [.. FileKinds.All.Where(kind => args.Length == 0 || args.Contains(kind.Name))];
Tally[] tallies = [.. chosen.AsParallel().AsOrdered().Select(kind => Check(kind, awkward))];

foreach (Tally tally in tallies)
{
    tally.PrintFaults(faultsShown);
}

foreach (Tally tally in tallies)
{
    tally.PrintCounts();
}

return tallies.Any(tally => tally.HasFaults) ? 1 : 0;

static Tally Check(FileKind kind, Awkward awkward)
{
    Tally tally = new(kind.Name);
    using Jury jury = new(kind);
    Sample[] samples = [.. awkward.SamplesFor(kind)];
    new WritingCheck(kind, jury, tally).Run(samples);
    new ReadingCheck(kind, jury, tally).Run(samples);
    if (kind.HasReferences)
    {
        new ReferenceCheck(kind, jury, tally).Run(samples);
    }

    return tally;
}

static int NumberFrom(string variable, int usual)
{
    string? text = Environment.GetEnvironmentVariable(variable);
    return string.IsNullOrEmpty(text) ? usual : int.Parse(text, CultureInfo.InvariantCulture);
}
