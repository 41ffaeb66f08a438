namespace Cslid.Host;

/// <summary>Threads with room for the core's recursion, so that an answer does not depend on which thread sought it.</summary>
internal static class DeepStack
{
    private static int Bytes => (int)Math.Min(256 << 20, AddressSpace.Stack);

    public static void Start(ThreadStart work) => new Thread(work, Bytes) { IsBackground = true }.Start();

    public static T Run<T>(Func<T> work)
    {
        var task = new Task<T>(work);
        Start(() => task.RunSynchronously(TaskScheduler.Default));
        return task.GetAwaiter().GetResult();
    }
}
