namespace Cslid.Parsing;

/// <summary>Gives recursion over nested input a stack that holds <see cref="Limits.Nesting"/> levels.</summary>
internal static class Recursion
{
    private const int DepthThatFitsAnyStack = 32;
    private const int BytesPerLevel = 24 << 10;

    public static T Run<T>(int depth, Func<T> work) => depth <= DepthThatFitsAnyStack ? work() : OnNewStack(depth, work);

    private static T OnNewStack<T>(int depth, Func<T> work)
    {
        // The task carries the result or the exception back to the caller's thread.
        var task = new Task<T>(work);
        var thread = new Thread(() => task.RunSynchronously(TaskScheduler.Default), (1 << 20) + (depth * BytesPerLevel));
        thread.Start();
        thread.Join();
        return task.GetAwaiter().GetResult();
    }
}
