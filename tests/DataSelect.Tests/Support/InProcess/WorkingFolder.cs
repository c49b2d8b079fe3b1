namespace DataSelect.Tests;

/// <summary>The working folder belongs to the whole process, so those who need one take turns.</summary>
internal static class WorkingFolder
{
    private static readonly SemaphoreSlim Turn = new(initialCount: 1);

    public static void Enter(string folder)
    {
        Turn.Wait();
        Environment.CurrentDirectory = folder;
    }

    public static void Leave()
    {
        Environment.CurrentDirectory = AppContext.BaseDirectory;
        Turn.Release();
    }
}
