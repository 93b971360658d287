package dev.leadwise.features.checks;

/**
 * A part of a window that holds no signal. Times are from the segment's start, so they are negative
 * in the margin before it.
 *
 * @param fromSeconds the time of its first sample
 * @param toSeconds the time of the sample after its last
 */
public record DeadStretch(double fromSeconds, double toSeconds, Fault fault) {}
