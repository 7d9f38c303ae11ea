package dev.winnow.hazelcast.internal.member;

/**
 * What one member is doing and has done since it started.
 *
 * @param threads how many tasks it may run at once
 * @param busyThreads how many it is running
 * @param runs the runs that it serves now
 * @param coordinated the runs that it coordinates now
 * @param busyNanos the time inside models, for the tasks that have finished
 * @param silentNanos the time since any coordinator last called on it, or since it started
 */
public record NodeCounters(
    int threads,
    int busyThreads,
    int runs,
    int coordinated,
    long tasks,
    long replications,
    long busyNanos,
    long silentNanos,
    boolean draining) {}
